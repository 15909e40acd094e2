import "./glsl.css";
import { indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentUnit, StreamLanguage } from "@codemirror/language";
import { shader } from "@codemirror/legacy-modes/mode/clike";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { useEffect, useRef, useState } from "react";
import { codeOf } from "../catalogue/glsl-ports";
import { own } from "../document/records";
import { useProblemsOf } from "../state/problems";
import { useFact, useStudio } from "../state/studio";
import { CodeEditor } from "./CodeEditor";

/** The code of a glsl node. Ctrl+Enter applies it, and so does leaving the editor. */
export function GlslEditor({ name }: { name: string }) {
  const studio = useStudio();
  const code = useFact(studio.workspace, ({ graph, catalogue }) => {
    const node = own(graph.nodes, name);
    return node ? codeOf(node, catalogue.typeOf(node)) : "";
  });
  const [draft, setDraft] = useState<string>();
  const problems = useProblemsOf(name, "code");
  const host = useRef<HTMLDivElement>(null);

  const apply = async () => {
    const { graph, catalogue } = studio.workspace.get();
    const node = own(graph.nodes, name);
    if (draft === undefined || !node) {
      return;
    }
    const lines = draft.split("\n");
    const { inputs, outputs } = catalogue.typeOf({ type: node.type, inputs: { code: lines } });
    // Code that is half typed has no entry point, and keeps its wires.
    const dropped = Object.keys(node.inputs ?? {}).filter(
      (input) => outputs.length > 0 && !inputs.some((port) => port.name === input),
    );
    const edits = [
      ...dropped.map((input) => ({ setInput: { node: name, input, value: null } })),
      { setInput: { node: name, input: "code", value: lines } },
    ];
    if (await studio.edit(edits)) {
      setDraft((now) => (now === draft ? undefined : now));
    }
  };
  const latestApply = useRef(apply);
  latestApply.current = apply;
  const extensions = () => [
    StreamLanguage.define(shader),
    lineNumbers(),
    bracketMatching(),
    indentUnit.of("    "),
    keymap.of(["Mod-Enter", "Alt-Enter", "Mod-s"].map((key) => ({ key, run: () => Boolean(latestApply.current()) }))),
    keymap.of([indentWithTab]),
    EditorView.domEventObservers({ blur: () => void latestApply.current() }),
  ];

  useEffect(() => {
    const view = host.current && EditorView.findFromDOM(host.current);
    view?.dispatch(setDiagnostics(view.state, marksOf(problems, view.state.doc)));
  }, [problems]);

  return (
    <div ref={host} className="code-panel glsl-editor">
      <CodeEditor
        label={`Code of ${name}`}
        text={draft ?? code}
        extensions={extensions}
        onType={studio.isReadOnly ? undefined : setDraft}
      />
      <footer>
        <div role="alert">
          {problems && <p className="fault">{problems}</p>}
          {draft !== undefined && <p className="muted">Not applied yet. Ctrl+Enter applies it.</p>}
          {!problems && draft === undefined && <p className="muted">Uniforms and the parameters of main are inputs.</p>}
        </div>
      </footer>
    </div>
  );
}

function marksOf(problems: string, text: Text): Diagnostic[] {
  return [...problems.matchAll(/^Line ([1-9]\d*): (.*)$/gim)].map(([, number, message = ""]) => {
    const line = text.line(Math.min(Number(number), text.lines));
    return { from: line.from + Math.max(line.text.search(/\S/), 0), to: line.to, severity: "error", message };
  });
}
