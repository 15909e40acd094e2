// The keys of a `keyframes` node: how they are written, and the value that they give at a time.
import { hexByte, hexFromLinear, linearFromHex } from "../../app/parameters/color";
import type { Json, JsonObject } from "../../sdk";
import { isColorText, readColor } from "../controls/colors";
import { clamp } from "../controls/drag";
import { sample } from "../controls/ramps";
import { type Easing, eased, readEasing } from "./easing";

export const MAX_KEYFRAMES = 256;

export interface Key {
  /** As they are written. Either may be a formula. */
  readonly at: Json;
  readonly value: Json;
  readonly easing: Easing;
  /** Where it stands on the timeline. */
  readonly seconds: number;
  /** Of a colour, the linear channels and alpha. */
  readonly numbers: readonly number[];
}

export interface Keyframes {
  readonly keys: readonly Key[];
  /** A spline through the keys, which then have no easing. */
  readonly smooth: boolean;
  readonly isColor: boolean;
  /** How many numbers each key has. */
  readonly width: number;
}

export function numbersOf(value: Json): number[] {
  if (isColorText(value)) {
    const { hex, alpha } = readColor(value);
    return [...linearFromHex(hex, 1), alpha];
  }
  return [value].flat().map((part) => Number(part) || 0);
}

/** A number spreads, and a missing alpha is 1. */
export function widened(numbers: readonly number[], width: number, isColor: boolean): number[] {
  const spread = (index: number) => (isColor && index === 3 ? 1 : numbers.length === 1 ? (numbers[0] ?? 0) : 0);
  return Array.from({ length: width }, (_, index) => numbers[index] ?? spread(index));
}

/** A colour is text where that can hold it. */
export function valueFrom(numbers: readonly number[], isColor: boolean): Json {
  const tidy = numbers.map((it) => Number(Number(it.toFixed(7)).toPrecision(5)));
  if (isColor && tidy.every((it) => it >= 0 && it <= 1)) {
    return hexFromLinear(tidy) + ((tidy[3] ?? 1) < 1 ? hexByte(tidy[3] ?? 1) : "");
  }
  return tidy.length === 1 ? (tidy[0] ?? 0) : tidy;
}

/** `plain` gives the value of a formula, and `origin` is the time from which the keys count. */
export function readKeyframes(
  json: Json,
  plain: (value: Json) => Json | undefined = (it) => it,
  origin = 0,
): Keyframes {
  const { keys: list, smooth } = Array.isArray(json) ? { keys: json, smooth: false } : ((json ?? {}) as JsonObject);
  const rows: Json[][] = Array.isArray(list) ? list.filter(Array.isArray) : [];
  const values = rows.map(([, it = 0]) => (Array.isArray(it) ? it.map((part) => plain(part) ?? 0) : (plain(it) ?? 0)));
  const isColor = values.some(isColorText);
  const width = Math.max(1, ...values.map((value) => numbersOf(value).length));
  let latest = Number.NEGATIVE_INFINITY;
  const keys = rows.map(([at = 0, value = 0, easing], index) => {
    latest = Math.max(latest, origin + (Number(plain(at)) || 0));
    const numbers = widened(numbersOf(values[index] ?? 0), width, isColor);
    return { at, value, easing: readEasing(easing), seconds: latest, numbers };
  });
  return { keys, smooth: smooth === true, isColor, width };
}

export function writeKeyframes(keys: readonly Pick<Key, "at" | "value" | "easing">[], smooth: boolean): Json {
  const rows = keys.map(({ at, value, easing }) => (easing === "linear" ? [at, value] : [at, value, easing]));
  return smooth && rows.every((row) => row.length === 2) ? { keys: rows, smooth } : rows;
}

/** Before the first key and after the last, the value holds. */
export function numbersAt({ keys, smooth, width }: Keyframes, seconds: number): number[] {
  if (smooth) {
    const channel = (index: number) => keys.map((key) => [key.seconds, key.numbers[index] ?? 0] as const);
    return Array.from({ length: width }, (_, index) => sample({ keys: channel(index), smooth }, seconds));
  }
  const index = keys.findLastIndex((key) => key.seconds <= seconds);
  const [from, to] = [keys[index], keys[index + 1]];
  if (!from || !to) {
    return [...((from ?? to)?.numbers ?? [0])];
  }
  const share = eased(from.easing, clamp((seconds - from.seconds) / (to.seconds - from.seconds)));
  return from.numbers.map((start, channel) => start + ((to.numbers[channel] ?? 0) - start) * share);
}
