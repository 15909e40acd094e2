import { memo } from "react";
import type { Take } from "../../sdk";

/** From the top: fingers, events, values, and what the device senses. */
const ROWS = [
  { color: "#7cc4f5", actions: ["tap", "doubleTap", "longPress", "pan", "pinch", "twist", "touches"] },
  { color: "#ff7a70", actions: ["fire"] },
  { color: "#9be07c", actions: ["set", "signals"] },
  { color: "#9aa1ad", actions: ["tilt", "acceleration", "rotate"] },
];
/** Steps that would stand in one place are drawn once. */
const PLACES = 400;

/** A mark for each thing that is done in a take. */
export const TakeMarks = memo(({ take: { steps, duration } }: { take: Take }) => (
  <svg viewBox={`0 0 ${PLACES} ${ROWS.length}`} preserveAspectRatio="none" role="img" aria-label="Steps of the take">
    <title>Touches in blue, events in red, values in green and sensors in grey</title>
    {ROWS.map(({ color, actions }, row) => {
      const places = steps.flatMap((step) =>
        actions.some((action) => action in step) ? Math.round((PLACES * step.at) / (duration || 1)) : [],
      );
      return <path key={color} stroke={color} d={[...new Set(places)].map((x) => `M${x},${row + 0.1}v0.8`).join("")} />;
    })}
  </svg>
));
