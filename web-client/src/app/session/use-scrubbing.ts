import { useEffect, useEffectEvent, useRef, useState } from "react";
import type { LiveSession } from "../../sdk";

/** A seek has no answer to pace it by, and each may start the simulation again. */
const SEEK_INTERVAL_MILLISECONDS = 100;
/** How long the thumb stays under the hand's last place, while the server's clock is on its way there. */
const SETTLE_MILLISECONDS = 400;

interface Scrubbing {
  /** Where the user has put the thumb, while that is newer than the clock. */
  wantedSeconds: number | undefined;
  /** Holds the clock still until the pointer is lifted. */
  grab(): void;
  moveTo(seconds: number): void;
}

export function useScrubbing(session: LiveSession): Scrubbing {
  const [wanted, setWanted] = useState<{ seconds: number }>();
  const [held, setHeld] = useState(false);
  const lastSeek = useRef({ wanted, at: 0 });

  const seekIfMoved = useEffectEvent(() => {
    if (wanted && wanted !== lastSeek.current.wanted) {
      lastSeek.current = { wanted, at: performance.now() };
      session.seek(wanted.seconds);
    }
  });

  useEffect(() => {
    const delay = lastSeek.current.at + SEEK_INTERVAL_MILLISECONDS - performance.now();
    const seekTimer = wanted && setTimeout(() => seekIfMoved(), delay);
    const settleTimer = wanted && !held ? setTimeout(() => setWanted(undefined), SETTLE_MILLISECONDS) : undefined;
    return () => {
      clearTimeout(seekTimer);
      clearTimeout(settleTimer);
    };
  }, [wanted, held]);

  useEffect(() => {
    if (!held) {
      return undefined;
    }
    const wasPlaying = session.status?.clock?.playing;
    const hold = new AbortController();
    addEventListener("pointerup", () => setHeld(false), { signal: hold.signal });
    addEventListener("pointercancel", () => setHeld(false), { signal: hold.signal });
    session.pause();
    return () => {
      hold.abort();
      seekIfMoved();
      if (wasPlaying) {
        session.play();
      }
    };
  }, [session, held]);

  return { wantedSeconds: wanted?.seconds, grab: () => setHeld(true), moveTo: (seconds) => setWanted({ seconds }) };
}
