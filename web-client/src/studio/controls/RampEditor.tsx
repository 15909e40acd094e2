import { Plus, Trash2 } from "lucide-react";
import { type CSSProperties, type MouseEvent, type PointerEvent, useRef, useState } from "react";
import type { Json } from "../../sdk";
import { ColorEditor } from "./ColorEditor";
import { readColor } from "./colors";
import { type ControlProps, clamp, followDrag, fractionIn, rounded } from "./drag";
import { IconButton } from "./IconButton";
import { NumberField } from "./NumberField";
import {
  cssGradient,
  curvePath,
  extentOf,
  MAX_KEYS,
  type Ramp,
  readRamp,
  sample,
  sampleColor,
  withKeyAdded,
  withKeyMoved,
  writeRamp,
} from "./ramps";

/** A curve or a gradient. Drag a key to move it, and double-click to add one. */
export function RampEditor({ label, port, value, onChange }: ControlProps) {
  const ramp = readRamp(value ?? port.default);
  const isCurve = port.type === "curve";
  const area = useRef<HTMLDivElement>(null);
  const [chosen, choose] = useState(0);
  // The scales stand still during a drag, or the key would run from the hand.
  const [held, hold] = useState<Ramp>();
  const [left, width] = extentOf((held ?? ramp).keys.map(([at]) => at));
  const [bottom, height] = isCurve ? extentOf((held ?? ramp).keys.map(([, it]) => Number(it))) : [0, 1];
  const index = Math.min(chosen, ramp.keys.length - 1);
  const [at = 0, current = 0] = ramp.keys[index] ?? [];

  const change = (next: Ramp, gesture?: string) => onChange(writeRamp(next), gesture);
  const pointOf = (event: { clientX: number; clientY: number }) => {
    const [x, y] = area.current ? fractionIn(area.current, event) : [0, 0];
    return [rounded(left + clamp(x) * width), rounded(bottom + y * height)] as const;
  };
  const add = (
    position: number,
    level: Json = isCurve ? rounded(sample(ramp, position)) : sampleColor(ramp, position),
  ) => {
    if (ramp.keys.length < MAX_KEYS) {
      const added = withKeyAdded(ramp, position, level);
      change(added.ramp);
      choose(added.index);
    }
  };
  const addAtPointer = (event: MouseEvent) => {
    const [x, y] = pointOf(event);
    if (!(event.target as Element).matches("button")) {
      add(x, isCurve ? y : undefined);
    }
  };
  const grab = (press: PointerEvent, key: number, old: Json) => {
    choose(key);
    followDrag(press, {
      move(event, gesture) {
        const [x, y] = pointOf(event);
        hold(ramp);
        change(withKeyMoved(ramp, key, x, isCurve ? y : old), gesture);
      },
      end: () => hold(undefined),
    });
  };
  const remove = () => ramp.keys.length > 1 && change({ ...ramp, keys: ramp.keys.toSpliced(index, 1) });
  const setValue = (next: Json, gesture?: string) => change(withKeyMoved(ramp, index, at, next), gesture);

  return (
    <div className="ramp-editor">
      {/* biome-ignore lint/a11y/noStaticElementInteractions: The button "Add a key" does the same. */}
      <div
        ref={area}
        className={isCurve ? "curve" : "gradient swatch"}
        style={isCurve ? undefined : ({ "--paint": cssGradient(ramp) } as CSSProperties)}
        title="Drag a key to move it. Double-click to add one"
        onDoubleClick={addAtPointer}
      >
        {isCurve && (
          <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
            <path className="fill" d={`${curvePath(ramp, [left, width], [bottom, height])}V1H0`} />
            <path d={curvePath(ramp, [left, width], [bottom, height])} />
          </svg>
        )}
        {[...ramp.keys.entries()].map(([key, [x, level]]) => (
          <button
            key={key}
            type="button"
            className="key"
            aria-label={`${label} key ${key + 1}`}
            aria-pressed={key === index}
            style={{
              left: `${(100 * (x - left)) / width}%`,
              ...(isCurve
                ? { top: `${100 - (100 * (Number(level) - bottom)) / height}%` }
                : { background: readColor(level).hex }),
            }}
            onFocus={() => choose(key)}
            onPointerDown={(press) => grab(press, key, level)}
            onKeyDown={(event) => event.key === "Delete" && remove()}
          />
        ))}
      </div>
      <div className="key-tools">
        <div className="captioned">
          <span>At</span>
          <NumberField
            label={`${label} key position`}
            min={left}
            max={left + width}
            value={at}
            onChange={(x, gesture) => change(withKeyMoved(ramp, index, x, current), gesture)}
          />
        </div>
        {isCurve && <NumberField label={`${label} key value`} value={Number(current)} onChange={setValue} />}
        <label>
          <input
            type="checkbox"
            checked={ramp.smooth}
            onChange={({ target }) => change({ ...ramp, smooth: target.checked })}
          />
          Smooth
        </label>
        <IconButton
          icon={Plus}
          label={`Add a key to ${label}`}
          onClick={() => add(rounded((at + ((ramp.keys[index + 1] ?? ramp.keys[index - 1])?.[0] ?? at + 1)) / 2))}
        />
        <IconButton
          icon={Trash2}
          label={`Remove this key of ${label}`}
          disabled={ramp.keys.length < 2}
          onClick={remove}
        />
      </div>
      {!isCurve && <ColorEditor key={index} label={`${label} key`} value={current} onChange={setValue} />}
    </div>
  );
}
