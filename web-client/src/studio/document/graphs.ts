import type { Edit, Effect, EffectNode, Json, Subgraph } from "../../sdk";
import { RESERVED_NAMES } from "./formulas";
import { entries, keysOf, own } from "./records";

/**
 * The effect's own graph or the inside of a sub-graph, in one shape. A sub-graph's inputs are its parameters, and what
 * it gives is the one input of a node called {@link OUTPUT}.
 */
export type Graph = Effect;

/** No name has a backtick. */
export const OUTPUT = "`output`";

const insides = new WeakMap<Subgraph, Graph>();

/** The empty name is that of the effect's own graph. */
export function graphOf(effect: Effect, subgraph: string): Graph | undefined {
  const found = own(effect.subgraphs, subgraph);
  if (!found) {
    return subgraph ? undefined : effect;
  }
  const inside = insides.get(found) ?? { ...asEffect(found), nodes: { ...found.nodes, [OUTPUT]: outputNode(found) } };
  insides.set(found, inside);
  return inside;
}

export function asEffect({ inputs, nodes = {}, layout }: Subgraph): Effect {
  return { format: 1, parameters: inputs, nodes, layout };
}

function outputNode(subgraph: Subgraph): EffectNode {
  return { type: OUTPUT, inputs: { [subgraph.output === undefined ? "blocks" : "value"]: resultOf(subgraph) } };
}

/** A file may leave out the `=` here. */
export function resultOf({ output, blocks = [] }: Subgraph): string | string[] {
  const formula = (text: string) => (text.trimStart().startsWith("=") ? text : `=${text}`);
  return output === undefined ? blocks.map(formula) : formula(output);
}

export function withResult({ output: _, blocks: __, ...rest }: Subgraph, result: Json): Subgraph {
  return Array.isArray(result) ? { ...rest, blocks: result } : { ...rest, output: String(result) };
}

export function namesIn(graph: Graph): string[] {
  return keysOf(graph.assets, graph.parameters, graph.nodes);
}

export function holds(graph: Graph, name: string): boolean {
  return [graph.nodes, graph.parameters, graph.assets].some((table) => own<unknown>(table, name) !== undefined);
}

/** Every input that the graph sets. */
export function inputsIn(graph: Graph): { node: string; input: string; value: Json }[] {
  return entries(graph.nodes).flatMap(([node, { inputs }]) =>
    entries(inputs).map(([input, value]) => ({ node, input, value })),
  );
}

/** Hands out names that nothing in the effect has, in any of its graphs. */
export function nameMaker(effect: Effect): (wanted: string) => string {
  const inner = entries(effect.subgraphs).flatMap(([, subgraph]) => namesIn(asEffect(subgraph)));
  const taken = new Set([...RESERVED_NAMES, ...namesIn(effect), ...inner]);
  return (wanted) => {
    const stem = wanted.replace(/(?<=\D)_\d+$/, "").slice(0, 120);
    let name = wanted;
    for (let count = 2; taken.has(name); count++) {
      name = `${stem}_${count}`;
    }
    taken.add(name);
    return name;
  };
}

export function within(subgraph: string, edits: readonly Edit[]): Edit[] {
  return edits.map((edit) => (subgraph ? { inSubgraph: { subgraph, edit } } : edit));
}

/** For notes and reroutes, which two people may add at once. */
export function newId(): string {
  return Math.random().toString(36).slice(2, 10);
}
