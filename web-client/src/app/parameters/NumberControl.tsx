import { useState } from "react";
import { Slider } from "../shell/Slider";
import { type Hints, type Range, roundToRange, sliderRange } from "./slider-range";
import { TypedField } from "./TypedField";

interface Props {
  label: string;
  /** A letter for each of the values, such as `XYZ`. A lone number needs none. */
  parts?: string;
  values: readonly number[];
  hints: Hints;
  whole?: boolean;
  onChange(values: number[]): void;
}

/** A slider and a number field for each value, all on one scale. A field can go beyond the slider's ends. */
export function NumberControl({ label, parts, values, hints, whole = false, onChange }: Props) {
  // The ends follow the values only when one leaves them, or they would move away during a drag.
  const [anchors, setAnchors] = useState(values);
  const range = sliderRange(anchors, hints, whole);
  if (values.some((value, index) => !Object.is(value, anchors[index]) && (value < range.min || value > range.max))) {
    setAnchors(values);
  }
  return values.map((value, index) => (
    <Row
      key={parts?.[index] ?? label}
      {...{ label, value, range, hints, whole }}
      part={parts?.[index]}
      onChange={(changed) => onChange(values.with(index, changed))}
    />
  ));
}

interface RowProps {
  label: string;
  part: string | undefined;
  value: number;
  range: Range;
  hints: Hints;
  whole: boolean;
  onChange(value: number): void;
}

function Row({ label, part, value, range, hints, whole, onChange }: RowProps) {
  const step = hints.step ?? (whole ? 1 : "any");
  const name = part ? `${label} ${part}` : label;

  const takeTyped = (text: string) => {
    const typed = Number.parseFloat(text);
    if (Number.isFinite(typed)) {
      onChange(whole ? Math.round(typed) : typed);
    }
  };

  return (
    <div className="control-row">
      {part && <span className="part">{part}</span>}
      <Slider
        aria-label={name}
        {...range}
        step={step}
        value={value}
        onChange={(slid) => onChange(step === "any" ? roundToRange(slid, range) : slid)}
      />
      <TypedField
        type="number"
        aria-label={`${name} value`}
        step={step}
        value={String(whole ? value : Number(value.toPrecision(7)))}
        onCommit={takeTyped}
      />
    </div>
  );
}
