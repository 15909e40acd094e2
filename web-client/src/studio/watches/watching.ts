import { isSceneObject } from "../catalogue/catalogue";
import { quoteName } from "../document/formulas";
import { own } from "../document/records";
import type { Studio } from "../state/studio";

/** What there is to watch of a node or a parameter of the effect's own graph. */
export function formulaToWatch({ workspace, subgraph }: Studio, name: string): string | undefined {
  const { effect, catalogue } = workspace.get();
  const node = own(effect.nodes, name);
  const type = node && catalogue.typeOf(node);
  if (subgraph.get()) {
    return undefined;
  }
  if (type && isSceneObject(type)) {
    return `${quoteName(name)}.${type.kind === "particleSystem" ? "count" : "worldPosition"}`;
  }
  return type?.kind === "function" || own(effect.parameters, name) ? quoteName(name) : undefined;
}

export function watch(studio: Studio, names: readonly string[]): void {
  for (const name of names) {
    studio.watchList.add(formulaToWatch(studio, name) ?? "");
  }
  studio.showPanel("Watches");
}
