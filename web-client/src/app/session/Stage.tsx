import { Focus } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import type { LiveSession } from "../../sdk";
import { Player } from "../../sdk/browser";
import { Readout } from "./Readout";
import { useOnEvent } from "./use-on-event";

interface Props {
  session: LiveSession;
  player: Player | undefined;
  onPlayer(player: Player): void;
  children?: ReactNode;
}

const CAMERA_HINTS = {
  mouse: "Drag to orbit · Shift-drag to pan · Scroll to zoom",
  touch: "Drag to orbit · Two fingers to pan and zoom",
};
const TOUCH_HINTS = { mouse: "Click or drag to touch · Shift-drag to pinch", touch: "Touch the picture" };

/** The picture, and what floats over it. */
export function Stage({ session, player, onPlayer, children }: Props) {
  const screen = useRef<HTMLDivElement>(null);
  const hasPicture = useOnEvent(player, "picture", () => player?.picture !== undefined);
  const hasOwnCamera = useOnEvent(player, "camera", () => player?.camera !== undefined);
  const touches = useOnEvent(player, "controls", () => player?.controls === "touch");
  const hints = touches ? TOUCH_HINTS : CAMERA_HINTS;

  useEffect(() => {
    const created = screen.current && new Player(screen.current, session, { waitsForTouch: true });
    if (created) {
      onPlayer(created);
    }
    return () => created?.close();
  }, [session, onPlayer]);

  return (
    <div className="stage">
      <div ref={screen} className={touches ? "screen is-touched" : "screen"} />
      <Activity session={session} hasPicture={hasPicture} />
      {player && hasPicture && <Readout player={player} />}
      {hasOwnCamera && (
        <button type="button" className="button reset-camera" onClick={() => player?.setCamera(undefined)}>
          <Focus />
          Reset camera
        </button>
      )}
      {hasPicture && !hasOwnCamera && (
        <p className="overlay hint">
          <span className="for-mouse">{hints.mouse}</span>
          <span className="for-touch">{hints.touch}</span>
        </p>
      )}
      {children}
    </div>
  );
}

/** Says why the picture is missing or stale. */
function Activity({ session, hasPicture }: { session: LiveSession; hasPicture: boolean }) {
  const state = useOnEvent(session, "state", () => session.state);
  const hasProblems = useOnEvent(session, "status", () => Boolean(session.status?.problems.length));
  if (state === "open" && hasPicture) {
    return null;
  }
  const isStuck = state === "open" && hasProblems;
  let text = "Connecting";
  if (state === "reconnecting") {
    text = "No connection to the server. Trying again";
  } else if (state === "open") {
    text = isStuck ? "No picture yet. See the problems listed" : "Drawing the first frame";
  }
  return (
    <div className="activity" role="status">
      <p>
        {!isStuck && <span className="spinner" />}
        {text}
      </p>
    </div>
  );
}
