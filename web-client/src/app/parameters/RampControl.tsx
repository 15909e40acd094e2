import "../../studio/controls/controls.css";
import type { Json } from "../../sdk";
import { RampEditor } from "../../studio/controls/RampEditor";

interface Props {
  label: string;
  type: "curve" | "gradient";
  value: Json;
  onChange(value: Json): void;
}

/** The studio's editor of curves and gradients. It is loaded only for an effect that has such a parameter. */
export default function RampControl({ label, type, value, onChange }: Props) {
  return (
    <div className="ramp-control">
      <RampEditor
        label={label}
        port={{ name: label, type, default: value }}
        value={value}
        onChange={(next) => onChange(next)}
      />
    </div>
  );
}
