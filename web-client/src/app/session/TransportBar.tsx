import { Pause, Play, SkipBack } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import type { Clock, LiveSession } from "../../sdk";
import type { Player } from "../../sdk/browser";
import { Slider } from "../shell/Slider";
import { useEffectTime } from "./use-effect-time";
import { useOnEvent } from "./use-on-event";
import { useScrubbing } from "./use-scrubbing";

const SLOW_SPEED = 0.9;

interface Props {
  session: LiveSession;
  player: Player | undefined;
  /** Where the scrub bar ends. By default, at the furthest time that this page has seen. */
  endSeconds?: number;
  /** For someone who may only watch. */
  isLocked?: boolean;
  /** More controls. */
  children?: ReactNode;
}

export function TransportBar({ session, player, endSeconds, isLocked = false, children }: Props) {
  const isOpen = useOnEvent(session, "state", () => session.state === "open");
  const clock = useOnEvent(session, "status", () => session.status?.clock);
  const clockSeconds = useEffectTime(session, player);
  const { wantedSeconds, grab, moveTo } = useScrubbing(session);
  const playing = clock?.playing ?? false;
  const seconds = wantedSeconds ?? clockSeconds;

  const [furthestSeconds, setFurthestSeconds] = useState(0);
  if (seconds > furthestSeconds) {
    setFurthestSeconds(seconds);
  }

  const togglePlaying = () => (playing ? session.pause() : session.play());
  useSpaceBar(() => isLocked || togglePlaying());

  return (
    <fieldset className="transport" aria-label="Playback" disabled={!isOpen || isLocked}>
      <button
        type="button"
        className="icon-button"
        aria-label="Restart"
        title="Restart"
        onClick={() => session.seek(0)}
      >
        <SkipBack />
      </button>
      <button
        type="button"
        className="icon-button play"
        aria-label={playing ? "Pause" : "Play"}
        title={playing ? "Pause (Space)" : "Play (Space)"}
        onClick={togglePlaying}
      >
        {playing ? <Pause /> : <Play />}
      </button>
      {children}
      <span className="time" role="timer">
        {formatTime(seconds, playing ? 1 : 2)}
      </span>
      <Slider
        aria-label="Time"
        aria-valuetext={`${seconds.toFixed(2)} seconds`}
        min={0}
        max={endSeconds || furthestSeconds}
        step="any"
        value={seconds}
        onPointerDown={grab}
        onChange={moveTo}
      />
      <span className="time muted wide-only">{formatTime(furthestSeconds, 1)}</span>
      {clock && <Pace clock={clock} />}
    </fieldset>
  );
}

/** Says when the simulation is behind the clock on the wall. */
function Pace({ clock }: { clock: Clock }) {
  if (clock.seeking) {
    return (
      <p className="overlay pace">
        <span className="spinner" />
        Seeking
      </p>
    );
  }
  const isSlow = clock.playing && clock.speed > 0 && clock.speed < SLOW_SPEED;
  return (
    isSlow && (
      <p className="overlay pace warning" title="The server cannot simulate this effect in real time.">
        Running at {clock.speed.toFixed(2)}× speed
      </p>
    )
  );
}

function useSpaceBar(action: () => void): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const isForControl =
      event.target instanceof Element &&
      event.target.matches("button, select, textarea, [contenteditable], input:not([type=range])");
    if (event.key === " " && !event.repeat && !isForControl) {
      event.preventDefault();
      action();
    }
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKey(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);
}

function formatTime(seconds: number, decimals: number): string {
  const rounded = Number(seconds.toFixed(decimals));
  return `${Math.floor(rounded / 60)}:${(rounded % 60).toFixed(decimals).padStart(decimals + 3, "0")}`;
}
