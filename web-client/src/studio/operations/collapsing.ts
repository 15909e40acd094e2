import type { Edit, Json, Parameter, Point, Subgraph } from "../../sdk";
import { widthOf } from "../catalogue/port-types";
import { itemsOf, mentionsIn, wireTo } from "../document/formulas";
import { inputsIn, nameMaker, OUTPUT } from "../document/graphs";
import { entries, filterKeys, keysOf, mapValues, own, type Table } from "../document/records";
import { Impossible, listingsIn, offerOf, valueAt, type Workspace } from "./workspace";

/**
 * Moves nodes of the effect's own graph into a new sub-graph, and puts one use of it in their place. They keep their
 * names, by which the server knows them for the same nodes and keeps their random streams.
 */
export function collapse(workspace: Workspace, names: ReadonlySet<string>, type: string, positions: Table<Point>) {
  const { graph, catalogue } = workspace;
  const nodes = filterKeys(graph.nodes, (name) => names.has(name));
  const isInside = (name: string) => own(nodes, name) !== undefined;
  if (catalogue.find(type)) {
    throw new Impossible(`There is already a node type called "${type}".`);
  }
  const fixture = entries(nodes).find(([, node]) => {
    const { kind, canBeMuted } = catalogue.typeOf(node);
    return kind !== "function" && !canBeMuted;
  });
  if (fixture || keysOf(nodes).length === 0) {
    throw new Impossible(`A sub-graph holds functions and blocks${fixture ? `, and "${fixture[0]}" is neither` : ""}.`);
  }

  const blocks = listingsIn(workspace).filter(({ name }) => isInside(name));
  const readOutside = namesRead(inputsIn(graph).filter(({ node }) => !isInside(node))).filter(isInside);
  const readInside = namesRead(inputsIn({ ...graph, nodes }));
  const ends = readOutside.length > 0 ? readOutside : keysOf(nodes).filter((name) => !readInside.includes(name));
  const values = ends.filter((name) => !blocks.some((block) => block.name === name));
  const [first] = blocks;
  if (values.length !== (first ? 0 : 1)) {
    throw new Impossible(
      `A sub-graph gives one value or a run of blocks, and these give ${ends.map((it) => `"${it}"`).join(", ")}.`,
    );
  }
  const items = first ? itemsOf(valueAt(workspace, first)) : [];
  const start = items.indexOf(first?.item ?? "");
  if (
    blocks.some((it, index) => it.node !== first?.node || it.input !== first.input || items[start + index] !== it.item)
  ) {
    throw new Impossible("The blocks of a sub-graph must stand next to one another in one list.");
  }

  const inputs = Object.fromEntries(
    readInside
      .filter((name) => !isInside(name))
      .flatMap((name) => {
        const input = inputFor(workspace, name);
        return input ? [[name, input]] : [];
      }),
  );
  // A use that takes the name of the node whose value it gives leaves every formula outside as it is.
  const name = values[0] ?? nameMaker(graph)(type);
  const result = first ? { blocks: blocks.map(({ item }) => item) } : { output: wireTo(name) };
  const subgraph: Subgraph = { inputs, nodes, ...result };
  const position = own(positions, name);
  const edits: Edit[] = [
    ...keysOf(nodes).map((old) => ({ removeNode: { name: old } })),
    { putSubgraph: { name: type, subgraph } },
    { putNode: { name, type, inputs: mapValues(inputs, (_, input) => wireTo(input)) } },
    ...(first
      ? [{ insertItem: { node: first.node, input: first.input, item: wireTo(name), before: first.item } }]
      : []),
    ...blocks.map(({ node, input, item }) => ({ removeItem: { node, input, item } })),
    ...(position && name !== OUTPUT ? [{ setPosition: { name, position } }] : []),
  ];
  return { name, edits };
}

function namesRead(inputs: { value: Json }[]): string[] {
  return [...new Set(inputs.flatMap(({ value }) => mentionsIn(value).map(({ name }) => name)))];
}

/** What has no plain type gets no input: the inside goes on reading it from the effect, by name. */
function inputFor(workspace: Workspace, name: string): Parameter | undefined {
  const { type, node } = offerOf(workspace, name);
  const isPlain = node && (type === "float" || type === "bool" || widthOf(type));
  return own(workspace.graph.parameters, name) ?? (isPlain ? { type, value: type === "bool" ? false : 1 } : undefined);
}
