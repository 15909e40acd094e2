// What the server will make of an edit, so that it can be shown before the answer comes. The server alone checks it.
import type { Edit, Effect, EffectNode, Json, Layout, Subgraph } from "../../sdk";
import { moveKey } from "../../sdk/merge-patch";
import { itemsOf, withNamesChanged } from "./formulas";
import { asEffect, holds, OUTPUT, resultOf, withResult } from "./graphs";
import { filterKeys, mapKeys, mapValues, own, same, type Table, withKey } from "./records";

type Operation = Edit extends infer Each ? (Each extends unknown ? keyof Each : never) : never;
type Fields<Name extends Operation> = Extract<Edit, Record<Name, unknown>>[Name];

/** An edit named something that is not there. */
class Missing extends Error {}

const OPERATIONS: { [Name in Operation]: (effect: Effect, fields: Fields<Name>) => Effect } = {
  setInput: (effect, { node, input, value }) =>
    changeNode(effect, node, (old) => ({ ...old, inputs: withKey(old.inputs, input, value) })),
  putNode: (effect, { name, type, inputs, salt, before }) => {
    const old = own(effect.nodes, name);
    const kept = old?.type === type ? old : { comment: old?.comment };
    const node = { ...kept, type, inputs: filterKeys(inputs, (_, value) => value !== null) };
    const nodes = withKey(effect.nodes, name, salt === undefined ? node : { ...node, salt });
    return { ...effect, nodes: old || before === undefined ? nodes : (moveKey(nodes, [name], before) as typeof nodes) };
  },
  removeNode: (effect, { name }) => ({ ...effect, nodes: without(effect.nodes, name) }),
  insertItem: (effect, { node, input, item, before }) =>
    changeList(effect, node, input, (items) => inserted(items, item, before)),
  moveItem: (effect, { node, input, item, before }) =>
    changeList(effect, node, input, (items) =>
      item === before ? items : inserted(removed(items, item), item, before),
    ),
  removeItem: (effect, { node, input, item }) => changeList(effect, node, input, (items) => removed(items, item)),
  setParameter: (effect, { name, value }) => ({
    ...effect,
    parameters: withKey(effect.parameters, name, { ...existing(effect.parameters, name), value }),
  }),
  putParameter: (effect, { name, parameter }) => ({
    ...effect,
    parameters: withKey(effect.parameters, name, parameter),
  }),
  removeParameter: (effect, { name }) => ({ ...effect, parameters: without(effect.parameters, name) }),
  putAsset: (effect, { name, source }) => ({ ...effect, assets: withKey(effect.assets, name, source) }),
  removeAsset: (effect, { name }) => ({ ...effect, assets: without(effect.assets, name) }),
  putSubgraph: (effect, { name, subgraph }) => ({ ...effect, subgraphs: withKey(effect.subgraphs, name, subgraph) }),
  removeSubgraph: (effect, { name }) => ({ ...effect, subgraphs: without(effect.subgraphs, name) }),
  rename: (effect, { name, to }) => {
    const seesIt = (subgraph: Subgraph) => !holds(asEffect(subgraph), name);
    return {
      ...renamed(effect, name, to),
      subgraphs: mapValues(effect.subgraphs, (it) => (seesIt(it) ? followRename(it, name, to) : it)),
    };
  },
  setMuted: (effect, { node, muted }) => changeNode(effect, node, (old) => ({ ...old, muted })),
  setComment: (effect, { node, comment }) => changeNode(effect, node, (old) => ({ ...old, comment })),
  setPosition: (effect, { name, position }) =>
    changeLayout(effect, { positions: withKey(effect.layout?.positions, name, position) }),
  setNote: (effect, { id, note }) => changeLayout(effect, { notes: withKey(effect.layout?.notes, id, note) }),
  setReroute: (effect, { id, reroute }) =>
    changeLayout(effect, { reroutes: withKey(effect.layout?.reroutes, id, reroute) }),
  // The server works out the new local pose.
  reparent: (effect) => effect,
  putTake: (effect, { name, take }) => ({ ...effect, takes: withKey(effect.takes, name, take) }),
  removeTake: (effect, { name }) => ({ ...effect, takes: without(effect.takes, name) }),
  inSubgraph: (effect, { subgraph, edit }) => {
    const old = existing(effect.subgraphs, subgraph);
    const changed = withInside(old, applyOne(asEffect(old), edit));
    if (!("rename" in edit)) {
      return { ...effect, subgraphs: withKey(effect.subgraphs, subgraph, changed) };
    }
    const { name, to } = edit.rename;
    const use = (node: EffectNode) =>
      node.type === subgraph ? { ...node, inputs: mapKeys(node.inputs, (key) => (key === name ? to : key)) } : node;
    const all = withKey(effect.subgraphs, subgraph, followRename(changed, name, to));
    const subgraphs = mapValues(all, (it) => ({ ...it, nodes: mapValues(it.nodes, use) }));
    return { ...effect, subgraphs, nodes: mapValues(effect.nodes, use) };
  },
  setResult: (effect, { subgraph, value }) => ({
    ...effect,
    subgraphs: withKey(effect.subgraphs, subgraph, withResult(existing(effect.subgraphs, subgraph), value)),
  }),
  setDetails: (effect, details) => ({ ...effect, ...filterKeys(details, (_, value) => value !== undefined) }),
  replaceEffect: (_, { effect }) => effect,
};

