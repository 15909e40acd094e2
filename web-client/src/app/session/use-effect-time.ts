import { useEffect, useState } from "react";
import type { LiveSession } from "../../sdk";
import type { Player } from "../../sdk/browser";

/** After this long with no frame the picture counts as still, though the clock may run on. */
const STILL_MILLISECONDS = 1000;

/** The effect's time in seconds: that of the picture while frames flow, and the server's clock otherwise. */
export function useEffectTime(session: LiveSession, player: Player | undefined): number {
  const [seconds, setSeconds] = useState(0);

  useEffect(() => {
    let lastPictureAt = Number.NEGATIVE_INFINITY;
    const isRunning = () => session.status?.clock?.playing && !session.status.clock.seeking;
    const followClock = () => {
      if (!isRunning() || performance.now() - lastPictureAt > STILL_MILLISECONDS) {
        setSeconds(session.status?.clock?.timeSeconds ?? 0);
      }
    };
    let counting: ReturnType<typeof setInterval> | undefined;
    const followStatus = () => {
      const clock = session.status?.clock;
      const heardAt = performance.now();
      followClock();
      clearInterval(counting);
      if (clock?.still) {
        // The server says no more until something changes.
        const now = () => clock.timeSeconds + ((clock.rate ?? 1) * (performance.now() - heardAt)) / 1000;
        counting = setInterval(() => setSeconds(Math.floor(now() * 10) / 10), 200);
      }
    };
    const stopStatus = session.on("status", followStatus);
    const stopPictures = player?.on("picture", ({ timeSeconds }) => {
      lastPictureAt = performance.now();
      if (isRunning()) {
        // Tenths are all that can be read while it plays, and they spare a render for most frames.
        setSeconds(Math.floor(timeSeconds * 10) / 10);
      }
    });
    followStatus();
    return () => {
      clearInterval(counting);
      stopStatus();
      stopPictures?.();
    };
  }, [session, player]);

  return seconds;
}
