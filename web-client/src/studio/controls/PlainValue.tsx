import { labelOf, widthOf } from "../catalogue/port-types";
import type { ControlProps } from "./drag";
import { NumberField } from "./NumberField";
import { TextField } from "./TextField";

/** The control for a flag, a choice, text, a number or a vector. */
export function PlainValue({ label, port, value: given, onChange }: ControlProps) {
  const value = given ?? port.default;
  if (port.type === "bool" || port.type === "event" || typeof value === "boolean") {
    return (
      <input
        type="checkbox"
        className="nodrag"
        aria-label={label}
        checked={value === true}
        onChange={({ target }) => onChange(target.checked)}
      />
    );
  }
  if (port.type === "choice" && port.options) {
    return (
      <select
        className="nodrag"
        aria-label={label}
        value={String(value)}
        onChange={({ target }) => onChange(target.value)}
      >
        {port.options.map((option) => (
          <option key={option} value={option}>
            {labelOf(option)}
          </option>
        ))}
      </select>
    );
  }
  if (port.type === "text") {
    return <TextField className="nodrag" aria-label={label} value={String(value ?? "")} onCommit={onChange} />;
  }
  // A parameter may give each component a range of its own.
  const bound = (given: unknown, index: number) => (Array.isArray(given) ? given[index] : given);
  const hints = (index: number) => ({
    whole: port.type === "int",
    min: bound(port.min, index),
    max: bound(port.max, index),
    onClear: () => onChange(null),
  });
  const width = Array.isArray(value) ? value.length : widthOf(port.type);
  if (!width) {
    const number = typeof value === "number" ? value : undefined;
    return <NumberField label={label} value={number} {...hints(0)} onChange={onChange} onFormula={onChange} />;
  }
  const parts = Array.isArray(value) ? value : new Array(width).fill(value ?? 0);
  return (
    <div className="vector">
      {[..."XYZWABCDEFGHIJKL"].slice(0, width).map((axis, index) => (
        <NumberField
          key={axis}
          label={`${label} ${width > 4 ? index + 1 : axis}`}
          value={value === null ? undefined : Number(parts[index])}
          {...hints(index)}
          onChange={(part, gesture) => onChange(parts.with(index, part), gesture)}
          onFormula={(formula) => onChange(parts.with(index, formula))}
        />
      ))}
    </div>
  );
}

/** Whether {@link PlainValue} has a control for inputs of the type. */
export function isPlain(type: string): boolean {
  return ["bool", "int", "float", "any", "choice", "text"].includes(type) || widthOf(type) !== undefined;
}
