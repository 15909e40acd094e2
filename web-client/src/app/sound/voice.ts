/** Further from the picture than this, the sound jumps. */
const JUMP_SECONDS = 0.2;
/** It jumps too when the mean of its recent errors passes this. */
const DRIFT_SECONDS = 0.045;
/** How much each error counts in that mean. Frames do not come evenly, and the sound must not follow each. */
const DRIFT_WEIGHT = 0.08;
/** Short enough to pass for a cut, and long enough not to click. */
const FADE_SECONDS = 0.006;

export interface Wanted {
  /** Seconds into the sound that should be heard now. Below 0 it has yet to begin. */
  readonly seconds: number;
  /** Seconds into the sound at which the clock will stop or go back. */
  readonly until: number;
  readonly rate: number;
  readonly volume: number;
}

interface Run {
  readonly source: AudioBufferSourceNode;
  readonly gain: GainNode;
  readonly until: number;
  /** A place in the sound, and the context's time at which it is played. */
  mark: { seconds: number; at: number };
  rate: number;
  drift: number;
}

/** Plays one sound, and keeps it where it is wanted. Its pitch follows its rate, as on tape. */
export class Voice {
  #run: Run | undefined;

  constructor(
    private readonly context: AudioContext,
    private readonly sound: AudioBuffer,
  ) {}

  follow(wanted: Wanted): void {
    const { currentTime, outputLatency = 0, baseLatency = 0 } = this.context;
    const { rate, volume } = wanted;
    // What is played now is heard a little later.
    const seconds = wanted.seconds + (outputLatency + baseLatency) * rate;
    const until = Math.min(wanted.until, this.sound.duration);
    const run = this.#run;
    if (run && rate > 0 && run.until === until) {
      const playing = run.mark.seconds + (currentTime - run.mark.at) * run.rate;
      const error = (playing - seconds) / rate;
      run.drift += (error - run.drift) * DRIFT_WEIGHT;
      const canGoOn = rate === run.rate || playing >= 0;
      if (Math.abs(error) < JUMP_SECONDS && Math.abs(run.drift) < DRIFT_SECONDS && canGoOn) {
        run.source.playbackRate.value = rate;
        run.gain.gain.setTargetAtTime(volume, currentTime, FADE_SECONDS);
        Object.assign(run, { rate, mark: { seconds: playing, at: currentTime } });
        return;
      }
    }
    this.stop();
    if (rate > 0 && Math.max(seconds, 0) < until) {
      this.#start({ seconds, until, rate, volume });
    }
  }

  stop(): void {
    const { currentTime } = this.context;
    this.#run?.gain.gain.setTargetAtTime(0, currentTime, FADE_SECONDS);
    this.#run?.source.stop(currentTime + 5 * FADE_SECONDS);
    this.#run = undefined;
  }

  #start({ seconds, until, rate, volume }: Wanted): void {
    const { context } = this;
    const at = context.currentTime;
    const offset = Math.max(seconds, 0);
    const source = new AudioBufferSourceNode(context, { buffer: this.sound, playbackRate: rate });
    const gain = new GainNode(context, { gain: offset > 0 ? 0 : volume });
    gain.gain.setTargetAtTime(volume, at, FADE_SECONDS);
    source.connect(gain).connect(context.destination);
    source.addEventListener("ended", () => gain.disconnect());
    source.start(at + (offset - seconds) / rate, offset, until - offset);
    this.#run = { source, gain, until, rate, drift: 0, mark: { seconds, at } };
  }
}
