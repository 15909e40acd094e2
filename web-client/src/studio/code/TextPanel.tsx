import { json, jsonParseLinter } from "@codemirror/lang-json";
import { linter } from "@codemirror/lint";
import { keymap, lineNumbers } from "@codemirror/view";
import { useMemo, useRef, useState } from "react";
import type { Effect } from "../../sdk";
import { difference } from "../document/difference";
import { effectText } from "../document/json-text";
import { useFact, useStudio } from "../state/studio";
import { CodeEditor } from "./CodeEditor";

/** The effect as text. Only what was typed is applied, so a colleague's edits in the meantime stay. */
export function TextPanel({ isShown }: { isShown: boolean }) {
  const studio = useStudio();
  const effect = useFact(studio.workspace, (it) => (isShown ? it.effect : undefined));
  const [draft, setDraft] = useState<{ text: string; base: Effect }>();
  const [faults, setFaults] = useState<string[]>([]);
  const current = useMemo(() => (effect ? effectText(effect) : ""), [effect]);

  const discard = () => {
    setDraft(undefined);
    setFaults([]);
  };
  const apply = async () => {
    if (!draft) {
      return;
    }
    try {
      const typed: Effect = JSON.parse(draft.text);
      const problems = await studio.session.tryEdits([{ replaceEffect: { effect: typed } }]);
      setFaults(problems?.map(({ message }) => message) ?? ["The text can be applied once the server is back."]);
      const edits = problems?.length === 0 && difference(draft.base, typed);
      if (edits && (edits.length === 0 || (await studio.editEffect(edits)))) {
        setDraft((now) => (now === draft ? undefined : now && { ...now, base: typed }));
      }
    } catch (error) {
      setFaults([`Not valid JSON: ${(error as Error).message}`]);
    }
  };
  const latestApply = useRef(apply);
  latestApply.current = apply;
  const extensions = () => [
    json(),
    lineNumbers(),
    linter(jsonParseLinter()),
    keymap.of(["Mod-Enter", "Mod-s"].map((key) => ({ key, run: () => Boolean(latestApply.current()) }))),
  ];

  return (
    effect && (
      <div className="code-panel">
        <CodeEditor
          label="Effect text"
          text={draft?.text ?? current}
          extensions={extensions}
          onType={studio.isReadOnly ? undefined : (text) => setDraft({ text, base: draft?.base ?? effect })}
        />
        {draft && (
          <footer>
            <div role="alert">
              {faults.map((fault) => (
                <p key={fault} className="fault">
                  {fault}
                </p>
              ))}
              {faults.length === 0 && <p className="muted">Not applied yet. Ctrl+Enter applies it.</p>}
            </div>
            <button type="button" className="button" onClick={discard}>
              Discard
            </button>
            <button type="button" className="button primary" onClick={apply}>
              Apply
            </button>
          </footer>
        )}
      </div>
    )
  );
}
