import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import { type Diagnostic, linter, setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, tooltips } from "@codemirror/view";
import { useRef, useState } from "react";
import type { Edit, Json } from "../../sdk";
import { withoutPlace } from "../state/problems";
import { useStudio } from "../state/studio";
import { CodeEditor } from "./CodeEditor";
import { formulaCompletions, formulaLanguage } from "./formula-language";

interface Props {
  label: string;
  /** The node whose input this is. */
  node: string;
  formula: string;
  /** It has just been opened over a plain value, and holds nothing that is stored. */
  isNew: boolean;
  editsFor(value: Json): Edit[];
  onClose(): void;
}

/** Checks a formula with the server as it is typed, and stores it on Enter or on leaving. A faulty one stays here. */
export function FormulaEditor(props: Props) {
  const studio = useStudio();
  const [draft, setDraft] = useState<string>();
  const [fault, setFault] = useState("");
  const latest = useRef({ ...props, draft });
  latest.current = { ...props, draft };

  const check = async (text: string) => {
    const edits = studio.forEffect(latest.current.editsFor(valueFor(text)));
    const [problem] = (await studio.session.tryEdits(edits)) ?? [];
    const isHere = problem?.node?.split("/").at(-1) === latest.current.node;
    const message = problem ? (isHere ? withoutPlace(problem.message) : problem.message) : "";
    return { message, column: isHere ? (problem?.column ?? 0) : 0 };
  };
  const commit = async (view: EditorView) => {
    if (latest.current.draft === undefined) {
      return;
    }
    const { editsFor, onClose } = latest.current;
    const text = view.state.doc.toString();
    const { message, column } = await check(text);
    if (view.state.doc.toString() === text) {
      setFault(message);
      view.dispatch(setDiagnostics(view.state, marksOf(text, message, column)));
    }
    if (!message) {
      studio.edit(editsFor(valueFor(text)));
      setDraft((now) => (now === text ? undefined : now));
      onClose();
    }
  };
  const revert = () => {
    setDraft(undefined);
    setFault("");
    latest.current.onClose();
    return true;
  };
  const diagnose = async (view: EditorView) => {
    const text = view.state.doc.toString();
    const { message, column } = latest.current.draft === undefined ? { message: "", column: 0 } : await check(text);
    if (view.state.doc.toString() === text) {
      setFault(message);
    }
    return marksOf(text, message, column);
  };

  const extensions = () => [
    formulaLanguage,
    EditorView.lineWrapping,
    autocompletion({ override: [formulaCompletions(studio)], icons: false }),
    tooltips({ parent: document.body }),
    linter(diagnose, { delay: 350, tooltipFilter: () => [] }),
    keymap.of([
      { key: "Enter", run: (view) => Boolean(commit(view)) },
      { key: "Tab", run: acceptCompletion },
      { key: "Escape", run: revert },
    ]),
    EditorView.domEventHandlers({ blur: (_, view) => void commit(view) }),
  ];

  return (
    <div className={fault ? "formula faulty" : "formula"}>
      <CodeEditor
        label={`${props.label} formula`}
        text={draft ?? props.formula}
        extensions={extensions}
        autoFocus={props.isNew}
        onType={studio.isReadOnly ? undefined : setDraft}
      />
      {fault && (
        <p className="fault" role="alert">
          {fault}
        </p>
      )}
    </div>
  );
}

/** Underlines the word at the fault's column, or all of the text if it has none. */
function marksOf(text: string, message: string, column: number): Diagnostic[] {
  const from = Math.max(Math.min(column - (text.trimStart().startsWith("=") ? 1 : 2), text.length - 1), 0);
  const length = column ? (/^[\p{L}\p{N}_]+/u.exec(text.slice(from))?.[0].length ?? 1) : text.length;
  return message ? [{ from, to: Math.min(from + length, text.length), severity: "error", message }] : [];
}

/**
 * A plain number, vector or colour is stored as one and gets its control, nothing gives the default back, and the keys
 * of a ramp are JSON.
 */
function valueFor(typed: string): Json {
  const text = typed.trim().replace(/^=/, "").trim();
  const [, width, parts = ""] = /^vec([234])\(([-\d.,\s]+)\)$/.exec(text) ?? [];
  const numbers = parts.split(",").map(Number.parseFloat);
  if (numbers.length === Number(width) && parts.split(",").every((part, index) => Number(part) === numbers[index])) {
    return numbers;
  }
  if (/^#([\da-f]{6}|[\da-f]{8})$/i.test(text)) {
    return text;
  }
  if (text.startsWith("[") || text.startsWith("{") || /^-?\d+(\.\d+)?$/.test(text)) {
    try {
      return JSON.parse(text);
    } catch {
      // The server says what is wrong with it.
    }
  }
  return text === "" ? null : typed.trimStart().startsWith("=") ? typed : `=${typed}`;
}
