import { linearFromHex } from "../../app/parameters/color";
import type { Json, JsonObject } from "../../sdk";
import { isFormula } from "../document/formulas";
import { cssOf, isColorText, readColor } from "./colors";
import { clamp, rounded } from "./drag";

export const MAX_KEYS = 32;

/** A curve or a gradient. */
export interface Ramp {
  readonly keys: readonly (readonly [at: number, value: Json])[];
  readonly smooth: boolean;
}

export function readRamp(value: Json): Ramp {
  const { keys, smooth } = Array.isArray(value) ? { keys: value, smooth: false } : ((value ?? {}) as JsonObject);
  return {
    keys: Array.isArray(keys) ? keys.filter(Array.isArray).map(([at, it]) => [at, it]) : [],
    smooth: smooth === true,
  };
}

export function writeRamp({ keys, smooth }: Ramp): Json {
  return smooth ? { keys, smooth } : keys;
}

/** A key may not pass its neighbours. */
export function withKeyMoved(ramp: Ramp, index: number, at: number, value: Json): Ramp {
  const held = clamp(at, ramp.keys[index - 1]?.[0] ?? -Infinity, ramp.keys[index + 1]?.[0] ?? Infinity);
  return { ...ramp, keys: ramp.keys.with(index, [held, value]) };
}

export function withKeyAdded(ramp: Ramp, at: number, value: Json): { ramp: Ramp; index: number } {
  const index = ramp.keys.filter(([other]) => other <= at).length;
  return { ramp: { ...ramp, keys: ramp.keys.toSpliced(index, 0, [at, value]) }, index };
}

/** As the renderer samples it: straight, or a spline whose slopes are harmonic means (Fritsch and Butland, 1984). */
export function sample({ keys, smooth }: Ramp, at: number, numberOf: (value: Json) => number = Number): number {
  const values = keys.map(([, value]) => numberOf(value));
  const rise = (segment: number) => (values[segment + 1] ?? 0) - (values[segment] ?? 0);
  const span = (segment: number) => Math.max((keys[segment + 1]?.[0] ?? 0) - (keys[segment]?.[0] ?? 0), 1e-9);
  const slope = (key: number) => {
    const [before, after] = [rise(key - 1) / span(key - 1), rise(key) / span(key)];
    return key > 0 && key < keys.length - 1 && before * after > 0 ? (2 * before * after) / (before + after) : 0;
  };
  return keys.slice(0, -1).reduce((sum, [start], segment) => {
    const along = clamp((at - start) / span(segment));
    const [leaving, arriving] = [slope(segment) * span(segment), slope(segment + 1) * span(segment)];
    const cubic = leaving + arriving - 2 * rise(segment);
    const square = rise(segment) - leaving - cubic;
    return sum + (smooth ? ((cubic * along + square) * along + leaving) * along : rise(segment) * along);
  }, values[0] ?? 0);
}

export function sampleColor(ramp: Ramp, at: number): number[] {
  return [0, 1, 2, 3].map((channel) =>
    rounded(
      sample(ramp, at, (value) => {
        const { hex, intensity, alpha } = readColor(value);
        return [...linearFromHex(hex, intensity), alpha][channel] ?? 0;
      }),
    ),
  );
}

/** What an editor shows: from 0 to 1, or as much more as the numbers need. */
export function extentOf(numbers: readonly number[]): [least: number, span: number] {
  const least = Math.min(0, ...numbers);
  return [least, Math.max(1, ...numbers) - least];
}

/** In a box from 0 to 1, with Y down. */
export function curvePath(
  ramp: Ramp,
  [left, width] = extentOf(ramp.keys.map(([at]) => at)),
  [bottom, height] = extentOf(ramp.keys.map(([, value]) => Number(value))),
): string {
  const places = [
    ...Array.from({ length: 49 }, (_, step) => step / 48),
    ...ramp.keys.map(([at]) => (at - left) / width),
  ];
  const points = places
    .sort((a, b) => a - b)
    .map((x) => `${x},${1 - (sample(ramp, left + x * width) - bottom) / height}`);
  return `M${points.join("L")}`;
}

export function cssGradient({ keys }: Ramp): string {
  const [left, width] = extentOf(keys.map(([at]) => at));
  const stops = keys.map(([at, value]) => `${cssOf(readColor(value))} ${(100 * (at - left)) / width}%`);
  return `linear-gradient(to right in srgb-linear, ${[stops[0], ...stops].join(", ")})`;
}

/** A formula that gives the value, to start from. A ramp has no such formula, and is given as JSON. */
export function asFormula(value: Json, type: string): string {
  if (isFormula(value)) {
    return value;
  }
  if (["curve", "gradient", "keys"].includes(type) || value === null) {
    return value === null ? "=" : JSON.stringify(value);
  }
  if (Array.isArray(value)) {
    const parts = value.map((part) => (isFormula(part) ? part.trimStart().slice(1) : part));
    return `=${value.length > 4 ? "mat4" : `vec${value.length}`}(${parts.join(", ")})`;
  }
  return `=${isColorText(value) ? value : JSON.stringify(value)}`;
}
