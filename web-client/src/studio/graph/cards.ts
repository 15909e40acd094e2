import type { EffectNode, Json, NodeType, Parameter, Port } from "../../sdk";
import { isPoseOverride } from "../catalogue/catalogue";
import { itemsOf, mentionsIn, plainWire } from "../document/formulas";
import { holds, inputsIn } from "../document/graphs";
import { entries, own } from "../document/records";
import { listingsIn, offerOf, type Socket, type Workspace } from "../operations/workspace";

/** A node as it is drawn: a card of its own, or a block in another's stack. */
export interface Part {
  readonly name: string;
  readonly node: EffectNode;
  readonly type: NodeType;
  readonly rows: readonly Row[];
  /** Its named outputs that show. Those that every scene object has show only while they are read. */
  readonly outputs: NodeType["outputs"];
  /** How many inputs and outputs show only while it is expanded. */
  readonly spareRows: number;
  readonly isExpanded: boolean;
  /** It stands in more than one place, and a change shows in all. */
  readonly isShared: boolean;
  readonly stacks: readonly Stack[];
}

export interface Row {
  readonly port: Port;
  readonly value: Json | undefined;
  readonly isWired: boolean;
}

export interface Stack {
  readonly port: Port;
  /** An item that is not a plain wire to a block has no part. */
  readonly items: readonly { readonly item: string; readonly part: Part | undefined }[];
}

export type Card =
  | { readonly kind: "node"; readonly name: string; readonly part: Part }
  | { readonly kind: "parameter"; readonly name: string; readonly parameter: Parameter }
  | { readonly kind: "asset"; readonly name: string };

export interface Wire extends Socket {
  readonly source: string;
  readonly member: string;
  /** The card that shows the input. */
  readonly card: string;
  readonly type: string;
  /** False for one name of a longer formula. */
  readonly isPlain: boolean;
}

/** A node with more inputs than this shows only its first few, and those that are set. */
const FEW_INPUTS = 3;
const ALWAYS_SHOWN = 2;

export function cardsOf(workspace: Workspace, expanded: ReadonlySet<string>): { cards: Card[]; wires: Wire[] } {
  const { graph, catalogue } = workspace;
  const stacked = new Map<string, number>();
  for (const { name } of listingsIn(workspace)) {
    stacked.set(name, (stacked.get(name) ?? 0) + 1);
  }

  const read = new Set(
    inputsIn(graph).flatMap(({ value }) => mentionsIn(value).map((it) => `${it.member} ${it.name}`)),
  );
  const poseOutputs = new Set(catalogue.find("group")?.outputs.map(({ name }) => name));

  const partOf = (name: string, node: EffectNode, isBlock: boolean): Part => {
    const type = catalogue.typeOf(node);
    const isStack = (port: Port) => port.type === "list" && !isBlock;
    const all = type.inputs.filter((port) => !isStack(port)).map((port) => rowOf(port, own(node.inputs, port.name)));
    const common = all.filter(({ port }) => !isPoseOverride(type, port));
    const shown = type.kind === "function" || common.length <= FEW_INPUTS ? common : common.slice(0, ALWAYS_SHOWN);
    const usual = all.filter((row) => shown.includes(row) || row.value !== undefined);
    const outputs = type.outputs.slice(1);
    const usualOutputs = outputs.filter((it) => !poseOutputs.has(it.name) || read.has(`${it.name} ${name}`));
    const isExpanded = expanded.has(name);
    const stacks = type.inputs.filter(isStack).map((port) => ({
      port,
      items: itemsOf(own(node.inputs, port.name)).map((item) => {
        const wired = plainWire(item)?.name ?? "";
        const block = own(graph.nodes, wired);
        return { item, part: block && partOf(wired, block, true) };
      }),
    }));
    return {
      name,
      node,
      type,
      rows: isExpanded ? all : usual,
      outputs: isExpanded ? outputs : usualOutputs,
      spareRows: all.length - usual.length + outputs.length - usualOutputs.length,
      isExpanded,
      isShared: (stacked.get(name) ?? 0) > 1,
      stacks,
    };
  };
  const rowOf = (port: Port, value: Json | undefined): Row => ({
    port,
    value,
    isWired: mentionsIn(value).some(({ name }) => holds(graph, name)),
  });

  const parts = entries(graph.nodes).flatMap(([name, node]) => (stacked.has(name) ? [] : partOf(name, node, false)));
  const wires = new Map<string, Wire>();
  for (const card of parts) {
    for (const { name: node, rows } of withBlocks(card)) {
      for (const { port, value } of rows.filter(({ isWired }) => isWired)) {
        for (const { name: source, member: dotted } of mentionsIn(value)) {
          const { type, node: from } = offerOf(workspace, source, dotted);
          const member = from?.outputs.some(({ name }) => name === dotted) ? dotted : "";
          const isPlain = plainWire(value)?.member === member;
          const wire = { source, member, card: card.name, node, input: port.name, type, isPlain };
          if (holds(graph, source) && !stacked.has(source)) {
            wires.set(JSON.stringify(wire), wire);
          }
        }
      }
    }
  }
  const cards: Card[] = [
    ...entries(graph.assets).map(([name]) => ({ kind: "asset" as const, name })),
    ...entries(graph.parameters).map(([name, parameter]) => ({ kind: "parameter" as const, name, parameter })),
    ...parts.map((part) => ({ kind: "node" as const, name: part.name, part })),
  ];
  return { cards, wires: [...wires.values()] };
}

export function withBlocks(part: Part): Part[] {
  return [part, ...part.stacks.flatMap(({ items }) => items.flatMap((item) => item.part ?? []))];
}
