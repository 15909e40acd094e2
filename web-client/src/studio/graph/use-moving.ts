import type { EdgeChange, NodeChange } from "@xyflow/react";
import { useMemo, useReducer } from "react";
import type { Edit, Point } from "../../sdk";
import { newId } from "../document/graphs";
import { own } from "../document/records";
import { moveBlock } from "../operations/stacking";
import { fromId, sortKeys } from "../state/keys";
import { type Studio, useStudio } from "../state/studio";
import { markSlot, slotAt } from "./block-drag";
import type { FlowItems, FlowNode, WireEdge } from "./flow-items";

/** React Flow's handlers for selecting, moving and measuring. The document stays the one source of positions. */
export function useMoving(items: FlowItems) {
  const studio = useStudio();
  const [, redraw] = useReducer((count) => count + 1, 0);
  return useMemo(() => {
    let gesture: string | undefined;
    let isBoxing = false;

    const select = (changes: (NodeChange<FlowNode> | EdgeChange<WireEdge>)[], keyOf: (id: string) => string) => {
      const picks = changes.filter((change) => change.type === "select");
      const selection = new Set(studio.selection.get());
      for (const { id, selected } of picks) {
        selection[selected ? "add" : "delete"](keyOf(id));
      }
      if (picks.length > 0) {
        studio.select(selection);
      }
    };
    const looseBlock = (nodes: FlowNode[]) => {
      const card = nodes.length === 1 && nodes[0]?.type === "card" ? nodes[0].data.card : undefined;
      return card?.kind === "node" && card.part.type.canBeMuted ? card.name : undefined;
    };
    const pointOf = (event: object) => {
      const { clientX = 0, clientY = 0 } = event as Partial<MouseEvent>;
      return { x: clientX, y: clientY };
    };

    return {
      onNodesChange(changes: NodeChange<FlowNode>[]) {
        select(changes, fromId);
        const edits = changes.flatMap((it) =>
          it.type === "position" && it.position ? move(studio, fromId(it.id), it.position) : [],
        );
        // A note that is resized by its top left corner sends its own edits.
        studio.edit(gesture ? edits : [], { gesture });
        for (const change of changes) {
          if (change.type === "dimensions" && change.dimensions) {
            items.sizes.set(change.id, change.dimensions);
            redraw();
          }
        }
      },
      // A box selects nodes. The wires that it touches would be deleted with them.
      onEdgesChange: (changes: EdgeChange<WireEdge>[]) =>
        select(
          changes.filter((it) => !(isBoxing && it.type === "select" && it.selected)),
          (id) => fromId(id.split(":")[0] ?? ""),
        ),
      onSelectionStart() {
        isBoxing = true;
        studio.select([]);
      },
      onSelectionEnd() {
        isBoxing = false;
      },
      onPaneClick: () => studio.select([]),
      onNodeClick({ shiftKey, ctrlKey, metaKey, target }: React.MouseEvent, { id }: FlowNode) {
        if (!shiftKey && !ctrlKey && !metaKey && !(target as Element).closest(".block")) {
          studio.select([fromId(id)]);
        }
      },
      onNodeDragStart(_: object, __: FlowNode, nodes: FlowNode[]) {
        studio.select(nodes.map(({ id }) => fromId(id)));
        gesture = newId();
      },
      onNodeDrag(event: object, _: FlowNode, nodes: FlowNode[]) {
        const block = looseBlock(nodes);
        if (block !== undefined) {
          markSlot(studio, block, pointOf(event));
        }
      },
      onNodeDragStop(event: object, _: FlowNode, nodes: FlowNode[]) {
        const block = looseBlock(nodes);
        const slot = slotAt(pointOf(event));
        markSlot(studio, "", undefined);
        if (block !== undefined && slot) {
          studio.attempt((workspace) => studio.edit(moveBlock(workspace, block, undefined, slot), { gesture }));
        }
        gesture = undefined;
      },
    };
  }, [studio, items]);
}

function move(studio: Studio, key: string, { x, y }: { x: number; y: number }): Edit[] {
  const { layout } = studio.workspace.get().graph;
  const position: Point = [Math.round(x), Math.round(y)];
  const { notes, reroutes } = sortKeys([key]);
  const [id = ""] = [...notes, ...reroutes];
  const note = notes.length > 0 && own(layout?.notes, id);
  const reroute = reroutes.length > 0 && own(layout?.reroutes, id);
  if (note) {
    return [{ setNote: { id, note: { ...note, position } } }];
  }
  return [
    reroute ? { setReroute: { id, reroute: { ...reroute, position } } } : { setPosition: { name: key, position } },
  ];
}
