import { Plus, X } from "lucide-react";
import type { Json } from "../../sdk";
import type { ControlProps } from "./drag";
import { IconButton } from "./IconButton";
import { PlainValue } from "./PlainValue";

/** An array of numbers or of vectors, with a row for each. */
export function ArrayEditor({ label, port, value, onChange }: ControlProps) {
  const given = value ?? port.default;
  const items: readonly Json[] = Array.isArray(given) ? given : [];
  const row = (item: Json, index: number) => {
    const zero = Array.isArray(item) ? item.map(() => 0) : 0;
    const type = Array.isArray(item) ? `vec${item.length}` : typeof item === "string" ? "text" : "float";
    return (
      <div key={index} className="array-row">
        <PlainValue
          label={`${label} ${index + 1}`}
          port={{ ...port, type, default: zero }}
          value={item}
          onChange={(next, gesture) =>
            onChange(
              items.map((old, at) => (at === index ? (next ?? zero) : old)),
              gesture,
            )
          }
        />
        <IconButton
          icon={X}
          label={`Remove item ${index + 1}`}
          disabled={items.length === 1}
          onClick={() => onChange(items.filter((_, at) => at !== index))}
        />
      </div>
    );
  };
  return (
    <>
      {items.map(row)}
      <IconButton icon={Plus} label="Add an item" onClick={() => onChange([...items, items.at(-1) ?? 0])} />
    </>
  );
}
