import { type PointerEvent, useRef, useState } from "react";
import { parseHex } from "../../app/parameters/color";
import type { Json } from "../../sdk";
import { type Color, cssOf, type Hsv, hexOf, hsvOf, readColor, writeColor } from "./colors";
import { type Change, clamp, followDrag, fractionIn, rounded } from "./drag";
import { NumberField } from "./NumberField";
import { TextField } from "./TextField";

interface Props {
  label: string;
  value: Json;
  onChange: Change;
}

/** A colour that may be brighter than white. Its fields do by keyboard all that its picker does. */
export function ColorEditor({ label, value, onChange }: Props) {
  const [isOpen, setOpen] = useState(false);
  // A value does not say how it was split into a hue, a colour and an intensity, so the last split is kept.
  const last = useRef<{ json: string; color: Color; hsv: Hsv }>(undefined);
  const kept = last.current?.json === JSON.stringify(value) ? last.current : undefined;
  const color = kept?.color ?? readColor(value);
  const hsv = kept?.hsv ?? hsvOf(color.hex);
  const [hue, saturation, brightness] = hsv;

  const change = (parts: Partial<Color>, gesture?: string, picked = parts.hex ? hsvOf(parts.hex) : hsv) => {
    const next = writeColor({ ...color, ...parts });
    last.current = { json: JSON.stringify(next), color: { ...color, ...parts }, hsv: picked };
    onChange(next, gesture);
  };
  const picking = (read: (x: number, y: number) => Hsv) => (press: PointerEvent) => {
    const area = press.currentTarget;
    const pick = (at: { clientX: number; clientY: number }, gesture?: string) => {
      const [x, y] = fractionIn(area, at);
      const picked = read(clamp(x), clamp(y));
      change({ hex: hexOf(picked) }, gesture, picked);
    };
    followDrag(press, { move: pick, click: () => pick(press) });
  };
  const takeTyped = (text: string) => {
    const typed = parseHex(text);
    if (typed) {
      change({ hex: typed.slice(0, 7), ...(typed.length > 7 && { alpha: readColor(typed).alpha }) });
    }
  };

  return (
    <div className="color-editor">
      <button
        type="button"
        className="swatch"
        style={{ color: cssOf(color) }}
        aria-label={`Pick ${label}`}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      />
      <TextField aria-label={`${label} hex code`} value={color.hex} onCommit={takeTyped} />
      {isOpen && (
        <>
          <div
            className="shades"
            style={{ backgroundColor: hexOf([hue, 1, 1]) }}
            onPointerDown={picking((x, y) => [hue, x, y])}
          >
            <span style={{ left: `${100 * saturation}%`, top: `${100 - 100 * brightness}%` }} />
          </div>
          <div className="hues" onPointerDown={picking((x) => [360 * x, saturation, brightness])}>
            <span style={{ left: `${hue / 3.6}%`, top: "50%" }} />
          </div>
        </>
      )}
      <div className="captioned">
        <span>Intensity</span>
        <NumberField
          label={`${label} intensity`}
          min={0}
          value={rounded(color.intensity)}
          onChange={(intensity, gesture) => change({ intensity }, gesture)}
        />
      </div>
      <div className="captioned">
        <span>Alpha</span>
        <NumberField
          label={`${label} alpha`}
          min={0}
          max={1}
          value={color.alpha}
          onChange={(alpha, gesture) => change({ alpha }, gesture)}
        />
      </div>
    </div>
  );
}
