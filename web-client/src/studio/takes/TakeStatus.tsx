import { Circle, Clapperboard, X } from "lucide-react";
import { useOnEvent } from "../../app/session/use-on-event";
import { IconButton } from "../controls/IconButton";
import { useStudio } from "../state/studio";

/** Says in the top bar that a take is recorded or replayed, since both change what input does for everyone. */
export function TakeStatus() {
  const studio = useStudio();
  const { session } = studio;
  const isRecording = useOnEvent(session, "status", () => session.status?.clock?.recording);
  const take = useOnEvent(session, "status", () => session.status?.clock?.take);
  return (
    (isRecording || take) && (
      <div className={isRecording ? "take-status record" : "take-status"} role="status">
        <button type="button" title="Show the takes" onClick={() => studio.showPanel("Takes")}>
          {isRecording ? <Circle /> : <Clapperboard />}
          <span className="wide-only">{isRecording ? "Recording" : `Replaying ${take}`}</span>
        </button>
        {!isRecording && !studio.isReadOnly && (
          <IconButton icon={X} label="Go back to live input" onClick={() => session.replay(undefined)} />
        )}
      </div>
    )
  );
}
