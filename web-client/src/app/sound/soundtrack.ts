import type { Effect, Json, LiveSession } from "../../sdk";
import { Store } from "../shell/store";
import { showFailure } from "../shell/Toasts";
import { LiveValues } from "./live-values";
import { PictureClock } from "./picture-clock";
import { loadSound } from "./sound-files";
import { Voice } from "./voice";

const MAX_WATCHED = 8;

export function nodesOfType(effect: Effect | undefined, type: string) {
  return Object.entries(effect?.nodes ?? {}).filter(([, node]) => node.type === type);
}

/** Plays a session's audio tracks in step with the picture on this screen. */
export class Soundtrack {
  readonly clock: PictureClock;
  /** Browsers keep a page silent until someone has touched it. */
  readonly isAllowed = new Store(false);
  readonly #context = new AudioContext();
  readonly #values: LiveValues;
  readonly #voices = new Map<string, { source: string; voice?: Voice }>();
  readonly #lifetime = new AbortController();

  constructor(
    private readonly sessionId: string,
    private readonly session: LiveSession,
  ) {
    const { signal } = this.#lifetime;
    const update = () => this.#update();
    this.clock = new PictureClock(session);
    this.clock.subscribe(update);
    this.#values = new LiveValues(session, MAX_WATCHED, update);
    signal.addEventListener("abort", session.on("effect", update));
    this.#context.addEventListener("statechange", update, { signal });
    for (const type of ["click", "keydown"]) {
      addEventListener(type, () => this.#context.state !== "running" && void this.#context.resume(), { signal });
    }
    update();
  }

  close(): void {
    this.#lifetime.abort();
    this.clock.close();
    this.#values.close();
    void this.#context.close();
  }

  #update(): void {
    if (this.#lifetime.signal.aborted) {
      return;
    }
    const { effect, status } = this.session;
    const tracks = nodesOfType(effect, "audioTrack");
    const isRunning = this.#context.state === "running";
    this.isAllowed.set(isRunning);
    for (const [name, { voice }] of [...this.#voices].filter(([name]) => !tracks.some(([it]) => it === name))) {
      voice?.stop();
      this.#voices.delete(name);
    }
    this.#values.read((evaluate) => {
      const number = (value: Json) => Number(typeof value === "string" ? evaluate(value) : value);
      const duration = number(nodesOfType(effect, "scene")[0]?.[1].inputs?.duration ?? 0);
      const end = Math.min(...[duration, status?.clock?.loopSeconds ?? 0].filter((it) => it > 0));
      for (const [name, { inputs = {} }] of tracks) {
        const [start, volume] = [number(inputs.start ?? 0), number(inputs.volume ?? 1)];
        this.#voiceOf(name, inputs.source)?.follow({
          seconds: this.clock.seconds - start,
          until: end - start,
          rate: isRunning && Number.isFinite(start) ? this.clock.rate : 0,
          volume: Number.isFinite(volume) ? Math.max(volume, 0) : 0,
        });
      }
    });
  }

  /** Undefined until the sound has been read. */
  #voiceOf(track: string, wire: Json | undefined): Voice | undefined {
    const asset = String(wire ?? "").replace(/^\s*=\s*`?|`?\s*$/g, "");
    const source = Object.entries(this.session.effect?.assets ?? {}).find(([name]) => name === asset)?.[1] ?? "";
    const known = this.#voices.get(track);
    if (known?.source === source) {
      return known.voice;
    }
    known?.voice?.stop();
    const entry: { source: string; voice?: Voice } = { source };
    this.#voices.set(track, entry);
    if (source) {
      loadSound(this.sessionId, asset, source).then(
        (sound) => {
          entry.voice = new Voice(this.#context, sound);
          this.#update();
        },
        (error) => this.#lifetime.signal.aborted || showFailure(`"${track}" cannot be played`, error),
      );
    }
    return undefined;
  }
}
