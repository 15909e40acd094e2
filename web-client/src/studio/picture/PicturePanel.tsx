import "./picture.css";
import { Move, Rotate3d, Scale3d, ScanEye } from "lucide-react";
import { type KeyboardEvent, useCallback, useState } from "react";
import { Stage } from "../../app/session/Stage";
import { useStore } from "../../app/shell/store";
import type { Player } from "../../sdk/browser";
import { isSceneObject } from "../catalogue/catalogue";
import { IconButton } from "../controls/IconButton";
import { own } from "../document/records";
import { listingsIn } from "../operations/workspace";
import { chordOf } from "../state/commands";
import { type Studio, useFact, useStudio } from "../state/studio";
import { Handles, type Tool } from "./Handles";
import { column, framing, length, plus, type Vector } from "./space";
import { Transport } from "./Transport";

const TOOLS = [
  { tool: "position", icon: Move, label: "Move", keys: "W" },
  { tool: "rotation", icon: Rotate3d, label: "Rotate", keys: "E" },
  { tool: "scale", icon: Scale3d, label: "Scale", keys: "R" },
] as const;

/** The live picture with its handles, over the transport bar. */
export function PicturePanel() {
  const studio = useStudio();
  const player = useStore(studio.player);
  const onPlayer = useCallback((made: Player) => studio.player.set(made), [studio]);
  const [tool, setTool] = useState<Tool>("position");
  const object = useFact(studio.selection, () => selectedObject(studio));
  const hasHandles = object !== undefined && !studio.isReadOnly;
  const onKeyDown = (event: KeyboardEvent) => {
    const chord = chordOf(event);
    setTool(TOOLS.find(({ keys }) => keys === chord)?.tool ?? tool);
    if (chord === "F") {
      frameSelection(studio);
    }
  };
  return (
    <section className="picture" aria-label="Picture">
      {/* biome-ignore lint/a11y/noStaticElementInteractions: The keys come from the canvas and the buttons inside. */}
      <div className="picture-stage" onKeyDown={onKeyDown}>
        <Stage session={studio.session} player={player} onPlayer={onPlayer} />
        {hasHandles && player && <Handles player={player} node={object} tool={tool} />}
        <div className="tool-group picture-tools">
          {hasHandles &&
            TOOLS.map(({ tool: it, ...button }) => (
              <IconButton key={it} {...button} aria-pressed={it === tool} onClick={() => setTool(it)} />
            ))}
          <IconButton icon={ScanEye} label="Frame the selection" keys="F" onClick={() => frameSelection(studio)} />
        </div>
      </div>
      <Transport player={player} />
    </section>
  );
}

function selectedObject(studio: Studio): string | undefined {
  const { graph, catalogue } = studio.workspace.get();
  const [name = "", other] = studio.selection.get();
  const node = own(graph.nodes, name);
  return node && other === undefined && isSceneObject(catalogue.typeOf(node)) ? name : undefined;
}

/** Moves this viewer's camera to the selected object, to the owner of the selected block, or to the first content. */
async function frameSelection(studio: Studio): Promise<void> {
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
