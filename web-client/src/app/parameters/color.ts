import type { Json } from "../../sdk";

const HEX_COLOR = /^#?([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i;

/** Reads a colour as people type or paste it, and gives `#rrggbb` or `#rrggbbaa`. */
export function parseHex(text: string): string | undefined {
  const digits = HEX_COLOR.exec(text.trim())?.[1]?.toLowerCase();
  return digits && `#${digits.length === 3 ? digits.replace(/./g, "$&$&") : digits}`;
}

/** The numbers of a vector or a linear colour. One number spreads to all of them. */
export function components(value: Json, count: number): number[] {
  return Array.isArray(value) ? value.map(Number) : new Array(count).fill(Number(value));
}

/** How far a linear colour goes beyond white, which a colour picker cannot show. */
export function overbrightness(linear: readonly number[]): number {
  return Math.max(1, ...linear.slice(0, 3));
}

export function hexFromLinear(linear: readonly number[]): string {
  const scale = overbrightness(linear);
  return `#${linear
    .slice(0, 3)
    .map((channel) => hexByte(srgbFromLinear(channel / scale)))
    .join("")}`;
}

export function linearFromHex(hex: string, scale: number): number[] {
  return [1, 3, 5].map((start) => Number((linearFromSrgb(fractionAt(hex, start)) * scale).toPrecision(4)));
}

export function hexByte(fraction: number): string {
  return Math.round(Math.min(Math.max(fraction, 0), 1) * 255)
    .toString(16)
    .padStart(2, "0");
}

export function fractionAt(hex: string, start: number): number {
  return Number.parseInt(hex.slice(start, start + 2), 16) / 255;
}

// IEC 61966-2-1.
function srgbFromLinear(channel: number): number {
  return channel <= 0.0031308 ? 12.92 * channel : 1.055 * channel ** (1 / 2.4) - 0.055;
}

function linearFromSrgb(channel: number): number {
  return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
}
