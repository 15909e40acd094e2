import { StreamLanguage } from "@codemirror/language";
import { shader } from "@codemirror/legacy-modes/mode/clike";
import { lineNumbers } from "@codemirror/view";
import { useState } from "react";
import { useOnEvent } from "../../app/session/use-on-event";
import { useStore } from "../../app/shell/store";
import { GLSL } from "../catalogue/glsl-ports";
import { own } from "../document/records";
import { Empty, Waiting } from "../panels/Empty";
import { useInsight } from "../panels/use-insight";
import { selectedNames } from "../state/actions";
import { useStudio } from "../state/studio";
import { CodeEditor } from "./CodeEditor";
import { GlslEditor } from "./GlslEditor";

const extensions = () => [StreamLanguage.define(shader), lineNumbers()];

/** The code of the glsl node that is selected, and otherwise the generated shaders. */
export function ShaderPanel() {
  const studio = useStudio();
  const { graph, catalogue } = useStore(studio.structure);
  useStore(studio.selection);
  const name = selectedNames(studio).find((it) => own(graph.nodes, it)?.type === GLSL && !catalogue.isSubgraph(GLSL));
  return name === undefined ? <GeneratedShaders /> : <GlslEditor key={name} name={name} />;
}

/** The programs that the effect was compiled to, as the driver got them. */
function GeneratedShaders() {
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
