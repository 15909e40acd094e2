export interface StreamFigures {
  framesPerSecond: number;
  /** From an input to its picture, as the sum of the round trip, drawing, encoding and decoding. */
  latencyMilliseconds: number;
  decodeMilliseconds: number;
  bitsPerSecond: number;
}

interface Sample {
  shownAt: number;
  bytes: number;
  latencyMilliseconds: number;
  decodeMilliseconds: number;
}

const WINDOW_MILLISECONDS = 2000;

/** Averages over the frames of the last two seconds. Times are in milliseconds, on any one clock. */
export class StreamMeter {
  #samples: Sample[] = [];

  record(sample: Sample): void {
    this.#forget(sample.shownAt);
    this.#samples.push(sample);
  }

  /** Undefined while the picture stands still. */
  read(now: number): StreamFigures | undefined {
    this.#forget(now);
    // The first frame only marks where the span begins.
    const [first, ...rest] = this.#samples;
    const spanSeconds = first ? ((rest.at(-1) ?? first).shownAt - first.shownAt) / 1000 : 0;
    if (spanSeconds === 0) {
      return undefined;
    }
    return {
      framesPerSecond: rest.length / spanSeconds,
      latencyMilliseconds: rest.reduce((sum, sample) => sum + sample.latencyMilliseconds, 0) / rest.length,
      decodeMilliseconds: rest.reduce((sum, sample) => sum + sample.decodeMilliseconds, 0) / rest.length,
      bitsPerSecond: (8 * rest.reduce((sum, sample) => sum + sample.bytes, 0)) / spanSeconds,
    };
  }

  #forget(now: number): void {
    this.#samples = this.#samples.filter(({ shownAt }) => now - shownAt <= WINDOW_MILLISECONDS);
  }
}
