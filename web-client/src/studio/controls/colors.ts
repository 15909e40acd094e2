import {
  components,
  fractionAt,
  hexByte,
  hexFromLinear,
  linearFromHex,
  overbrightness,
  parseHex,
} from "../../app/parameters/color";
import type { Json } from "../../sdk";

/** A colour as a picker shows it: one that a screen can show, and how many times as bright it is. */
export interface Color {
  /** `#rrggbb`, in sRGB. */
  readonly hex: string;
  readonly intensity: number;
  readonly alpha: number;
}

export type Hsv = readonly [hue: number, saturation: number, value: number];

export function isColorText(value: Json): boolean {
  return typeof value === "string" && value.startsWith("#");
}

export function readColor(value: Json): Color {
  if (typeof value === "string") {
    const hex = parseHex(value) ?? "#ffffff";
    return { hex: hex.slice(0, 7), intensity: 1, alpha: hex.length > 7 ? Number(fractionAt(hex, 7).toFixed(2)) : 1 };
  }
  const linear = components(value ?? 1, 3).map((channel) => Math.max(channel || 0, 0));
  return { hex: hexFromLinear(linear), intensity: overbrightness(linear), alpha: linear[3] ?? 1 };
}

/** Text where that can hold it, and linear numbers for what is brighter than white. */
export function writeColor({ hex, intensity, alpha }: Color): Json {
  if (intensity === 1) {
    return alpha === 1 ? hex : hex + hexByte(alpha);
  }
  return [...linearFromHex(hex, intensity), ...(alpha === 1 ? [] : [alpha])];
}

export function cssOf({ hex, alpha }: Color): string {
  return hex + hexByte(alpha);
}

export function hsvOf(hex: string): Hsv {
  const [red = 0, green = 0, blue = 0] = [1, 3, 5].map((start) => fractionAt(hex, start));
  const value = Math.max(red, green, blue);
  const chroma = value - Math.min(red, green, blue);
  const sixths =
    value === red ? (green - blue) / chroma : value === green ? 2 + (blue - red) / chroma : 4 + (red - green) / chroma;
  return [chroma ? (60 * sixths + 360) % 360 : 0, value ? chroma / value : 0, value];
}

export function hexOf([hue, saturation, value]: Hsv): string {
  const channel = (offset: number) => {
    const sixths = (offset + hue / 60) % 6;
    return hexByte(value * (1 - saturation * Math.max(0, Math.min(sixths, 4 - sixths, 1))));
  };
  return `#${channel(5)}${channel(3)}${channel(1)}`;
}
