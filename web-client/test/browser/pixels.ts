export type Rgb = readonly [red: number, green: number, blue: number];

export const PURPLE: Rgb = [0xa0, 0x30, 0xc0];
export const GREEN: Rgb = [0x20, 0x80, 0x40];

/** A decoded picture. */
export class Pixels {
  constructor(
    readonly width: number,
    readonly height: number,
    readonly rgba: Uint8Array,
  ) {}

  at(x: number, y: number): Rgb {
    const start = 4 * (Math.floor(y) * this.width + Math.floor(x));
    return [this.rgba[start] ?? 0, this.rgba[start + 1] ?? 0, this.rgba[start + 2] ?? 0];
  }

  /** The part of the picture, from 0 to 1, whose pixels pass the test. Every second row and column is asked. */
  fraction(test: (pixel: Rgb, x: number, y: number) => boolean): number {
    let passed = 0;
    let asked = 0;
    for (let y = 0; y < this.height; y += 2) {
      for (let x = 0; x < this.width; x += 2) {
        passed += Number(test(this.at(x, y), x, y));
        asked++;
      }
    }
    return passed / asked;
  }

  /** The part of the picture that differs by more than compression explains. */
  fractionChangedFrom(other: Pixels): number {
    return this.fraction((pixel, x, y) => distance(pixel, other.at(x, y)) > 24);
  }
}

/** The largest difference in any channel. */
export function distance(a: Rgb, b: readonly number[]): number {
  return Math.max(...a.map((channel, index) => Math.abs(channel - (b[index] ?? 0))));
}

export function isBright(pixel: Rgb): boolean {
  return Math.max(...pixel) > 100;
}
