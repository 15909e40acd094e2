import "./inspector.css";
import { Activity, Trash2 } from "lucide-react";
import { useStore } from "../../app/shell/store";
import type { EffectNode, Port } from "../../sdk";
import { AssetView } from "../assets/AssetsPanel";
import { isPoseOverride } from "../catalogue/catalogue";
import { labelOf } from "../catalogue/port-types";
import { IconButton } from "../controls/IconButton";
import { TextArea, TextField } from "../controls/TextField";
import { OUTPUT } from "../document/graphs";
import { own } from "../document/records";
import { Empty } from "../panels/Empty";
import { removeSelected, rename, selectedNames, toggleMuted } from "../state/actions";
import { sortKeys } from "../state/keys";
import { useProblemsOf } from "../state/problems";
import { useFact, useStudio } from "../state/studio";
import { KeyFields } from "../timeline/KeyFields";
import { formulaToWatch, watch } from "../watches/watching";
import { EffectFields, ParameterFields } from "./EffectFields";
import { InputField } from "./InputField";

export function Inspector() {
  const studio = useStudio();
  return (
    <aside className="inspector" aria-label="Inspector">
      <fieldset disabled={studio.isReadOnly}>
        <Content />
      </fieldset>
    </aside>
  );
}

function Content() {
  const studio = useStudio();
  const { graph } = useStore(studio.structure);
  const notes = useFact(studio.workspace, (it) => it.graph.layout?.notes);
  const {
    notes: [noteId = ""],
    keyframes,
  } = sortKeys(useStore(studio.selection));
  const names = selectedNames(studio);
  const [name = ""] = names;
  const [node, parameter, note] = [own(graph.nodes, name), own(graph.parameters, name), own(notes, noteId)];
  if (keyframes.length > 0 && names.length === 0) {
    return <KeyFields ids={keyframes} />;
  }
  if (names.length > 1) {
    return (
      <Empty title={`${names.length} selected`}>
        <kbd>Ctrl+G</kbd> collapses them into a sub-graph, and <kbd>Ctrl+D</kbd> duplicates them.
      </Empty>
    );
  }
  if (node) {
    return <NodeFields key={name} name={name} node={node} />;
  }
  if (name) {
    return (
      <>
        <Heading
          key={name}
          name={name}
          kind={parameter ? `${studio.subgraph.get() ? "Input" : "Parameter"} · ${parameter.type}` : "Asset"}
        />
        <section key={`${name} fields`}>
          {parameter ? <ParameterFields name={name} parameter={parameter} /> : <AssetView name={name} />}
        </section>
      </>
    );
  }
  if (note) {
    return (
      <section key={noteId}>
        <h2>Note</h2>
        <TextArea
          aria-label="Note text"
          value={note.text}
          onCommit={(text) => studio.edit([{ setNote: { id: noteId, note: { ...note, text } } }])}
        />
      </section>
    );
  }
  return <EffectFields />;
}

function Heading({ name, kind, summary }: { name: string; kind: string; summary?: string }) {
  const studio = useStudio();
  return (
    <header>
      <h2>{kind}</h2>
      {name !== OUTPUT && (
        <div className="title">
          <TextField aria-label="Name" value={name} onCommit={(to) => rename(studio, name, to)} />
          {formulaToWatch(studio, name) && (
            <IconButton icon={Activity} label={`Watch ${name}`} keys="W" onClick={() => watch(studio, [name])} />
          )}
          <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => removeSelected(studio)} />
        </div>
      )}
      {summary && <p className="muted">{summary}</p>}
    </header>
  );
}

function NodeFields({ name, node }: { name: string; node: EffectNode }) {
  const studio = useStudio();
  const type = studio.workspace.get().catalogue.typeOf(node);
  const problems = useProblemsOf(name, "");
  const poses = type.inputs.filter((port) => isPoseOverride(type, port));
  const field = (port: Port) => (
    <InputField key={port.name} node={name} port={port} value={own(node.inputs, port.name)} />
  );
  return (
    <>
      <Heading name={name} kind={labelOf(type.type)} summary={type.summary} />
      <section>
        {problems && <p className="fault">{problems}</p>}
        {type.canBeMuted && (
          <label className="field inline">
            Muted
            <input type="checkbox" checked={node.muted ?? false} onChange={() => toggleMuted(studio, [name])} />
          </label>
        )}
        {type.inputs.filter((port) => port.type !== "list" && !poses.includes(port)).map(field)}
        {poses.length > 0 && (
          <details open={poses.some((port) => own(node.inputs, port.name) !== undefined) || undefined}>
            <summary>World pose and aim</summary>
            <div>{poses.map(field)}</div>
          </details>
        )}
      </section>
      {name !== OUTPUT && (
        <section>
          <TextArea
            aria-label="Comment"
            placeholder="Add a comment"
            value={node.comment ?? ""}
            onCommit={(comment) => studio.edit([{ setComment: { node: name, comment } }])}
          />
        </section>
      )}
    </>
  );
}
