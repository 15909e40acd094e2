import { Repeat, StepBack, StepForward } from "lucide-react";
import { useState } from "react";
import { TransportBar } from "../../app/session/TransportBar";
import { useOnEvent } from "../../app/session/use-on-event";
import type { Player } from "../../sdk/browser";
import { IconButton } from "../controls/IconButton";
import { NumberField } from "../controls/NumberField";
import { entries, own } from "../document/records";
import { useFact, useStudio } from "../state/studio";

const RATES = [0.1, 0.25, 0.5, 1, 2, 4];
const FIRST_LOOP_SECONDS = 4;

/** The viewer's transport bar, with steps, a speed and a loop. All of it is the session's, and none the effect's. */
export function Transport({ player }: { player: Player | undefined }) {
  const { session, workspace, isReadOnly } = useStudio();
  const rate = useOnEvent(session, "status", () => Number((session.status?.clock?.rate ?? 1).toPrecision(4)));
  const loopSeconds = useOnEvent(session, "status", () => session.status?.clock?.loopSeconds ?? 0);
  const [lastLoop, setLastLoop] = useState<number>();
  const useSetting = (input: string, fallback: number) =>
    useFact(workspace, ({ effect }) => {
      const scene = entries(effect.nodes).find(([, { type }]) => type === "scene")?.[1];
      return Number(own(scene?.inputs, input)) || fallback;
    });
  const stepsPerSecond = useSetting("stepsPerSecond", 60);
  const duration = useSetting("duration", 0);

  const step = (by: number) => {
    const { playing, timeSeconds = 0 } = session.status?.clock ?? {};
    const seconds = playing ? (player?.picture?.timeSeconds ?? timeSeconds) : timeSeconds;
    session.pause();
    session.seek(Math.max(Math.round(seconds * stepsPerSecond) + by, 0) / stepsPerSecond);
  };
  const toggleLoop = () => {
    setLastLoop(loopSeconds || lastLoop);
    session.setLoop(loopSeconds ? 0 : (lastLoop ?? (duration || FIRST_LOOP_SECONDS)));
  };

  return (
    <TransportBar session={session} player={player} endSeconds={loopSeconds || duration} isLocked={isReadOnly}>
      <IconButton icon={StepBack} label="Step back" onClick={() => step(-1)} />
      <IconButton icon={StepForward} label="Step forward" onClick={() => step(1)} />
      <div className="pacing">
        <select
          aria-label="Speed"
          title="Speed"
          value={rate}
          onChange={({ target }) => session.setRate(Number(target.value))}
        >
          {[...new Set([...RATES, rate])].map((it) => (
            <option key={it} value={it}>
              {it}×
            </option>
          ))}
        </select>
        <IconButton icon={Repeat} label="Loop" aria-pressed={loopSeconds > 0} onClick={toggleLoop} />
        {loopSeconds > 0 && (
          <NumberField
            label="Loop seconds"
            min={0.1}
            value={loopSeconds}
            onChange={(seconds) => session.setLoop(seconds)}
          />
        )}
      </div>
    </TransportBar>
  );
}
