import { useEffect, useState } from "react";
import type { Point } from "../../sdk";
import type { Player } from "../../sdk/browser";

/** Marks the fingers that a player is sending, since a pinch's second one has no pointer. */
export function Fingers({ player }: { player: Player }) {
  const [fingers, setFingers] = useState<readonly Point[]>([]);
  useEffect(() => player.on("touches", setFingers), [player]);
  return fingers.map(([x, y], index) => (
    <span key={index} className="finger" style={{ left: `${100 * x}%`, top: `${100 - 100 * y}%` }} />
  ));
}
