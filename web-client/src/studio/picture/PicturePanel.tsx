import "./picture.css";
import { Move, Pointer, Rotate3d, Scale3d, ScanEye, Video } from "lucide-react";
import { type KeyboardEvent, useCallback, useEffect, useState } from "react";
import { Stage } from "../../app/session/Stage";
import { useOnEvent } from "../../app/session/use-on-event";
import { useStore } from "../../app/shell/store";
import type { Player } from "../../sdk/browser";
import { IconButton } from "../controls/IconButton";
import { chordOf } from "../state/commands";
import { useFact, useStudio } from "../state/studio";
import { adoptView, frameSelection, selectedObject } from "./cameras";
import { Fingers } from "./Fingers";
import { Handles, type Tool } from "./Handles";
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
  const hasOwnCamera = useOnEvent(player, "camera", () => player?.camera !== undefined);
  const [isTouched, setIsTouched] = useState(false);
  const hasHandles = object !== undefined && !studio.isReadOnly && !isTouched;
  useEffect(() => player?.setControls(isTouched ? "touch" : "camera"), [player, isTouched]);
  const onKeyDown = (event: KeyboardEvent) => {
    const chord = chordOf(event);
    setTool(TOOLS.find(({ keys }) => keys === chord)?.tool ?? tool);
    if (chord === "F") {
      frameSelection(studio);
    } else if (chord === "T" && !studio.isReadOnly) {
      setIsTouched(!isTouched);
    }
  };
  return (
    <section className="picture" aria-label="Picture">
      {/* biome-ignore lint/a11y/noStaticElementInteractions: The keys come from the canvas and the buttons inside. */}
      <div className={isTouched ? "picture-stage is-touched" : "picture-stage"} onKeyDown={onKeyDown}>
        <Stage session={studio.session} player={player} onPlayer={onPlayer} />
        {hasHandles && player && <Handles player={player} node={object} tool={tool} />}
        {isTouched && player && <Fingers player={player} />}
        <div className="tool-group picture-tools">
          {hasHandles &&
            TOOLS.map(({ tool: it, ...button }) => (
              <IconButton key={it} {...button} aria-pressed={it === tool} onClick={() => setTool(it)} />
            ))}
          {hasOwnCamera && !studio.isReadOnly && (
            <IconButton icon={Video} label="Make this view the effect's camera" onClick={() => adoptView(studio)} />
          )}
          <IconButton icon={ScanEye} label="Frame the selection" keys="F" onClick={() => frameSelection(studio)} />
          {!studio.isReadOnly && (
            <IconButton
              icon={Pointer}
              label="Touch the effect"
              keys="T"
              aria-pressed={isTouched}
              onClick={() => setIsTouched(!isTouched)}
            />
          )}
        </div>
      </div>
      <Transport player={player} />
    </section>
  );
}
