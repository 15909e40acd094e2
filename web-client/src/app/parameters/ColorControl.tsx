import { useRef } from "react";
import type { Json } from "../../sdk";
import { components, fractionAt, hexByte, hexFromLinear, linearFromHex, overbrightness, parseHex } from "./color";
import { NumberControl } from "./NumberControl";
import { TypedField } from "./TypedField";

interface Props<Value> {
  label: string;
  value: Value;
  onChange(value: Json): void;
}

const ALPHA_START = "#rrggbb".length;

/** A colour keeps the form that the effect gave it: sRGB text, or linear numbers that may be brighter than white. */
export function ColorControl({ value, ...props }: Props<Json>) {
  return typeof value === "string" ? (
    <HexColor value={value} {...props} />
  ) : (
    <LinearColor value={components(value, 3)} {...props} />
  );
}

function HexColor({ label, value, onChange }: Props<string>) {
  const rgb = value.slice(0, ALPHA_START);
  const alpha = value.slice(ALPHA_START);
  const takeTyped = (text: string) => {
    const typed = parseHex(text);
    if (typed) {
      onChange(typed);
    }
  };
  return (
    <>
      <div className="control-row">
        <input type="color" aria-label={label} value={rgb} onChange={({ target }) => onChange(target.value + alpha)} />
        <TypedField
          type="text"
          aria-label={`${label} hex code`}
          spellCheck={false}
          value={value}
          onCommit={takeTyped}
        />
      </div>
      {alpha && (
        <NumberControl
          label={label}
          parts="A"
          values={[Number(fractionAt(alpha, 0).toFixed(2))]}
          hints={{ min: 0, max: 1, step: 0.01 }}
          onChange={([opacity = 1]) => onChange(rgb + hexByte(opacity))}
        />
      )}
    </>
  );
}

function LinearColor({ label, value, onChange }: Props<number[]>) {
  const rgb = value.slice(0, 3);
  const alpha = value[3];
  // Taken as the picker opens. Taken at each change, it would shrink with every darker colour passed on the way.
  const scale = useRef(overbrightness(value));
  const withAlpha = (channels: number[]) => onChange([...channels, ...value.slice(3)]);
  return (
    <>
      <div className="control-row">
        <input
          type="color"
          aria-label={label}
          value={hexFromLinear(rgb)}
          onClick={() => {
            scale.current = overbrightness(rgb);
          }}
          onChange={({ target }) => withAlpha(linearFromHex(target.value, scale.current))}
        />
      </div>
      <NumberControl label={label} parts="RGB" values={rgb} hints={{ min: 0 }} onChange={withAlpha} />
      {alpha !== undefined && (
        <NumberControl
          label={label}
          parts="A"
          values={[alpha]}
          hints={{ min: 0, max: 1 }}
          onChange={(opacity) => onChange([...rgb, ...opacity])}
        />
      )}
    </>
  );
}
