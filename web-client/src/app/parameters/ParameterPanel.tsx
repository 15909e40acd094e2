import "./parameters.css";
import { lazy, memo, Suspense, useState } from "react";
import type { Json, LiveSession, Parameter } from "../../sdk";
import { showFailure } from "../shell/Toasts";
import { ColorControl } from "./ColorControl";
import { components } from "./color";
import { NumberControl } from "./NumberControl";

const RampControl = lazy(() => import("./RampControl"));

interface Props {
  session: LiveSession;
  parameters: Readonly<Record<string, Parameter>>;
}

export function ParameterPanel({ session, parameters }: Props) {
  const entries = Object.entries(parameters);
  return (
    <section className="parameters">
      <h2>Parameters</h2>
      {entries.length === 0 && <p className="muted">This effect has no parameters. Any that it gains appear here.</p>}
      {entries.map(([name, parameter]) => (
        <LiveParameter key={name} session={session} name={name} parameter={parameter} />
      ))}
    </section>
  );
}

/** Shows the user's own value until the server has answered for it, so that a slider never jumps back. */
const LiveParameter = memo(
  ({ session, name, parameter }: { session: LiveSession; name: string; parameter: Parameter }) => {
    const [unanswered, setUnanswered] = useState<{ value: Json }>();
    const label = parameter.label || labelFromName(name);

    const change = (value: Json) => {
      const mine = { value };
      setUnanswered(mine);
      session
        .setParameter(name, value)
        .catch((error) => session.state === "open" && showFailure(`Could not change ${label}`, error))
        .finally(() => setUnanswered((newest) => (newest === mine ? undefined : newest)));
    };

    return <Control label={label} parameter={{ ...parameter, ...unanswered }} onChange={change} />;
  },
);

interface ControlProps {
  label: string;
  parameter: Parameter;
  onChange(value: Json): void;
}

function Control(props: ControlProps) {
  const { label, parameter, onChange } = props;
  if (parameter.type === "bool") {
    return (
      <label className="parameter inline" title={parameter.description}>
        <span className="parameter-name">{label}</span>
        <input type="checkbox" checked={Boolean(parameter.value)} onChange={({ target }) => onChange(target.checked)} />
      </label>
    );
  }
  return (
    <div className="parameter" title={parameter.description}>
      <span className="parameter-name">{label}</span>
      <Inputs {...props} />
    </div>
  );
}

function Inputs({ label, parameter, onChange }: ControlProps) {
  const { type, value, options } = parameter;
  const common = { label, onChange };
  switch (type) {
    case "float":
    case "int":
      return (
        <NumberControl
          label={label}
          values={[Number(value)]}
          hints={parameter}
          whole={type === "int"}
          onChange={([changed = 0]) => onChange(changed)}
        />
      );
    case "vec2":
    case "vec3":
    case "vec4":
      return (
        <NumberControl {...common} parts="XYZW" values={components(value, Number(type.at(-1)))} hints={parameter} />
      );
    case "color":
      return <ColorControl {...common} value={value} />;
    case "choice":
      return (
        <select aria-label={label} value={String(value)} onChange={({ target }) => onChange(target.value)}>
          {options?.map((option) => (
            <option key={option} value={option}>
              {option}
            </option>
          ))}
        </select>
      );
    case "text":
      return (
        <textarea
          aria-label={label}
          rows={String(value).split("\n").length}
          maxLength={10_000}
          value={String(value)}
          onChange={({ target }) => onChange(target.value)}
        />
      );
    case "curve":
    case "gradient":
      return (
        <Suspense>
          <RampControl {...common} type={type} value={value} />
        </Suspense>
      );
    default:
      return <code className="muted">{JSON.stringify(value)}</code>;
  }
}

/** `windSpeed` and `wind_speed` both read as "Wind speed". */
function labelFromName(name: string): string {
  const words = name
    .replace(/(?<=\p{Ll})\p{Lu}(?!\p{Lu})/gu, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/_+/g, " ")
    .trim();
  return words.charAt(0).toUpperCase() + words.slice(1) || name;
}
