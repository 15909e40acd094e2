/** From an input to its picture on the screen, in order. The round trip is half before the rest and half after. */
export const STAGES = [
  "wait",
  "apply",
  "step",
  "draw",
  "readBack",
  "encode",
  "hold",
  "roundTrip",
  "transfer",
  "decode",
  "display",
] as const;

export type StageName = (typeof STAGES)[number];

/** One video frame that was shown. */
export interface FrameTiming {
  /** On the clock of `performance.now`. */
  shownAt: number;
  bytes: number;
  /** The share of the picture's width and height at which the scene was drawn. */
  renderScale: number;
  milliseconds: Record<StageName, number>;
}

export interface StreamFigures {
  framesPerSecond: number;
  /** From an input to its picture, as the sum of the stages. */
  latencyMilliseconds: number;
  decodeMilliseconds: number;
  bitsPerSecond: number;
}

const WINDOW_MILLISECONDS = 2000;
export const FRAMES_KEPT = 120;

export function latencyOf({ milliseconds }: FrameTiming): number {
  return STAGES.reduce((sum, stage) => sum + milliseconds[stage], 0);
}

/** Keeps the last frames' times, and averages those of the last two seconds. */
export class StreamMeter {
  readonly #frames: FrameTiming[] = [];

  /** Oldest first. */
  get frames(): readonly FrameTiming[] {
    return this.#frames;
  }

  record(frame: FrameTiming): void {
    if (this.#frames.push(frame) > FRAMES_KEPT) {
      this.#frames.shift();
    }
  }

  /** Undefined while the picture stands still. */
  read(now: number): StreamFigures | undefined {
    // The first frame only marks where the span begins.
    const [first, ...rest] = this.#frames.filter(({ shownAt }) => now - shownAt <= WINDOW_MILLISECONDS);
    const spanSeconds = first ? ((rest.at(-1) ?? first).shownAt - first.shownAt) / 1000 : 0;
    if (spanSeconds === 0) {
      return undefined;
    }
    const total = (measure: (frame: FrameTiming) => number) => rest.reduce((sum, frame) => sum + measure(frame), 0);
    return {
      framesPerSecond: rest.length / spanSeconds,
      latencyMilliseconds: total(latencyOf) / rest.length,
      decodeMilliseconds: total(({ milliseconds }) => milliseconds.decode) / rest.length,
      bitsPerSecond: (8 * total(({ bytes }) => bytes)) / spanSeconds,
    };
  }
}
