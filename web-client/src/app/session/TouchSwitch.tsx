import { Pointer, Rotate3d } from "lucide-react";
import { useEffect, useMemo, useState } from "react";
import type { Effect, LiveSession } from "../../sdk";
import type { Player } from "../../sdk/browser";
import { useOnEvent } from "./use-on-event";

/** A JSON string that is a formula and names `touch.` something. */
const READS_TOUCH = /"=(?:[^"\\]|\\.)*?(?<![\w.])touch\s*\./;

function readsTouch(effect: Effect | undefined): boolean {
  return READS_TOUCH.test(JSON.stringify([effect?.nodes, effect?.subgraphs]));
}

/** While the effect reads touches, has the picture send them, and offers to orbit instead. */
export function TouchSwitch({ session, player }: { session: LiveSession; player: Player }) {
  const effect = useOnEvent(session, "effect", () => session.effect);
  const isOffered = useMemo(() => readsTouch(effect), [effect]);
  const [orbits, setOrbits] = useState(false);
  const touches = isOffered && !orbits;
  useEffect(() => player.setControls(touches ? "touch" : "camera"), [player, touches]);
  return (
    isOffered && (
      <fieldset className="touch-switch" aria-label="What the pointer does">
        <button type="button" className="button" aria-pressed={touches} onClick={() => setOrbits(false)}>
          <Pointer />
          Touch
        </button>
        <button type="button" className="button" aria-pressed={!touches} onClick={() => setOrbits(true)}>
          <Rotate3d />
          Orbit
        </button>
      </fieldset>
    )
  );
}
