import type { Json } from "../../sdk";
import { isFormula } from "../document/formulas";
import { readKeyframes } from "./keyframes";
import { Scale } from "./scale";
import { channelsOf, extentOf, trackPath } from "./track-shapes";

/** Keys in a small picture. */
export function KeysMark({ value }: { value: Json }) {
  const track = { ...readKeyframes(value, (it) => (isFormula(it) ? undefined : it)), loops: 1, mirror: false };
  // Keys at formulas have no time here, so all stand evenly apart.
  const isTimed = track.keys.every(({ at }) => typeof at === "number");
  const keys = track.keys.map((key, index) => (isTimed ? key : { ...key, seconds: index }));
  const [first = 0, last = 0] = [keys[0]?.seconds, keys.at(-1)?.seconds];
  const [least, most] = extentOf([{ ...track, keys }]);
  const scale = new Scale(first, last > first ? last : first + 1, 100);
  return (
    <svg className="curve-mark" viewBox="0 -0.1 100 1.2" preserveAspectRatio="none" role="img" aria-label="Keys">
      {channelsOf(track).map(({ index, color }) => (
        <path
          key={index}
          d={trackPath({ ...track, keys }, index, scale, (it) => Number(((most - it) / (most - least)).toFixed(3)))}
          style={{ stroke: color }}
        />
      ))}
    </svg>
  );
}
