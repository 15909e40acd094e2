import { ArrayEditor } from "./ArrayEditor";
import { ColorEditor } from "./ColorEditor";
import { isColorText } from "./colors";
import type { ControlProps } from "./drag";
import { PlainValue } from "./PlainValue";
import { RampEditor } from "./RampEditor";
import { TextArea } from "./TextField";

/** The editor for a plain value, or nothing for a type that only a wire can give. */
export function ValueEditor(props: ControlProps) {
  const { label, port, onChange } = props;
  const value = props.value ?? port.default;
  if (port.type === "color" || (port.type !== "text" && isColorText(value))) {
    return <ColorEditor label={label} value={value} onChange={onChange} />;
  }
  if (port.type === "text") {
    return (
      <TextArea
        aria-label={label}
        title="Shift+Enter starts a new line"
        rows={1}
        endsOnEnter
        value={String(value ?? "")}
        onCommit={onChange}
      />
    );
  }
  if (port.type === "array") {
    return <ArrayEditor {...props} />;
  }
  return port.type === "curve" || port.type === "gradient" ? <RampEditor {...props} /> : <PlainValue {...props} />;
}
