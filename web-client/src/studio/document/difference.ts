import type { Edit, Effect, EffectNode, Json, Subgraph } from "../../sdk";
import { isFormula } from "./formulas";
import { asEffect, resultOf, within } from "./graphs";
import { keysOf, own, same, type Table } from "./records";

/** Edits that turn one effect into another. Each is as small as can be, so that it leaves others' work alone. */
export function difference(from: Effect, to: Effect): Edit[] {
  return [
    ...details(from, to),
    ...changes(from.assets, to.assets, (name, source) =>
      source === undefined ? [{ removeAsset: { name } }] : [{ putAsset: { name, source } }],
    ),
    ...changes(from.subgraphs, to.subgraphs, subgraphEdits),
    ...graphEdits(from, to),
    ...changes(from.takes, to.takes, (name, take) => [take ? { putTake: { name, take } } : { removeTake: { name } }]),
  ];
}

function changes<Value>(
  from: Table<Value>,
  to: Table<Value>,
  edits: (name: string, after: Value | undefined, before: Value | undefined) => Edit[],
): Edit[] {
  return (from === to ? [] : keysOf(from, to))
    .filter((name) => !same(own(from, name), own(to, name)))
    .flatMap((name) => edits(name, own(to, name), own(from, name)));
}

function details(from: Effect, to: Effect): Edit[] {
  const of = ({ name = "", description = "", seed = 0 }: Effect): Table<Json> => ({ name, description, seed });
  return changes(of(from), of(to), (field, value) => [{ setDetails: { [field]: value } }]);
}

function subgraphEdits(name: string, after: Subgraph | undefined, before: Subgraph | undefined): Edit[] {
  if (!after) {
    return [{ removeSubgraph: { name } }];
  }
  if (!before || (before.description ?? "") !== (after.description ?? "")) {
    return [{ putSubgraph: { name, subgraph: after } }];
  }
  const value = resultOf(after);
  const result = same(resultOf(before), value) ? [] : [{ setResult: { subgraph: name, value } }];
  return [...within(name, graphEdits(asEffect(before), asEffect(after))), ...result];
}

function graphEdits(from: Effect, to: Effect): Edit[] {
  return [
    ...changes(from.parameters, to.parameters, (name, parameter, old) => {
      if (!parameter) {
        return [{ removeParameter: { name } }];
      }
      const { value } = parameter;
      return [
        same({ ...old, value }, parameter) ? { setParameter: { name, value } } : { putParameter: { name, parameter } },
      ];
    }),
    ...changes(from.nodes, to.nodes, (name, after, before) => {
      // The order of nodes settles which camera is the first, and which of two systems in one place is drawn first.
      const order = after && !before ? Object.keys(to.nodes) : [];
      return nodeEdits(
        name,
        after,
        before,
        order.slice(order.indexOf(name)).find((it) => own(from.nodes, it)),
      );
    }),
    ...changes(from.layout?.positions, to.layout?.positions, (name, it) => [
      { setPosition: { name, position: it ?? null } },
    ]),
    ...changes(from.layout?.notes, to.layout?.notes, (id, note) => [{ setNote: { id, note: note ?? null } }]),
    ...changes(from.layout?.reroutes, to.layout?.reroutes, (id, it) => [{ setReroute: { id, reroute: it ?? null } }]),
  ];
}

/** Edits that make a node, which goes before `next`, or bring one up to date. */
export function nodeEdits(node: string, after: EffectNode | undefined, before?: EffectNode, next?: string): Edit[] {
  if (!after) {
    return [{ removeNode: { name: node } }];
  }
  const { type, inputs, salt, comment = "", muted = false } = after;
  const isAlike = before?.type === type;
  const edits: Edit[] =
    isAlike && (salt === undefined || salt === before.salt)
      ? changes(before.inputs, inputs, (input, value, old) => inputEdits(node, input, value, old))
      : [{ putNode: { name: node, type, inputs, salt, before: next } }];
  if (comment !== (before?.comment ?? "")) {
    edits.push({ setComment: { node, comment } });
  }
  if (muted !== Boolean(isAlike && before.muted)) {
    edits.push({ setMuted: { node, muted } });
  }
  return edits;
}

function inputEdits(node: string, input: string, after: Json | undefined, before: Json | undefined): Edit[] {
  const [old, wanted] = [before ?? [], after ?? []];
  if (!isListOfWires(old) || !isListOfWires(wanted)) {
    return [{ setInput: { node, input, value: after ?? null } }];
  }
  const edits: Edit[] = old
    .filter((item) => !wanted.includes(item))
    .map((item) => ({ removeItem: { node, input, item } }));
  let items = old.filter((item) => wanted.includes(item));
  for (const [index, item] of [...wanted.entries()].reverse()) {
    const next = wanted[index + 1];
    const others = items.filter((other) => other !== item);
    const placed = others.toSpliced(next === undefined ? others.length : others.indexOf(next), 0, item);
    if (!same(placed, items)) {
      const fields = { node, input, item, before: next };
      edits.push(items.includes(item) ? { moveItem: fields } : { insertItem: fields });
      items = placed;
    }
  }
  // Every component of a vector may be a wire too, and an empty vector is no vector.
  return after === undefined && old.length > 1 ? [{ setInput: { node, input, value: null } }] : edits;
}

function isListOfWires(value: Json): value is readonly string[] {
  return Array.isArray(value) && value.every(isFormula) && new Set(value).size === value.length;
}
