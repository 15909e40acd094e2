import { base64Encode } from "@bufbuild/protobuf/wire";
import { Store } from "../../app/shell/store";
import type { Insight, InsightRequest, LiveSession, Reading } from "../../sdk";

export type Extra = Pick<InsightRequest, "particles" | "bounds" | "shaders" | "passes" | "cost">;

const INTERVAL_MILLISECONDS = 200;
/** Pictures cost the renderer far more than numbers do. */
const ROUNDS_BETWEEN_PREVIEWS = 4;
const MAX_NODES = 200;
const MAX_PREVIEWS = 16;

/** Keeps asking the server what the nodes in view give. One request is under way at a time. */
export class Insights {
  readonly readings = new Store<ReadonlyMap<string, Reading>>(new Map());
  /** Apart from the readings, since types seldom change and every wire's colour follows from them. */
  readonly types = new Store<ReadonlyMap<string, string>>(new Map());
  /** Data URLs. */
  readonly previews = new Store<ReadonlyMap<string, string>>(new Map());
  readonly builtIns = new Store<Readonly<Record<string, string>>>({});
  readonly #session: LiveSession;
  readonly #watched: () => { subgraph: string; nodes: string[] };
  #questions: { extra: Extra; answer: (insight: Insight) => void }[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;
  #round = 0;
  #isClosed = false;

  constructor(session: LiveSession, watched: () => { subgraph: string; nodes: string[] }) {
    this.#session = session;
    this.#watched = watched;
    this.#timer = setTimeout(() => this.#poll());
  }

  /** Asks for more with the next request. The answer waits until the effect is running. */
  ask(extra: Extra): Promise<Insight> {
    return new Promise((answer) => this.#questions.push({ extra, answer }));
  }

  forget(): void {
    this.readings.set(new Map());
    this.types.set(new Map());
    this.previews.set(new Map());
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
  }

  async #poll(): Promise<void> {
    const { subgraph, nodes } = this.#watched();
    const questions = this.#questions.splice(0);
    const builtIns = Object.keys(this.builtIns.get()).length === 0;
    const isDue = this.#round++ % ROUNDS_BETWEEN_PREVIEWS === 0;
    const previews = nodes
      .filter((name) => varies(this.readings.get().get(name)))
      .slice(0, MAX_PREVIEWS)
      .filter((name) => isDue || !this.previews.get().has(name));
    const request = { subgraph, nodes: nodes.slice(0, MAX_NODES), previews, builtIns };
    const isWanted = !document.hidden && (nodes.length > 0 || questions.length > 0 || builtIns);
    const insight =
      isWanted && (await this.#session.inspect(Object.assign(request, ...questions.map((it) => it.extra))));
    if (insight) {
      if (subgraph === this.#watched().subgraph) {
        this.#take(insight);
      }
      for (const { answer } of questions) {
        answer(insight);
      }
    } else {
      this.#questions.unshift(...questions);
    }
    if (!this.#isClosed) {
      this.#timer = setTimeout(() => this.#poll(), INTERVAL_MILLISECONDS);
    }
  }

  #take({ readings, builtIns }: Insight): void {
    this.readings.set(new Map([...this.readings.get(), ...readings.map((it) => [it.node, it] as const)]));
    if (readings.some(({ node, type }) => this.types.get().get(node) !== type)) {
      this.types.set(new Map([...this.readings.get()].map(([name, { type }]) => [name, type])));
    }
    const previews = new Map(this.previews.get());
    for (const reading of readings) {
      if (reading.preview.length > 0) {
        previews.set(reading.node, `data:image/png;base64,${base64Encode(reading.preview)}`);
      } else if (!varies(reading)) {
        previews.delete(reading.node);
      }
    }
    this.previews.set(previews);
    if (Object.keys(builtIns).length > 0) {
      this.builtIns.set(builtIns);
    }
  }
}

function varies(reading: Reading | undefined): boolean {
  return reading?.rate === "particle" || reading?.rate === "pixel";
}

/** A reading in a few characters. */
export function readingText(reading: Reading | undefined): string {
  if (!reading || reading.value.length === 0 || reading.value.length > 4) {
    return varies(reading) ? `per ${reading?.rate}` : "";
  }
  if (reading.type === "event") {
    return reading.value[0] ? "fires" : "";
  }
  const isTruth = reading.type === "bool";
  return reading.value.map((value) => (isTruth ? String(value !== 0) : shortNumber(value))).join(", ");
}

export function shortNumber(value: number): string {
  return String(Math.abs(value) >= 1000 && Math.abs(value) < 1e9 ? Math.round(value) : Number(value.toPrecision(3)));
}
