import { Volume2, VolumeOff } from "lucide-react";
import { useCallback, useEffect, useState, useSyncExternalStore } from "react";
import type { SessionProps } from "../session/dialog-props";
import { useOnEvent } from "../session/use-on-event";
import { nodesOfType, Soundtrack } from "./soundtrack";

const MUTED = "embercast.muted";

/** Plays the effect's sound on this page, and mutes it. It shows only for an effect that has some. */
export function SoundButton({ sessionId, session, player }: SessionProps) {
  const hasSound = useOnEvent(session, "effect", () => nodesOfType(session.effect, "audioTrack").length > 0);
  const [isMuted, setMuted] = useState(() => localStorage.getItem(MUTED) === "true");
  const [soundtrack, setSoundtrack] = useState<Soundtrack>();
  const subscribe = useCallback(
    (notify: () => void) => soundtrack?.isAllowed.subscribe(notify) ?? (() => {}),
    [soundtrack],
  );
  const isOn = useSyncExternalStore(subscribe, () => soundtrack?.isAllowed.get() ?? false);

  useEffect(() => {
    const made = hasSound && !isMuted ? new Soundtrack(sessionId, session) : undefined;
    setSoundtrack(made);
    return () => made?.close();
  }, [sessionId, session, hasSound, isMuted]);
  useEffect(() => soundtrack?.clock.follow(player), [soundtrack, player]);

  const toggle = () => {
    localStorage.setItem(MUTED, String(isOn));
    setMuted(isOn);
  };
  const label = isOn ? "Mute" : "Turn the sound on";
  return (
    hasSound && (
      <button
        type="button"
        className={isOn ? "icon-button" : "icon-button warning"}
        aria-label={label}
        title={label}
        onClick={toggle}
      >
        {isOn ? <Volume2 /> : <VolumeOff />}
      </button>
    )
  );
}
