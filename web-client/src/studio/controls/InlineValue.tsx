import { formulasIn, isFormula, plainWire } from "../document/formulas";
import { useStudio } from "../state/studio";
import { KeysMark } from "../timeline/KeysMark";
import { cssOf, isColorText, readColor } from "./colors";
import type { ControlProps } from "./drag";
import { isPlain, PlainValue } from "./PlainValue";
import { asFormula, cssGradient, curvePath, readRamp } from "./ramps";

/** An input's value in the little room that a card has. What needs more is only shown, and edited in the inspector. */
export function InlineValue(props: ControlProps) {
  const { isReadOnly } = useStudio();
  const { port } = props;
  const value = props.value ?? port.default;
  if (port.type === "keys" && !isFormula(value)) {
    return <KeysMark value={value} />;
  }
  if (formulasIn(value).length > 0) {
    const text = asFormula(value, port.type);
    const isWire = plainWire(value) && props.value !== undefined;
    return (
      <code className={isWire ? "formula-text wire" : "formula-text"} title={text}>
        {isWire ? text.slice(1) : text}
      </code>
    );
  }
  if (port.type === "text" && String(value).includes("\n")) {
    // A field of one line would drop the breaks.
    return <code className="formula-text">{JSON.stringify(value)}</code>;
  }
  if (port.type === "color" || (port.type !== "text" && isColorText(value))) {
    return <span className="swatch" style={{ color: cssOf(readColor(value)) }} />;
  }
  if (port.type === "gradient") {
    return <span className="swatch" style={{ "--paint": cssGradient(readRamp(value)) } as React.CSSProperties} />;
  }
  if (port.type === "curve") {
    return (
      <svg className="curve-mark" viewBox="0 -0.1 1 1.2" preserveAspectRatio="none" role="img" aria-label="Curve">
        <path d={curvePath(readRamp(value))} />
      </svg>
    );
  }
  return (
    isPlain(port.type) && (
      <fieldset disabled={isReadOnly}>
        <PlainValue {...props} />
      </fieldset>
    )
  );
}
