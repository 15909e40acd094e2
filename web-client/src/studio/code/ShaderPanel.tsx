import { StreamLanguage } from "@codemirror/language";
import { shader } from "@codemirror/legacy-modes/mode/clike";
import { lineNumbers } from "@codemirror/view";
import { useState } from "react";
import { useOnEvent } from "../../app/session/use-on-event";
import { Empty, Waiting } from "../panels/Empty";
import { useInsight } from "../panels/use-insight";
import { useStudio } from "../state/studio";
import { CodeEditor } from "./CodeEditor";

const extensions = () => [StreamLanguage.define(shader), lineNumbers()];

/** The programs that the effect was compiled to, as the driver got them. */
export function ShaderPanel() {
  const { session } = useStudio();
  const revision = useOnEvent(session, "effect", () => session.revision);
  const shaders = useInsight({ shaders: true }, (insight) => insight.revision < revision)?.shaders;
  const [chosen, choose] = useState(0);
  const shown = shaders?.[chosen] ?? shaders?.[0];
  if (!shaders || !shown) {
    return shaders ? (
      <Empty title="No generated code">Nothing in this effect varies by particle or by pixel.</Empty>
    ) : (
      <Waiting />
    );
  }
  return (
    <div className="code-panel">
      <header>
        <select
          aria-label="Shader"
          value={shaders.indexOf(shown)}
          onChange={({ target }) => choose(Number(target.value))}
        >
          {[...shaders.entries()].map(([index, { node, purpose, stage }]) => (
            <option key={index} value={index}>
              {node} · {purpose} · {stage}
            </option>
          ))}
        </select>
        <span className="muted">Numbers reach it as uniforms, so changing one compiles nothing.</span>
      </header>
      <CodeEditor key={chosen} startAt="void main(" label="Generated GLSL" text={shown.glsl} extensions={extensions} />
    </div>
  );
}
