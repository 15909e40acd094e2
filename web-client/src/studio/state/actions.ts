import { showNotice } from "../../app/shell/Toasts";
import type { Edit, Effect, NodeType, Point } from "../../sdk";
import { applyEdits } from "../document/apply-edits";
import { holds, newId } from "../document/graphs";
import { own } from "../document/records";
import { addNode, type Purpose } from "../operations/adding";
import { copy, paste } from "../operations/clipboard";
import { remove } from "../operations/removing";
import { likelySlot, shiftBlock } from "../operations/stacking";
import { disconnect } from "../operations/wiring";
import { listingsIn, type Workspace, withOwnBlocks } from "../operations/workspace";
import { noteKey, sortKeys } from "./keys";
import type { ScreenPoint, Studio } from "./studio";

const NOTE_SIZE: Point = [240, 110];

export function selectedNames(studio: Studio): string[] {
  return sortKeys(studio.selection.get()).names.filter((name) => holds(studio.workspace.get().graph, name));
}

function pointerInGraph({ canvas }: Studio): Point {
  return canvas?.toGraph(canvas.focusPoint()) ?? [0, 0];
}

export function addOfType(studio: Studio, type: NodeType, at: ScreenPoint, purpose?: Purpose): void {
  const workspace = studio.workspace.get();
  const [x, y] = studio.canvas?.toGraph(at) ?? [0, 0];
  // A node that feeds an input stands to the left of where its wire was dropped.
  const wanted: Point = [purpose && "to" in purpose ? x - 220 : x, y - 16];
  const slot = purpose && "slot" in purpose ? purpose.slot : likelySlot(workspace, type, studio.selection.get());
  const { name, edits } = addNode(workspace, type, studio.canvas?.freeSpot(wanted) ?? wanted, purpose, slot);
  studio
    .edit(edits)
    .then((isTaken) => isTaken && slot && requestAnimationFrame(() => studio.canvas?.bringIntoView(name)));
  studio.select([name]);
}

export function addNote(studio: Studio): void {
  const id = newId();
  studio.edit([{ setNote: { id, note: { text: "", position: pointerInGraph(studio), size: NOTE_SIZE } } }]);
  studio.select([noteKey(id)]);
  studio.renaming.set(noteKey(id));
}

export function removeSelected(studio: Studio): void {
  const { notes, reroutes, wires } = sortKeys(studio.selection.get());
  let workspace = studio.workspace.get();
  const edits: Edit[] = [];
  // Each part builds on the one before, since two may change the same formula.
  const add = (operation: (now: Workspace) => Edit[]) => {
    const more = operation(workspace);
    const graph = applyEdits(workspace.graph, more);
    edits.push(...(graph ? more : []));
    workspace = { ...workspace, graph: graph ?? workspace.graph };
  };
  add((now) => remove(now, selectedNames(studio)));
  for (const wire of wires) {
    add((now) => disconnect(now, wire, (source) => source === wire.source));
  }
  add(() => notes.map((id) => ({ setNote: { id, note: null } })));
  add(() => reroutes.map((id) => ({ setReroute: { id, reroute: null } })));
  studio.edit(edits);
  studio.select([]);
}

export function copySelected(studio: Studio): Effect | undefined {
  const names = selectedNames(studio);
  const { notes } = sortKeys(studio.selection.get());
  const isEmpty = names.length + notes.length === 0;
  return isEmpty ? undefined : copy(studio.workspace.get(), new Set(names), new Set(notes), studio.positions());
}

export function pasteFragment(studio: Studio, fragment: Effect, corner = pointerInGraph(studio)): void {
  const spot = studio.canvas?.freeSpot(corner) ?? corner;
  const { names, shared, edits } = paste(studio.workspace.get(), fragment, spot, studio.selection.get());
  studio.storeAutoPositions();
  studio.editEffect([...shared, ...studio.forEffect(edits)]);
  studio.select(names);
}

export function duplicateSelected(studio: Studio): void {
  const fragment = copySelected(studio);
  const [x, y] = Object.values(fragment?.layout?.positions ?? {})[0] ?? pointerInGraph(studio);
  if (fragment) {
    pasteFragment(studio, fragment, [x + 40, y + 40]);
  }
}

export function mutableSelected(studio: Studio): string[] {
  const { graph, catalogue } = studio.workspace.get();
  return selectedNames(studio).filter((name) => {
    const node = own(graph.nodes, name);
    return node && catalogue.typeOf(node).canBeMuted;
  });
}

export function toggleMuted(studio: Studio, names = mutableSelected(studio)): void {
  const muted = names.some((name) => !own(studio.workspace.get().graph.nodes, name)?.muted);
  studio.edit(names.map((node) => ({ setMuted: { node, muted } })));
}

export function shiftSelected(studio: Studio, by: -1 | 1): void {
  const workspace = studio.workspace.get();
  const listing = listingsIn(workspace).find(({ name }) => studio.selection.get().has(name));
  studio.edit(listing ? shiftBlock(workspace, listing, by) : []);
}

export function nudgeSelected(studio: Studio, [right, down]: Point): void {
  const positions = studio.positions();
  studio.edit(
    selectedNames(studio).flatMap((name) => {
      const position = own(positions, name);
      return position ? { setPosition: { name, position: [position[0] + right, position[1] + down] as const } } : [];
    }),
  );
}

export function selectAll(studio: Studio): void {
  const { layout } = studio.workspace.get().graph;
  const placed = Object.keys(studio.positions());
  studio.select([...withOwnBlocks(studio.workspace.get(), placed), ...Object.keys(layout?.notes ?? {}).map(noteKey)]);
}

export function rename(studio: Studio, name: string, typed: string): void {
  const to = typed.trim();
  if (to === name || to === "") {
    return;
  }
  if (holds(studio.workspace.get().graph, to)) {
    showNotice(`The name "${to}" is taken.`);
    return;
  }
  studio.storeAutoPositions();
  const isSelected = studio.selection.get().has(name);
  studio.edit([{ rename: { name, to } }]).then((isTaken) => {
    if (isTaken && !studio.subgraph.get()) {
      studio.watchList.followRename(name, to);
    } else if (!isTaken && isSelected) {
      studio.select([name]);
    }
  });
  if (isSelected) {
    studio.select([to]);
  }
}
