// How a track is drawn.
import { eased, segmentPath } from "./easing";
import type { Scale } from "./scale";
import { type Looping, trackAt } from "./score";

export interface Channel {
  readonly index: number;
  /** Empty for a plain number. */
  readonly name: string;
  readonly color: string;
}

const COLORS = ["#ff7a70", "#8fdc6e", "#6fb1ff", "#c9ced8"];
const SAMPLE_PIXELS = 2;

export function channelsOf({ width, isColor }: Pick<Looping, "width" | "isColor">): Channel[] {
  return COLORS.slice(0, width).map((color, index) =>
    width === 1
      ? { index, name: "", color: "#5fd8de" }
      : { index, name: (isColor ? "RGBA" : "XYZW").charAt(index), color },
  );
}

/** The least and the greatest value, overshoots included. They are never equal. */
export function extentOf<Drawn extends Looping>(
  tracks: readonly Drawn[],
  isShown = (_track: Drawn, _channel: number) => true,
) {
  const values = tracks.flatMap((track) =>
    track.keys.flatMap(({ numbers, easing }, index) => {
      const shares = typeof easing === "string" ? [0] : [0, 0.2, 0.4, 0.6, 0.8].map((it) => eased(easing, it));
      const next = track.keys[index + 1]?.numbers ?? numbers;
      return numbers.flatMap((from, channel) =>
        isShown(track, channel) ? shares.map((share) => from + ((next[channel] ?? 0) - from) * share) : [],
      );
    }),
  );
  const [least = 0, most = 0] = [values.sort((a, b) => a - b)[0], values.at(-1)];
  const spare = most - least > 1e-6 ? 0 : Math.max(Math.abs(most) / 2, 1);
  return [least - spare, most + spare] as const;
}

/** One channel across the whole view, as an SVG path. */
export function trackPath(track: Looping, channel: number, scale: Scale, y: (value: number) => number): string {
  if (track.smooth || track.loops !== 1) {
    const points = Array.from({ length: Math.ceil(scale.width / SAMPLE_PIXELS) + 1 }, (_, index) => {
      const x = index * SAMPLE_PIXELS;
      return `${x},${y(trackAt(track, scale.seconds(x))[channel] ?? 0).toFixed(3)}`;
    });
    return `M${points.join("L")}`;
  }
  const points = track.keys.map((key) => [scale.x(key.seconds), y(key.numbers[channel] ?? 0)] as const);
  const [first = [0, 0], last = first] = [points[0], points.at(-1)];
  const segments = points.map((point, index) => {
    const [before, key] = [points[index - 1], track.keys[index - 1]];
    return before && key ? segmentPath(key.easing, before, point) : `H${point[0]}`;
  });
  return `M${Math.min(first[0], 0)},${first[1]}${segments.join("")}H${Math.max(last[0], scale.width)}`;
}
