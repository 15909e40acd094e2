import type { PointerEvent } from "react";
import { isSceneObject } from "../catalogue/catalogue";
import { followDrag } from "../controls/drag";
import { plainWire, wireTo } from "../document/formulas";
import { own } from "../document/records";
import type { Workspace } from "../operations/workspace";
import type { Studio } from "../state/studio";

function parentOf({ effect }: Workspace, name: string): string | undefined {
  return plainWire(own(effect.nodes, name)?.inputs?.parent)?.name;
}

function isObject({ effect, catalogue }: Workspace, name: string): boolean {
  const node = own(effect.nodes, name);
  return node !== undefined && isSceneObject(catalogue.typeOf(node));
}

/** The object, its parent, and so on up. */
function lineage(workspace: Workspace, name: string): Set<string> {
  const names = new Set([name]);
  for (const each of names) {
    names.add(parentOf(workspace, each) ?? name);
  }
  return names;
}

/**
 * Drags an object's line in the outline on to its new parent, or for none on to anything else there. It stays where it
 * stands in the world, or with Alt keeps its own numbers.
 */
export function dragToParent(studio: Studio, press: PointerEvent, node: string): void {
  const workspace = studio.workspace.get();
  const outline = press.currentTarget.closest(".outline");
  if (studio.isReadOnly || studio.subgraph.get() || !isObject(workspace, node)) {
    return;
  }
  let drop: { element: Element; parent: string | undefined } | undefined;
  followDrag(press, {
    move({ clientX, clientY }) {
      const under = document.elementFromPoint(clientX, clientY);
      const line = under?.closest<HTMLElement>("[data-line]");
      const name = line?.dataset.line ?? "";
      const parent = isObject(workspace, name) ? name : undefined;
      const element = parent === undefined ? outline : line;
      const isNew = parent !== parentOf(workspace, node) && !lineage(workspace, name).has(node);
      drop?.element.classList.remove("is-target");
      drop = element && isNew && outline?.contains(under) ? { element, parent } : undefined;
      drop?.element.classList.add("is-target");
      outline?.classList.add("is-dragging");
    },
    end(lift) {
      outline?.classList.remove("is-dragging");
      drop?.element.classList.remove("is-target");
      if (drop && lift?.altKey) {
        studio.edit([{ setInput: { node, input: "parent", value: drop.parent ? wireTo(drop.parent) : null } }]);
      } else if (drop && lift) {
        studio.reparent(node, drop.parent);
      }
    },
  });
}
