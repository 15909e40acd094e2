/** The stretch of time that is in view. */
export class Scale {
  constructor(
    readonly start: number,
    readonly end: number,
    readonly width: number,
  ) {}

  get secondsPerPixel(): number {
    return (this.end - this.start) / this.width;
  }

  x(seconds: number): number {
    return (seconds - this.start) / this.secondsPerPixel;
  }

  seconds(x: number): number {
    return this.start + x * this.secondsPerPixel;
  }

  shows(seconds: number, marginPixels = 0): boolean {
    return this.x(seconds) >= -marginPixels && this.x(seconds) <= this.width + marginPixels;
  }

  /** The nearest landmark if one is close, and otherwise the nearest round number. */
  snap(seconds: number, landmarks: readonly number[] = []): number {
    const away = (other: number) => Math.abs(other - seconds);
    const nearest = landmarks.reduce((best, it) => (away(it) < away(best) ? it : best), Number.POSITIVE_INFINITY);
    const isClose = away(nearest) < MAGNET_PIXELS * this.secondsPerPixel;
    return isClose ? nearest : roundTo(seconds, roundStep(GRID_PIXELS * this.secondsPerPixel));
  }
}

const MAGNET_PIXELS = 6;
const GRID_PIXELS = 2;

/** The least of 1, 2 and 5 times a power of ten that is no smaller. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

export function roundTo(value: number, step: number): number {
  return Number((Math.round(value / step) * step).toPrecision(12));
}

/** The multiples of a step in a range. */
export function ticks(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step);
  const count = Math.min(Math.floor(to / step) - first + 1, 1000);
  return Array.from({ length: Math.max(count, 0) }, (_, index) => roundTo((first + index) * step, step));
}

export function secondsText(seconds: number): string {
  const rest = Number((seconds % 60).toFixed(3));
  return seconds < 60 ? `${rest} s` : `${Math.floor(seconds / 60)}:${rest < 10 ? "0" : ""}${rest}`;
}
