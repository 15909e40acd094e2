import type { Sample as WireSample } from "../generated/embercast/v1/watch_pb";
import type { Json } from "./effect";
import { EmbercastError } from "./errors";

/** What a watched formula did in one step: it took a `value`, fired as an `event`, or has a `problem`. */
export interface Sample {
  readonly formula: string;
  readonly timeSeconds: number;
  /** What `embercast probe` prints. */
  readonly value?: Json;
  readonly event: boolean;
  /** Why the formula cannot be read. It is tried again after each edit. */
  readonly problem?: string;
}

interface Watch {
  /** Each has an object of its own, so that one function may listen twice. */
  readonly listeners: Set<{ listener: (sample: Sample) => void }>;
  /** The value or the problem that holds now. */
  standing?: Sample;
}

const MAX_FORMULAS = 32;

/** The formulas that someone listens to. The server is told of each once, however many listen. */
export class Watches {
  readonly #watches = new Map<string, Watch>();
  readonly #send: (formulas: string[]) => void;

  constructor(send: (formulas: string[]) => void) {
    this.#send = send;
  }

  add(text: string, listener: (sample: Sample) => void): () => void {
    const formula = text.replace(/^=/, "");
    const watch = this.#watches.get(formula) ?? this.#start(formula);
    const entry = { listener };
    watch.listeners.add(entry);
    const { standing } = watch;
    // The server has sent this value already. It is passed on once the caller has its way to stop.
    queueMicrotask(() => {
      if (standing && standing === watch.standing && watch.listeners.has(entry)) {
        listener(standing);
      }
    });
    return () => {
      if (watch.listeners.delete(entry) && watch.listeners.size === 0) {
        this.#watches.delete(formula);
        this.#send([...this.#watches.keys()]);
      }
    };
  }

  take({ formula, timeSeconds, valueJson, event, problem }: WireSample): void {
    const watch = this.#watches.get(formula);
    if (!watch) {
      return;
    }
    const value = valueJson ? (JSON.parse(valueJson) as Json) : undefined;
    const sample = { formula, timeSeconds, value, event, problem: problem || undefined };
    watch.standing = event ? undefined : sample;
    for (const entry of [...watch.listeners]) {
      entry.listener(sample);
    }
  }

  /** For a new connection. */
  resend(): void {
    if (this.#watches.size > 0) {
      this.#send([...this.#watches.keys()]);
    }
  }

  #start(formula: string): Watch {
    if (this.#watches.size === MAX_FORMULAS) {
      const message = `'${formula}' cannot be watched: a connection watches ${MAX_FORMULAS} formulas at most.`;
      throw new EmbercastError("too-many-watches", message);
    }
    const watch: Watch = { listeners: new Set() };
    this.#watches.set(formula, watch);
    this.resend();
    return watch;
  }
}
