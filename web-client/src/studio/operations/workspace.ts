import type { Effect, Json, Port } from "../../sdk";
import type { Catalogue } from "../catalogue/catalogue";
import type { Offer } from "../catalogue/port-types";
import { itemsOf, plainWire } from "../document/formulas";
import type { Graph } from "../document/graphs";
import { entries, own } from "../document/records";

/** What an operation needs to know. It gives edits for `graph`, which is the effect's own or the open sub-graph. */
export interface Workspace {
  readonly effect: Effect;
  readonly graph: Graph;
  readonly catalogue: Catalogue;
  /** The type that the server last found a node to give. */
  readonly knownType: (name: string) => string | undefined;
}

/** An input of a node. */
export interface Socket {
  readonly node: string;
  readonly input: string;
}

/** A place in a list: before an item, or last. */
export interface Slot extends Socket {
  readonly before?: string | undefined;
}

/** A node's place in a list. */
export interface Listing extends Socket {
  readonly item: string;
  readonly name: string;
}

/** An operation that cannot be made, with the reason in words for the user. */
export class Impossible extends Error {}

export function portOf({ graph, catalogue }: Workspace, { node, input }: Socket): Port | undefined {
  const found = own(graph.nodes, node);
  return found && catalogue.typeOf(found).inputs.find(({ name }) => name === input);
}

export function valueAt({ graph }: Workspace, { node, input }: Socket): Json | undefined {
  return own(own(graph.nodes, node)?.inputs, input);
}

export function offerOf(workspace: Workspace, name: string, member = ""): Offer {
  const { graph, catalogue, knownType } = workspace;
  const found = own(graph.nodes, name);
  if (!found) {
    return { type: own(graph.parameters, name)?.type ?? (own(graph.assets, name) ? "asset" : "any") };
  }
  const node = catalogue.typeOf(found);
  const { type = "any" } = node.outputs.find((output) => output.name === member) ?? node.outputs[0] ?? {};
  return { type: type === "any" ? (knownType(name) ?? type) : type, node };
}

/** Every list input of the graph. */
export function listsIn({ graph, catalogue }: Workspace): (Socket & { port: Port })[] {
  return entries(graph.nodes).flatMap(([node, found]) =>
    catalogue
      .typeOf(found)
      .inputs.filter(({ type }) => type === "list")
      .map((port) => ({ node, input: port.name, port })),
  );
}

export function listingsIn(workspace: Workspace): Listing[] {
  return listsIn(workspace).flatMap(({ node, input }) =>
    itemsOf(valueAt(workspace, { node, input })).flatMap((item) => {
      const name = plainWire(item)?.name;
      return name !== undefined && own(workspace.graph.nodes, name) ? { node, input, item, name } : [];
    }),
  );
}

/** The names, and the blocks that stand in their lists and in no other. */
export function withOwnBlocks(workspace: Workspace, names: Iterable<string>): Set<string> {
  const all = new Set(names);
  const listings = listingsIn(workspace);
  for (const { name } of listings.filter(({ node }) => all.has(node))) {
    if (listings.every((other) => other.name !== name || all.has(other.node))) {
      all.add(name);
    }
  }
  return all;
}
