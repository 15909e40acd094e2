import type { Json } from "../../sdk";

export type Bezier = readonly [x1: number, y1: number, x2: number, y2: number];
/** The way from a key to the next: a preset's name, or handles as in CSS. */
export type Easing = string | Bezier;

const STRAIGHT: Bezier = [1 / 3, 1 / 3, 2 / 3, 2 / 3];

/** CSS Easing Functions, level 1. */
const NAMED = new Map<string, Bezier>([
  ["ease", [0.25, 0.1, 0.25, 1]],
  ["easeIn", [0.42, 0, 1, 1]],
  ["easeOut", [0, 0, 0.58, 1]],
  ["easeInOut", [0.42, 0, 0.58, 1]],
]);

export const PRESETS: readonly { label: string; easing: Easing }[] = [
  { label: "Linear", easing: "linear" },
  { label: "Hold", easing: "hold" },
  { label: "Ease", easing: "ease" },
  { label: "Ease in", easing: "easeIn" },
  { label: "Ease out", easing: "easeOut" },
  { label: "Ease in and out", easing: "easeInOut" },
  { label: "Anticipate", easing: [0.4, 0, 0.7, -0.55] },
  { label: "Overshoot", easing: [0.3, 1.55, 0.6, 1] },
];

export function readEasing(value: Json | undefined): Easing {
  if (Array.isArray(value) && value.length === 4) {
    return [Number(value[0]), Number(value[1]), Number(value[2]), Number(value[3])];
  }
  return typeof value === "string" ? value : "linear";
}

export function bezierOf(easing: Easing): Bezier {
  return typeof easing === "string" ? (NAMED.get(easing) ?? STRAIGHT) : easing;
}

/** With the first or the second handle moved. A handle may overshoot in value, but not in time. */
export function withHandle(easing: Easing, handle: 0 | 1, x: number, y: number): Bezier {
  const moved = bezierOf(easing).toSpliced(2 * handle, 2, Math.min(Math.max(x, 0), 1), y);
  return readEasing(moved.map((it) => Number(it.toFixed(3)))) as Bezier;
}

function cubic(first: number, second: number, t: number): number {
  return 3 * t * (1 - t) * ((1 - t) * first + t * second) + t ** 3;
}

/** The share of the way that is done at a share of the time. */
export function eased(easing: Easing, progress: number): number {
  if (easing === "hold" || easing === "linear") {
    return easing === "hold" ? Math.floor(progress) : progress;
  }
  const [x1, y1, x2, y2] = bezierOf(easing);
  let t = 0.5;
  for (let step = 0.25; step > 1e-9; step /= 2) {
    t += cubic(x1, x2, t) < progress ? step : -step;
  }
  return cubic(y1, y2, t);
}

/** The SVG path commands that lead from one point to another. */
export function segmentPath(easing: Easing, [x0, y0]: readonly [number, number], [x, y]: readonly [number, number]) {
  const [x1, y1, x2, y2] = bezierOf(easing);
  const point = (across: number, up: number) => `${x0 + (x - x0) * across},${y0 + (y - y0) * up}`;
  return easing === "hold" ? `H${x}V${y}` : `C${point(x1, y1)} ${point(x2, y2)} ${x},${y}`;
}
