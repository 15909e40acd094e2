import { ChevronRight, Ellipsis, Maximize, Plus, Sparkles, StickyNote } from "lucide-react";
import type { MouseEvent } from "react";
import { useStore } from "../../app/shell/store";
import { isSceneObject } from "../catalogue/catalogue";
import { IconButton } from "../controls/IconButton";
import { entries } from "../document/records";
import { addStarter } from "../operations/adding";
import { addNote } from "../state/actions";
import { useFact, useStudio } from "../state/studio";

export function GraphTools() {
  const studio = useStudio();
  const subgraph = useStore(studio.subgraph);
  const under = ({ currentTarget }: MouseEvent) => {
    const { left, bottom } = currentTarget.getBoundingClientRect();
    return { x: left, y: bottom + 8 };
  };
  return (
    <div className="graph-tools" onPointerMove={(event) => event.stopPropagation()}>
      <div className="tool-group">
        {!studio.isReadOnly && (
          <>
            <button
              type="button"
              className="tool"
              onClick={(event) => studio.popup.set({ kind: "palette", at: under(event) })}
            >
              <Plus />
              Add node
              <kbd aria-hidden>Tab</kbd>
            </button>
            <IconButton icon={StickyNote} label="Add note" keys="C" onClick={() => addNote(studio)} />
          </>
        )}
        <IconButton icon={Maximize} label="Zoom to fit" onClick={() => studio.canvas?.show([])} />
        <IconButton
          icon={Ellipsis}
          label="More"
          onClick={(event) => studio.popup.set({ kind: "menu", at: under(event) })}
        />
      </div>
      {subgraph && (
        <nav className="tool-group" aria-label="Open graph">
          <button type="button" className="tool" onClick={() => studio.open("")}>
            Effect
          </button>
          <ChevronRight className="muted" />
          <strong className="tool">{subgraph}</strong>
        </nav>
      )}
    </div>
  );
}

/** Says what to do in a graph that draws nothing yet. */
export function GraphHints({ isArranging }: { isArranging: boolean }) {
  const studio = useStudio();
  const isBare = useFact(studio.structure, ({ effect, graph, catalogue }) => {
    const isSetting = (kind: string) => ["scene", "camera", "light", "post"].includes(kind);
    const types = entries(graph.nodes).map(([, node]) => catalogue.typeOf(node));
    return (
      graph === effect && types.every((type) => isSetting(type.kind) || (isSceneObject(type) && type.kind === "group"))
    );
  });
  const start = () => {
    const { canvas } = studio;
    const { name, edits } = addStarter(
      studio.workspace.get(),
      canvas?.freeSpot(canvas.toGraph(canvas.focusPoint())) ?? [0, 0],
    );
    studio.edit(edits).then(() => studio.canvas?.show([name]));
    studio.select([name]);
    canvas?.focus();
  };
  if (isArranging) {
    return (
      <p className="graph-hint busy" role="status">
        <span className="spinner" />
        Laying out the graph
      </p>
    );
  }
  return (
    isBare &&
    !studio.isReadOnly && (
      <section className="graph-hint" aria-label="Getting started">
        <h2>Start with some particles</h2>
        <p className="for-mouse">
          Or press <kbd>Tab</kbd> over the graph to search all nodes.
        </p>
        <button type="button" className="button primary" onClick={start}>
          <Sparkles />
          Add a particle system
        </button>
      </section>
    )
  );
}
