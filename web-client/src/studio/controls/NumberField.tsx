import type { CSSProperties, KeyboardEvent, PointerEvent } from "react";
import { type Change, clamp, followDrag } from "./drag";
import { TextField } from "./TextField";

interface Props {
  label: string;
  value: number | undefined;
  whole?: boolean;
  /** A drag stops at these. A typed value may pass them. */
  min?: number | undefined;
  max?: number | undefined;
  onChange: Change<number>;
  /** Takes what is typed that is not a number. */
  onFormula?(formula: string): void;
  onClear?(): void;
}

const PIXELS_PER_RANGE = 300;

/** Drag sideways to scrub, finer with Shift and coarser with Ctrl. Click to type. Arrow keys step. */
export function NumberField({ label, value, whole, min, max, onChange, onFormula, onClear }: Props) {
  const start = value ?? 0;
  const hasRange = min !== undefined && max !== undefined && max > min;
  const perPixel = hasRange ? (max - min) / PIXELS_PER_RANGE : Math.max(Math.abs(start), start ? 0.01 : 1) / 100;
  const unit = Math.max(10 ** Math.floor(Math.log10(perPixel)), whole ? 1 : 0);
  const tidy = (raw: number, step: number) => {
    const snapped = Number((Math.round(raw / step) * step).toPrecision(10));
    return clamp(
      whole ? Math.round(snapped) : snapped,
      Math.min(min ?? -Infinity, start),
      Math.max(max ?? Infinity, start),
    );
  };

  const press = (event: PointerEvent<HTMLInputElement>) => {
    const field = event.currentTarget;
    if (document.activeElement === field || field.matches(":disabled")) {
      return;
    }
    event.preventDefault();
    let [raw, lastX] = [start, event.clientX];
    followDrag(event, {
      move({ clientX, shiftKey, ctrlKey }, gesture) {
        raw += (clientX - lastX) * Math.max(perPixel, whole ? 0.1 : 0) * (shiftKey ? 0.1 : ctrlKey ? 10 : 1);
        lastX = clientX;
        onChange(tidy(raw, shiftKey ? unit / 10 : unit), gesture);
      },
      click: () => field.focus(),
    });
  };
  const step = (event: KeyboardEvent) => {
    const way = ["ArrowDown", "", "ArrowUp"].indexOf(event.key) - 1;
    if (Math.abs(way) === 1) {
      event.preventDefault();
      onChange(tidy(start + way * unit * (whole ? 1 : 10) * (event.shiftKey ? 10 : 1), unit));
    }
  };
  const takeTyped = (typed: string) => {
    const text = typed.trim().replace(/^(-?\d+),(\d{1,2})$/, "$1.$2");
    if (text === "") {
      onClear?.();
    } else if (Number.isFinite(Number(text))) {
      onChange(whole ? Math.round(Number(text)) : Number(text));
    } else {
      onFormula?.(text.startsWith("=") ? text : `=${text}`);
    }
  };

  return (
    <TextField
      className="number nodrag"
      role="spinbutton"
      aria-label={label}
      aria-valuenow={value}
      placeholder="–"
      style={{ "--filled": hasRange ? clamp((start - min) / (max - min)) : 0 } as CSSProperties}
      value={value === undefined ? "" : String(Number(value.toPrecision(7)))}
      onCommit={takeTyped}
      onPointerDown={press}
      onKeyDown={step}
    />
  );
}
