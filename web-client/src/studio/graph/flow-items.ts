import type { Edge, Node } from "@xyflow/react";
import type { Layout, Note, Point } from "../../sdk";
import { colorOf } from "../catalogue/port-types";
import { entries, own, same, type Table } from "../document/records";
import { handleId, noteKey, rerouteKey, toId, wireKey } from "../state/keys";
import type { Card, Wire } from "./cards";
import { measure } from "./measures";

export type CardNode = Node<{ card: Card }, "card">;
export type NoteNode = Node<{ id: string; note: Note }, "note">;
export type RerouteNode = Node<{ color: string }, "reroute">;
export type FlowNode = CardNode | NoteNode | RerouteNode;
export type WireEdge = Edge<{ wire: Wire; through: Point[] }, "wire">;

type Size = { width: number; height: number };

/** Turns the graph into what React Flow draws. What has not changed keeps its identity, and so is not drawn again. */
export class FlowItems {
  /** As React Flow has measured them, by id. */
  readonly sizes = new Map<string, Size>();
  #nodes = new Map<string, FlowNode>();
  #edges = new Map<string, WireEdge>();

  nodes(
    cards: readonly Card[],
    wires: readonly Wire[],
    layout: Layout | undefined,
    positions: Table<Point>,
    selection: ReadonlySet<string>,
  ): FlowNode[] {
    const common = (key: string, [x, y]: Point) => ({
      id: toId(key),
      position: { x, y },
      selected: selection.has(key),
      measured: this.sizes.get(toId(key)),
    });
    const notes = entries(layout?.notes).map(([id, note]): FlowNode => {
      const [width, height] = note.size;
      return { ...common(noteKey(id), note.position), type: "note", data: { id, note }, width, height, zIndex: -1 };
    });
    const placed = cards.flatMap((card): FlowNode[] => {
      const position = own(positions, card.name);
      const old = this.#nodes.get(toId(card.name));
      if (position && old?.type === "card" && same(old.data.card, card)) {
        return [{ ...old, ...common(card.name, position) }];
      }
      const { width, height } = measure(card);
      const drawn = { type: "card" as const, data: { card }, ariaLabel: card.name, width, initialHeight: height };
      return position ? [{ ...common(card.name, position), ...drawn }] : [];
    });
    const reroutes = entries(layout?.reroutes).flatMap(([id, reroute]): FlowNode[] => {
      const wire = wires.find((it) => isOf(it, reroute));
      const drawn = { type: "reroute" as const, origin: [0.5, 0.5] as [number, number], ariaLabel: "Reroute point" };
      return wire
        ? [{ ...common(rerouteKey(id), reroute.position), ...drawn, data: { color: colorOf(wire.type) } }]
        : [];
    });
    this.#nodes = kept(this.#nodes, [...notes, ...placed, ...reroutes]);
    return [...this.#nodes.values()];
  }

  edges(wires: readonly Wire[], points: Layout["reroutes"], selection: ReadonlySet<string>): WireEdge[] {
    const reroutes = Object.values(points ?? {}).toSorted((a, b) => a.position[0] - b.position[0]);
    const edges = wires.map((wire): WireEdge => {
      const key = wireKey(wire.source, wire);
      return {
        id: `${toId(key)}:${handleId(wire.card, wire.member)}`,
        type: "wire",
        source: toId(wire.source),
        sourceHandle: handleId(wire.source, wire.member),
        target: toId(wire.card),
        targetHandle: handleId(wire.node, wire.input),
        selected: selection.has(key),
        reconnectable: wire.isPlain && "target",
        ariaLabel: `Wire from ${wire.source} to ${wire.input} of ${wire.node}`,
        data: { wire, through: reroutes.filter((it) => isOf(wire, it)).map(({ position }) => position) },
      };
    });
    this.#edges = kept(this.#edges, edges);
    return [...this.#edges.values()];
  }
}

function isOf(wire: Wire, { source, node, input }: Pick<Wire, "source" | "node" | "input">): boolean {
  return wire.source === source && wire.node === node && wire.input === input;
}

function kept<Item extends { id: string; data?: unknown }>(
  before: Map<string, Item>,
  items: Item[],
): Map<string, Item> {
  return new Map(
    items.map((item) => {
      const old = before.get(item.id);
      const next = old && same(old.data, item.data) ? { ...item, data: old.data } : item;
      return [item.id, old && same(old, next) ? old : next];
    }),
  );
}
