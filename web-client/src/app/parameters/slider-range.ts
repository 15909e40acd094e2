/** What a parameter says about its slider. None of it hints the value. */
export interface Hints {
  min?: number;
  max?: number;
  step?: number;
}

export interface Range {
  min: number;
  max: number;
}

/**
 * A slider's ends: the declared ones, else round numbers that leave room on both sides of the values.
 * A lone number that is not negative is taken for an amount, and a vector may point either way.
 */
export function sliderRange(values: readonly number[], { min, max }: Hints, whole: boolean): Range {
  const reach = roundUp(Math.max(2 * Math.max(...values.map(Math.abs)), whole ? 10 : 0) || 1);
  const isSigned = values.length > 1 || Math.min(...values) < 0 || (max !== undefined && max <= 0);
  return { min: min ?? (isSigned ? -reach : 0), max: max ?? reach };
}

/** Drops the digits that are finer than a hand can mean, so that a drag gives 0.35 and not 0.34782608. */
export function roundToRange(value: number, { min, max }: Range): number {
  if (value <= min || value >= max) {
    return value;
  }
  const exponent = Math.floor(Math.log10((max - min) / 500));
  const rounded = Number(`${Math.round(value / 10 ** exponent)}e${exponent}`);
  return Math.min(Math.max(rounded, min), max);
}

/** The next of 1, 2, 5, 10, 20 and so on. */
function roundUp(value: number): number {
  const exponent = Math.floor(Math.log10(value));
  return [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`)).find((round) => round >= value) ?? value;
}
