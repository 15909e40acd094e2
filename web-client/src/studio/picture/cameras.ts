import { isSceneObject } from "../catalogue/catalogue";
import { rounded } from "../controls/drag";
import { plainWire } from "../document/formulas";
import { nameMaker } from "../document/graphs";
import { entries, own } from "../document/records";
import { listingsIn } from "../operations/workspace";
import type { Studio } from "../state/studio";
import { column, framing, length, plus, type Vector, vectorOf } from "./space";

export function selectedObject(studio: Studio): string | undefined {
  const { graph, catalogue } = studio.workspace.get();
  const [name = "", other] = studio.selection.get();
  const node = own(graph.nodes, name);
  return node && other === undefined && isSceneObject(catalogue.typeOf(node)) ? name : undefined;
}

/** Moves this viewer's camera to the selected object, to the owner of the selected block, or to the first content. */
export async function frameSelection(studio: Studio): Promise<void> {
  const workspace = studio.workspace.get();
  const listings = listingsIn(workspace);
  const hasExtent = (name: string) =>
    workspace.catalogue
      .typeOf(own(workspace.graph.nodes, name) ?? { type: "" })
      .kind.match(/^(particleSystem|volume)$/);
  const owner = listings.find((it) => studio.selection.get().has(it.name))?.node;
  const name = selectedObject(studio) ?? [owner ?? "", ...Object.keys(workspace.graph.nodes)].find(hasExtent) ?? "";
  const { bounds, readings } = await studio.insights.ask({ bounds: name });
  const placement = readings.find(({ node }) => node === name)?.worldFromObject ?? [];
  const player = studio.player.get();
  const camera = player?.camera ?? player?.picture?.camera;
  if (player && camera) {
    const [least, greatest] = [bounds.slice(0, 3), bounds.slice(3)] as unknown as [Vector, Vector];
    const hasBounds = bounds.length > 0;
    const size = hasBounds ? plus(greatest, least, -1) : column(placement, 0);
    const center = hasBounds ? plus(least, size, 0.5) : column(placement, 3);
    const radius = (hasBounds ? length(size) / 2 : length(size)) || 1;
    player.setCamera(framing(camera, center, radius, player.canvas.clientWidth / player.canvas.clientHeight));
  }
}

/** Puts the effect's camera where this viewer's is, with no parent, or adds one there. */
export async function adoptView(studio: Studio): Promise<void> {
  const { effect } = studio.document;
  const player = studio.player.get();
  const first = (type: string) => entries(effect.nodes).find(([, node]) => node.type === type);
  const name =
    plainWire(own(first("scene")?.[1].inputs, "camera"))?.name ?? first("camera")?.[0] ?? nameMaker(effect)("view");
  if (player?.camera) {
    const { position, lookAt, orthographicHeight } = player.camera;
    const inputs = {
      ...own(effect.nodes, name)?.inputs,
      position: vectorOf(position).map((it) => rounded(it)),
      lookAt: vectorOf(lookAt).map((it) => rounded(it)),
      parent: null,
      ...(orthographicHeight > 0 && { height: rounded(orthographicHeight) }),
    };
    if (await studio.editEffect([{ putNode: { name, type: "camera", inputs } }])) {
      player.setCamera(undefined);
    }
  }
}
