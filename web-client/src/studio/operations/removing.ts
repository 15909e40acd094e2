import type { Edit } from "../../sdk";
import { mentionsIn } from "../document/formulas";
import { inputsIn, OUTPUT } from "../document/graphs";
import { own } from "../document/records";
import { disconnect } from "./wiring";
import { listingsIn, portOf, type Workspace, withOwnBlocks } from "./workspace";

/** Removes nodes, parameters and assets with the blocks that only they hold, and mends what read them. */
export function remove(workspace: Workspace, names: Iterable<string>): Edit[] {
  const { graph } = workspace;
  const gone = withOwnBlocks(
    workspace,
    [...names].filter((name) => name !== OUTPUT),
  );
  const isGone = (name: string) => gone.has(name);
  const items = listingsIn(workspace)
    .filter(({ node, name }) => isGone(name) && !isGone(node))
    .map(({ node, input, item }) => ({ removeItem: { node, input, item } }));
  const readers = inputsIn(graph)
    .filter((it) => !isGone(it.node) && mentionsIn(it.value).some(({ name }) => isGone(name)))
    .filter((it) => portOf(workspace, it)?.type !== "list")
    .flatMap((it) => disconnect(workspace, it, isGone));
  const things = [...gone].map((name): Edit => {
    if (own(graph.nodes, name)) {
      return { removeNode: { name } };
    }
    return own(graph.parameters, name) ? { removeParameter: { name } } : { removeAsset: { name } };
  });
  return [...items, ...readers, ...things];
}
