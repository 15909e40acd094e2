import type { Edit, NodeType, Point } from "../../sdk";
import { mismatch } from "../catalogue/port-types";
import { itemsOf, wireTo } from "../document/formulas";
import {
  Impossible,
  type Listing,
  listingsIn,
  listsIn,
  offerOf,
  portOf,
  type Slot,
  valueAt,
  type Workspace,
} from "./workspace";

export function slotRefusal(workspace: Workspace, name: string, slot: Slot): string | undefined {
  const port = portOf(workspace, slot);
  return port && mismatch(offerOf(workspace, name), port, workspace.catalogue)?.replace("this wire carries", "this is");
}

/** Puts a block in a list, and takes it from the one that it was dragged from. */
export function moveBlock(workspace: Workspace, name: string, from: Listing | undefined, to: Slot): Edit[] {
  const refusal = slotRefusal(workspace, name, to);
  if (refusal) {
    throw new Impossible(refusal);
  }
  const fields = { node: to.node, input: to.input, item: from?.item ?? wireTo(name), before: to.before };
  if (from?.node === to.node && from.input === to.input) {
    return [{ moveItem: fields }];
  }
  return [...(from ? [taken(from)] : []), { insertItem: fields }, { setPosition: { name, position: null } }];
}

export function detachBlock(from: Listing, position: Point): Edit[] {
  return [taken(from), { setPosition: { name: from.name, position } }];
}

function taken({ node, input, item }: Listing): Edit {
  return { removeItem: { node, input, item } };
}

/** Moves a block one place up (-1) or down (1). */
export function shiftBlock(workspace: Workspace, listing: Listing, by: -1 | 1): Edit[] {
  const { node, input, item } = listing;
  const items = itemsOf(valueAt(workspace, listing));
  const to = items.indexOf(item) + by;
  return to < 0 || to >= items.length ? [] : [{ moveItem: { node, input, item, before: items[by < 0 ? to : to + 1] } }];
}

/** Where a new block most likely belongs: after a selected block, in a selected node, or in the only node that fits. */
export function likelySlot(workspace: Workspace, type: NodeType, selected: ReadonlySet<string>): Slot | undefined {
  const fitting = listsIn(workspace).filter(({ port }) => workspace.catalogue.fits(type, port));
  const chosen = listingsIn(workspace).filter(({ name }) => selected.has(name));
  const neighbour = chosen.findLast((it) => fitting.some(({ node, input }) => node === it.node && input === it.input));
  if (neighbour) {
    const items = itemsOf(valueAt(workspace, neighbour));
    return { node: neighbour.node, input: neighbour.input, before: items[items.indexOf(neighbour.item) + 1] };
  }
  const isAlone = new Set(fitting.map(({ node }) => node)).size === 1;
  const list = fitting.find(({ node }) => isAlone || selected.has(node) || chosen.some((it) => it.node === node));
  return list && { node: list.node, input: list.input };
}