/** The effect after all of the edits, or undefined when one of them names something that is not there. */
export function applyEdits(effect: Effect, edits: readonly Edit[]): Effect | undefined {
  try {
    // A drag of many nodes would otherwise copy all positions once for each.
    const moves = edits.flatMap((edit) => ("setPosition" in edit && edit.setPosition.position ? edit.setPosition : []));
    if (moves.length === edits.length) {
      const moved = Object.fromEntries(moves.flatMap(({ name, position }) => (position ? [[name, position]] : [])));
      return changeLayout(effect, { positions: { ...effect.layout?.positions, ...moved } });
    }
    return tidied(edits.reduce(applyOne, effect));
  } catch (error) {
    if (error instanceof Missing) {
      return undefined;
    }
    throw error;
  }
}

function applyOne(effect: Effect, edit: Edit): Effect {
  const [operation, fields] = Object.entries(edit)[0] as [Operation, never];
  return OPERATIONS[operation](effect, fields);
}

function existing<Value>(table: Table<Value>, name: string): Value {
  const value = own(table, name);
  if (value === undefined) {
    throw new Missing(name);
  }
  return value;
}

function without<Value>(table: Table<Value>, name: string): Record<string, Value> {
  existing(table, name);
  return withKey(table, name, null);
}

function changeNode(effect: Effect, name: string, change: (node: EffectNode) => EffectNode): Effect {
  return { ...effect, nodes: withKey(effect.nodes, name, change(existing(effect.nodes, name))) };
}

function changeList(effect: Effect, node: string, input: string, change: (items: string[]) => string[]): Effect {
  const value = change(itemsOf(own(existing(effect.nodes, node).inputs, input)));
  return OPERATIONS.setInput(effect, { node, input, value });
}

function inserted(items: string[], item: string, before: string | undefined): string[] {
  return items.toSpliced(
    before !== undefined && items.includes(before) ? items.indexOf(before) : items.length,
    0,
    item,
  );
}

function removed(items: string[], item: string): string[] {
  if (!items.includes(item)) {
    throw new Missing(item);
  }
  return items.toSpliced(items.indexOf(item), 1);
}

function changeLayout(effect: Effect, parts: Layout): Effect {
  return { ...effect, layout: { ...effect.layout, ...parts } };
}

function withInside(subgraph: Subgraph, { parameters, nodes, layout }: Effect): Subgraph {
  return { ...subgraph, inputs: parameters, nodes, layout };
}

function renamed(effect: Effect, name: string, to: string): Effect {
  if (!holds(effect, name) || (name !== to && holds(effect, to))) {
    throw new Missing(name);
  }
  const key = (old: string) => (old === name ? to : old);
  const { nodes, parameters, assets, layout } = effect;
  const reroutes = mapValues(layout?.reroutes, (it) => ({ ...it, source: key(it.source), node: key(it.node) }));
  return {
    ...effect,
    nodes: mapKeys(formulasFollow(nodes, name, to), key),
    parameters: mapKeys(parameters, key),
    assets: mapKeys(assets, key),
    layout: { ...layout, positions: mapKeys(layout?.positions, key), reroutes },
  };
}

function followRename(subgraph: Subgraph, name: string, to: string): Subgraph {
  const result = withNamesChanged(resultOf(subgraph), new Map([[name, to]]));
  return withResult({ ...subgraph, nodes: formulasFollow(subgraph.nodes, name, to) }, result);
}

function formulasFollow(nodes: Table<EffectNode>, name: string, to: string): Record<string, EffectNode> {
  const names = new Map([[name, to]]);
  return mapValues(nodes, (node) => {
    const inputs = mapValues(node.inputs, (value: Json) => withNamesChanged(value, names));
    return same(inputs, node.inputs ?? {}) ? node : { ...node, inputs };
  });
}

/** Without the layout of what is gone. */
function tidied(effect: Effect): Effect {
  const tidy = (graph: Effect): Layout | undefined => {
    const exists = (name: string) => name === OUTPUT || holds(graph, name) || holds(effect, name);
    const { layout } = graph;
    const positions = filterKeys(layout?.positions, exists);
    const reroutes = filterKeys(layout?.reroutes, (_, { source, node }) => exists(source) && exists(node));
    const isTidy = same(positions, layout?.positions ?? {}) && same(reroutes, layout?.reroutes ?? {});
    return isTidy ? layout : { ...layout, positions, reroutes };
  };
  const subgraphs = mapValues(effect.subgraphs, (it) => {
    const layout = tidy(asEffect(it));
    return layout === it.layout ? it : { ...it, layout };
  });
  return {
    ...effect,
    layout: tidy(effect),
    subgraphs: same(subgraphs, effect.subgraphs ?? {}) ? effect.subgraphs : subgraphs,
  };
}
