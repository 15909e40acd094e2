import { useStore } from "../../app/shell/store";
import type { Parameter } from "../../sdk";
import { labelOf } from "../catalogue/port-types";
import { NumberField } from "../controls/NumberField";
import { TextArea, TextField } from "../controls/TextField";
import { ValueEditor } from "../controls/ValueEditor";
import { entries, filterKeys } from "../document/records";
import { useStudio } from "../state/studio";

/** What the inspector shows while nothing is selected: the parameters, and the effect's own fields. */
export function EffectFields() {
  const studio = useStudio();
  const { effect, graph } = useStore(studio.workspace);
  const subgraph = useStore(studio.subgraph);
  const parameters = entries(graph.parameters);
  return (
    <>
      {!subgraph && (
        <header>
          <h2>Effect</h2>
          <div className="title">
            <TextField
              aria-label="Effect name"
              placeholder="Untitled"
              value={effect.name ?? ""}
              onCommit={(name) => studio.editEffect([{ setDetails: { name } }])}
            />
          </div>
          <TextArea
            aria-label="Description"
            placeholder="Add a description"
            value={effect.description ?? ""}
            onCommit={(description) => studio.editEffect([{ setDetails: { description } }])}
          />
          <div className="field inline">
            Seed
            <NumberField
              label="Seed"
              whole
              value={effect.seed ?? 0}
              onChange={(seed, gesture) => studio.editEffect([{ setDetails: { seed: seed | 0 } }], { gesture })}
            />
          </div>
        </header>
      )}
      <section>
        <h2>{subgraph ? `Inputs of ${subgraph}` : "Parameters"}</h2>
        {parameters.map(([name, parameter]) => (
          <ParameterValue key={name} name={name} label={parameter.label || labelOf(name)} parameter={parameter} />
        ))}
        {parameters.length === 0 && (
          <p className="muted">None yet. Select a node, and expose an input with the sliders button beside it.</p>
        )}
      </section>
    </>
  );
}

interface Props {
  name: string;
  parameter: Parameter;
}

function ParameterValue({ name, label, parameter }: Props & { label: string }) {
  const studio = useStudio();
  return (
    <div className="field is-set">
      <div className="field-label" title={parameter.description}>
        <span>{label}</span>
      </div>
      <ValueEditor
        label={label}
        port={{ ...parameter, name, default: parameter.value }}
        value={parameter.value}
        onChange={(value, gesture) => value !== null && studio.edit([{ setParameter: { name, value } }], { gesture })}
      />
    </div>
  );
}

/** A parameter's value, and the hints that shape its control for viewers. */
export function ParameterFields({ name, parameter }: Props) {
  const studio = useStudio();
  const change = (hints: Partial<Parameter>, gesture?: string) => {
    const changed = filterKeys<unknown>({ ...parameter, ...hints }, (_, it) => it !== undefined && it !== "");
    studio.edit([{ putParameter: { name, parameter: changed as unknown as Parameter } }], { gesture });
  };
  const hasRange = /^(float|int|vec\d)$/.test(parameter.type);
  return (
    <>
      <ParameterValue name={name} label="Value" parameter={parameter} />
      <div className="field inline">
        Label
        <TextField
          aria-label="Label"
          placeholder={labelOf(name)}
          value={parameter.label ?? ""}
          onCommit={(label) => change({ label })}
        />
      </div>
      <div className="field inline">
        Description
        <TextField
          aria-label="Description"
          placeholder="What it does"
          value={parameter.description ?? ""}
          onCommit={(description) => change({ description })}
        />
      </div>
      {(hasRange ? (["min", "max", "step"] as const) : []).map((hint) => (
        <div key={hint} className="field inline">
          {labelOf(hint)}
          <NumberField
            label={labelOf(hint)}
            value={typeof parameter[hint] === "number" ? parameter[hint] : undefined}
            onChange={(value, gesture) => change({ [hint]: value }, gesture)}
            onClear={() => change({ [hint]: undefined })}
          />
        </div>
      ))}
    </>
  );
}
