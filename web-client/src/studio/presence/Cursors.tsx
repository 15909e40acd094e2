import { useStore as useFlow, ViewportPortal } from "@xyflow/react";
import { MousePointer2 } from "lucide-react";
import type { Presence } from "../../sdk";
import { useStudio } from "../state/studio";
import { peerColor, peerName, usePeers } from "./peers";

/** The pointers of the others who have the same graph open. */
export function Cursors() {
  const { subgraph } = useStudio();
  return (
    <ViewportPortal>
      {usePeers()
        .filter(([, presence]) => presence.pointer && presence.subgraph === subgraph.get())
        .map(([id, presence]) => (
          <Cursor key={id} id={id} presence={presence} />
        ))}
    </ViewportPortal>
  );
}

function Cursor({ id, presence }: { id: number; presence: Presence }) {
  const zoom = useFlow(({ transform }) => transform[2]);
  const { x = 0, y = 0 } = presence.pointer ?? {};
  return (
    <div className="cursor" style={{ translate: `${x}px ${y}px`, scale: 1 / zoom, color: peerColor(id) }}>
      <MousePointer2 />
      <span style={{ background: peerColor(id) }}>{peerName(id, presence)}</span>
    </div>
  );
}
