import { Plus, X } from "lucide-react";
import type { Json } from "../../sdk";
import type { ControlProps } from "./drag";
import { IconButton } from "./IconButton";
import { PlainValue } from "./PlainValue";

const FEWEST = 2;

/** A list of points, with a row for each. */
export function PointsEditor({ label, port, value, onChange }: ControlProps) {
  const given = value ?? port.default;
  const points: readonly Json[] = Array.isArray(given) ? given : [];
  const row = (point: Json, index: number) => (
    <div key={index} className="point-row">
      <PlainValue
        label={`${label} ${index + 1}`}
        port={{ ...port, type: "vec3", default: [0, 0, 0] }}
        value={point}
        onChange={(next, gesture) =>
          onChange(
            points.map((old, at) => (at === index ? (next ?? [0, 0, 0]) : old)),
            gesture,
          )
        }
      />
      <IconButton
        icon={X}
        label={`Remove point ${index + 1}`}
        disabled={points.length <= FEWEST}
        onClick={() => onChange(points.filter((_, at) => at !== index))}
      />
    </div>
  );
  return (
    <>
      {points.map(row)}
      <IconButton icon={Plus} label="Add a point" onClick={() => onChange([...points, points.at(-1) ?? [0, 0, 0]])} />
    </>
  );
}
