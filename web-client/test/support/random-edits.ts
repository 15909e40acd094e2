import type { Edit } from "../../src/sdk";
import { itemsOf, wireTo } from "../../src/studio/document/formulas";
import { nameMaker } from "../../src/studio/document/graphs";
import type { EditOptions } from "../../src/studio/document/shared-document";
import { collapse } from "../../src/studio/operations/collapsing";
import { remove } from "../../src/studio/operations/removing";
import { Impossible, type Workspace } from "../../src/studio/operations/workspace";

/** Numbers from 0 up to 1, by Park and Miller's generator. */
export function seeded(seed: number): () => number {
  let state = seed * 7919;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** One batch of any kind, for an effect with a system `dust`, a parameter `gain` and a sub-graph `twice`. */
export function randomEdit(workspace: Workspace, random: () => number): [Edit[], EditOptions?] {
  const { effect } = workspace;
  const pick = <Item>(items: readonly Item[]) => items[Math.floor(random() * items.length)];
  const number = Math.floor(random() * 1000);
  const ofType = (type: string) => Object.keys(effect.nodes).filter((name) => effect.nodes[name]?.type === type);
  const [sum = "none", other = "none", block = "none"] = [
    pick(ofType("add")),
    pick(ofType("add")),
    pick(ofType("drag")),
  ];
  const name = nameMaker(effect)(`${pick(["n", "größe ", "<b>"])}${number}`);
  const list = { node: "dust", input: "update" };
  const before = pick(itemsOf(effect.nodes.dust?.inputs?.update));
  const inner = (edit: Edit): Edit[] => [{ inSubgraph: { subgraph: "twice", edit } }];
  const batches: (() => Edit[])[] = [
    () => [{ putNode: { name, type: "add", inputs: { a: "=random() * gain" } } }],
    () => [
      { putNode: { name, type: "add", inputs: { b: "=twice(gain)" } } },
      { setPosition: { name, position: [0, 0] } },
    ],
    () => [{ putNode: { name, type: "drag" } }, { insertItem: { ...list, item: wireTo(name), before } }],
    () => [{ setInput: { node: sum, input: "b", value: `${wireTo(other)} + ${number}` } }],
    () => [{ setInput: { node: block, input: "amount", value: pick([wireTo(sum), number, null]) ?? null } }],
    () => [{ moveItem: { ...list, item: wireTo(block), before } }],
    () => [{ setMuted: { node: block, muted: number % 2 === 0 } }],
    () => [{ setComment: { node: sum, comment: name } }],
    () => [{ rename: { name: pick([sum, block]) ?? sum, to: name } }],
    () => [{ setNote: { id: `${number % 3}`, note: { text: name, position: [number, 0], size: [90, 40] } } }],
    () => [{ setReroute: { id: "r", reroute: { source: other, node: sum, input: "b", position: [number, 0] } } }],
    () => [{ setDetails: { name } }],
    () => inner({ putNode: { name: `inner${number % 3}`, type: "sin", inputs: { x: `=x + ${number}` } } }),
    () => [{ setResult: { subgraph: "twice", value: `=x * ${number}` } }],
    () => remove(workspace, [pick([sum, block]) ?? sum]),
    () => collapse(workspace, new Set([pick([sum, block]) ?? sum]), `group${number}`, {}).edits,
  ];
  if (random() < 0.2) {
    const drags: Edit[] = [
      { setParameter: { name: "gain", value: number } },
      { setPosition: { name: "dust", position: [number, 0] } },
    ];
    return [drags.slice(number % 2).slice(0, 1), { gesture: `drag ${number % 2}` }];
  }
  try {
    return [pick(batches)?.() ?? []];
  } catch (error) {
    if (error instanceof Impossible) {
      return [[]];
    }
    throw error;
  }
}
