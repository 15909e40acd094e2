import type { Edit, Effect, EffectNode, Json, Point, Subgraph } from "../../sdk";
import { nodeEdits } from "../document/difference";
import {
  callsIn,
  itemsOf,
  mentionsIn,
  plainWire,
  RESERVED_NAMES,
  wireTo,
  withNamesChanged,
} from "../document/formulas";
import { holds, nameMaker, namesIn, newId, OUTPUT, resultOf } from "../document/graphs";
import { entries, filterKeys, keysOf, mapValues, own, type Table } from "../document/records";
import { likelySlot } from "./stacking";
import { withoutSources } from "./wiring";
import { Impossible, listingsIn, type Workspace } from "./workspace";

/**
 * The chosen things as an effect of their own, with their blocks and with the parameters, assets and sub-graphs that
 * they need. Those that were only needed have no position.
 */
export function copy(
  workspace: Workspace,
  names: ReadonlySet<string>,
  noteIds: ReadonlySet<string>,
  positions: Table<Point>,
): Effect {
  const { effect, graph } = workspace;
  const blocks = listingsIn(workspace).flatMap(({ node, name }) => (names.has(node) ? name : []));
  const chosen = new Set([...names, ...blocks].filter((name) => name !== OUTPUT));
  const nodes = filterKeys(graph.nodes, (name) => chosen.has(name));
  const subgraphs = neededSubgraphs(effect, nodes);
  const insides = entries(subgraphs).flatMap(([, it]) => valuesOf(it));
  const read = new Set(mentionsIn([...valuesOf({ nodes }), ...insides]).map(({ name }) => name));
  const isWanted = (name: string) => chosen.has(name) || read.has(name);
  return {
    format: 1,
    assets: filterKeys(effect.assets, isWanted),
    parameters: filterKeys({ ...effect.parameters, ...graph.parameters }, isWanted),
    subgraphs,
    nodes: mapValues(nodes, ({ salt: _, ...node }) => node),
    layout: {
      positions: filterKeys(positions, (name) => chosen.has(name)),
      notes: filterKeys(graph.layout?.notes, (id) => noteIds.has(id)),
    },
  };
}

function valuesOf(part: Subgraph): Json[] {
  return [resultOf(part), ...entries(part.nodes).map(([, { inputs }]) => inputs ?? null)];
}

function neededSubgraphs(effect: Effect, nodes: Table<EffectNode>): Record<string, Subgraph> {
  const typesIn = (part: Subgraph) => [...entries(part.nodes).map(([, { type }]) => type), ...callsIn(valuesOf(part))];
  const needed = new Set(typesIn({ nodes }));
  for (const type of needed) {
    for (const inner of typesIn(own(effect.subgraphs, type) ?? {})) {
      needed.add(inner);
    }
  }
  return filterKeys(effect.subgraphs, (type) => needed.has(type));
}

export function readFragment(text: string): Effect {
  const isTable = (value: unknown) => typeof value === "object" && value !== null && !Array.isArray(value);
  try {
    const fragment = JSON.parse(text);
    if (
      isTable(fragment.nodes) &&
      entries<EffectNode>(fragment.nodes).every(([, { type }]) => typeof type === "string")
    ) {
      return fragment;
    }
  } catch {
    // Said below.
  }
  throw new Impossible("The clipboard holds no nodes. Copy some in a studio, or copy the text of an effect.");
}

interface Pasted {
  readonly names: string[];
  /** For the effect itself, whichever graph is open. */
  readonly shared: Edit[];
  readonly edits: Edit[];
}

/** Adds a fragment under names that are free. What it only needed is added where this effect lacks it. */
export function paste(workspace: Workspace, fragment: Effect, corner: Point, selected: ReadonlySet<string>): Pasted {
  const { effect, graph, catalogue } = workspace;
  const { positions, notes } = fragment.layout ?? {};
  const isHere = (name: string) => holds(graph, name) || holds(effect, name);
  const added = namesIn(fragment).filter((name) => own(fragment.nodes, name) || own(positions, name) || !isHere(name));
  const freeName = nameMaker(effect);
  const names = new Map(added.map((name) => [name, freeName(name)]));
  const isLost = (name: string) => !holds(fragment, name) && !isHere(name) && !RESERVED_NAMES.has(name);
  const mended = (value: Json) =>
    withNamesChanged(withoutSources({ ...workspace, graph: fragment }, value, isLost), names);

  const points = [...Object.values(positions ?? {}), ...entries(notes).map(([, note]) => note.position)];
  const [left = 0, top = 0] = [0, 1].map((axis) => Math.min(...points.map((point) => point[axis] ?? 0)));
  const moved = ([x, y]: Point): Point => [Math.round(x - left + corner[0]), Math.round(y - top + corner[1])];
  const listed = new Set(
    entries(fragment.nodes).flatMap(([, { inputs }]) =>
      entries(inputs).flatMap(([, it]) => (Array.isArray(it) ? itemsOf(it).map((item) => plainWire(item)?.name) : [])),
    ),
  );

  const shared: Edit[] = entries(fragment.subgraphs)
    .filter(([name]) => !own(effect.subgraphs, name))
    .map(([name, subgraph]) => ({ putSubgraph: { name, subgraph } }));
  const edits: Edit[] = entries(notes).map(([, note]) => ({
    setNote: { id: newId(), note: { ...note, position: moved(note.position) } },
  }));
  for (const [old, name] of names) {
    const [node, parameter, source] = [
      own(fragment.nodes, old),
      own(fragment.parameters, old),
      own(fragment.assets, old),
    ];
    const position = own(positions, old);
    const slot = node && !listed.has(old) ? likelySlot(workspace, catalogue.typeOf(node), selected) : undefined;
    if (node) {
      edits.push(...nodeEdits(name, { ...node, inputs: mapValues(node.inputs, mended) }));
    } else if (parameter) {
      edits.push({ putParameter: { name, parameter } });
    } else if (source) {
      shared.push({ putAsset: { name, source } });
    }
    if (slot) {
      edits.push({ insertItem: { ...slot, item: wireTo(name) } });
    } else if (position) {
      edits.push({ setPosition: { name, position: moved(position) } });
    } else if (node && keysOf(fragment.nodes).length === 1) {
      edits.push({ setPosition: { name, position: corner } });
    }
  }
  return { names: added.filter((old) => !listed.has(old)).map((old) => names.get(old) ?? old), shared, edits };
}
