/** Samples in each block of the summary from which a wide view is drawn. */
const BLOCK = 256;

interface Level {
  readonly peak: number;
  /** The mean of the squares. */
  readonly power: number;
}

/** Draws a sound: its peaks, and brighter within them its loudness. */
export class Waveform {
  readonly seconds: number;
  readonly #rate: number;
  readonly #channels: Float32Array[];
  readonly #blocks: Level[];
  readonly #loudest: number;

  constructor(sound: AudioBuffer) {
    this.seconds = sound.duration;
    this.#rate = sound.sampleRate;
    this.#channels = Array.from({ length: sound.numberOfChannels }, (_, index) => sound.getChannelData(index));
    this.#blocks = Array.from({ length: Math.ceil(sound.length / BLOCK) }, (_, index) =>
      this.#ofSamples(index * BLOCK, (index + 1) * BLOCK),
    );
    this.#loudest = this.#blocks.reduce((most, { peak }) => Math.max(most, peak), 0.01);
  }

  /** Fills the canvas, whose left edge is so many seconds into the sound. */
  draw(canvas: HTMLCanvasElement, fromSeconds: number, secondsPerPixel: number): void {
    canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
    canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
    const context = canvas.getContext("2d");
    const sampleAt = (x: number) => Math.round((fromSeconds + (x * secondsPerPixel) / devicePixelRatio) * this.#rate);
    for (let x = 0; context && x < canvas.width; x++) {
      const [from, to] = [Math.max(sampleAt(x), 0), Math.min(sampleAt(x + 1), this.seconds * this.#rate)];
      const { peak, power } = to - from > BLOCK ? this.#ofBlocks(from, to) : this.#ofSamples(from, to);
      for (const [level, color] of to > from
        ? ([
            [peak, "#3f9c86"],
            [Math.sqrt(power), "#7fe6cb"],
          ] as const)
        : []) {
        const height = Math.max((level / this.#loudest) * canvas.height, 1);
        context.fillStyle = color;
        context.fillRect(x, (canvas.height - height) / 2, 1, height);
      }
    }
  }

  #ofSamples(from: number, to: number): Level {
    let [peak, sum] = [0, 0];
    for (const samples of this.#channels) {
      for (let index = from; index < to; index++) {
        const sample = samples[index] ?? 0;
        peak = Math.max(peak, Math.abs(sample));
        sum += sample * sample;
      }
    }
    return { peak, power: sum / ((to - from) * this.#channels.length) };
  }

  #ofBlocks(from: number, to: number): Level {
    const blocks = this.#blocks.slice(Math.floor(from / BLOCK), Math.floor(to / BLOCK));
    return {
      peak: blocks.reduce((most, { peak }) => Math.max(most, peak), 0),
      power: blocks.reduce((sum, { power }) => sum + power, 0) / blocks.length,
    };
  }
}
