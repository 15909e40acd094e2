import type { PointerEvent } from "react";
import { type Change, clamp, followDrag, fractionIn } from "../controls/drag";
import { NumberField } from "../controls/NumberField";
import { same } from "../document/records";
import { bezierOf, type Easing, PRESETS, readEasing, segmentPath, withHandle } from "./easing";

const [WIDTH, HEIGHT] = [240, 140];
/** The room for handles that overshoot. */
const [SIDE, ABOVE] = [14, 41];

/** Presets, and a Bezier curve to shape by hand. No easing is given for keys that differ. */
export function EasingEditor({ easing, onChange }: { easing: Easing | undefined; onChange: Change<Easing> }) {
  const bezier = bezierOf(easing ?? "linear");
  const place = (x = 0, y = 0) => [SIDE + x * (WIDTH - 2 * SIDE), HEIGHT - ABOVE - y * (HEIGHT - 2 * ABOVE)] as const;
  const drag = (press: PointerEvent<SVGElement>, end: 0 | 1) => {
    const box = press.currentTarget.ownerSVGElement ?? press.currentTarget;
    followDrag(press, {
      move(event, gesture) {
        const [across, up] = fractionIn(box, event);
        const y = (clamp(up) * HEIGHT - ABOVE) / (HEIGHT - 2 * ABOVE);
        onChange(withHandle(bezier, end, (across * WIDTH - SIDE) / (WIDTH - 2 * SIDE), y), gesture);
      },
    });
  };
  return (
    <div className="easing-editor">
      <div className="presets">
        {PRESETS.map((preset) => (
          <button
            key={preset.label}
            type="button"
            aria-label={preset.label}
            title={preset.label}
            aria-pressed={same(preset.easing, easing)}
            onClick={() => onChange(preset.easing)}
          >
            <svg viewBox="0 0 28 28" aria-hidden>
              <path d={`M5,21${segmentPath(preset.easing, [5, 21], [23, 7])}`} />
            </svg>
          </button>
        ))}
      </div>
      <svg className="bezier" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden>
        <rect x={SIDE} y={ABOVE} width={WIDTH - 2 * SIDE} height={HEIGHT - 2 * ABOVE} />
        <path d={`M${place()}${segmentPath(easing ?? "linear", place(), place(1, 1))}`} />
        {easing !== "hold" &&
          ([0, 1] as const).map((end) => {
            const [[x1, y1], [x2, y2]] = [place(end, end), place(bezier[2 * end], bezier[2 * end + 1])];
            return (
              <g key={end}>
                <line className="arm" {...{ x1, y1, x2, y2 }} />
                <circle cx={x2} cy={y2} r={5} onPointerDown={(press) => drag(press, end)} />
              </g>
            );
          })}
      </svg>
      <div className="vector">
        {["X1", "Y1", "X2", "Y2"].map((name, index) => (
          <NumberField
            key={name}
            label={`Bezier ${name}`}
            {...(index % 2 === 0 && { min: 0, max: 1 })}
            value={easing === undefined || easing === "hold" ? undefined : Number(bezier[index]?.toFixed(3))}
            onChange={(to, gesture) => onChange(readEasing(bezier.with(index, index % 2 ? to : clamp(to))), gesture)}
          />
        ))}
      </div>
    </div>
  );
}
