import { AudioLines, ChartSpline, Flag, Scan, ZoomIn, ZoomOut } from "lucide-react";
import { useStore } from "../../app/shell/store";
import { UploadButton } from "../assets/UploadButton";
import { rounded } from "../controls/drag";
import { IconButton } from "../controls/IconButton";
import { NumberField } from "../controls/NumberField";
import { useStudio } from "../state/studio";
import { addCueAt, toggleCurves, trackForSound } from "./actions";
import { usePlayhead } from "./use-playhead";

export function TimelineTools() {
  const studio = useStudio();
  const { timeline } = studio;
  const showsCurves = useStore(timeline.curves) !== undefined;
  return (
    <div className="panel-tools">
      {!studio.isReadOnly && (
        <>
          <button
            type="button"
            className="button"
            title="Add a cue at the playhead (M)"
            onClick={() => addCueAt(studio, rounded(timeline.clock.seconds, 2))}
          >
            <Flag />
            Add cue
          </button>
          <UploadButton
            label="Add sound"
            icon={AudioLines}
            hasText
            alsoEdit={(asset) => trackForSound(studio, asset)}
          />
        </>
      )}
      <button
        type="button"
        className="button"
        title="The curve editor (G)"
        aria-pressed={showsCurves}
        onClick={() => toggleCurves(studio)}
      >
        <ChartSpline />
        Curves
      </button>
      <IconButton icon={ZoomOut} label="Show more time" keys="-" onClick={() => timeline.zoom(1 / 1.5)} />
      <IconButton icon={ZoomIn} label="Show less time" keys="=" onClick={() => timeline.zoom(1.5)} />
      <IconButton icon={Scan} label="Show the whole timeline" keys="F" onClick={() => timeline.fit()} />
    </div>
  );
}

export function TimeField() {
  const { timeline, isReadOnly } = useStudio();
  const seconds = usePlayhead();
  return (
    <div className="lane-label time-field" onPointerDownCapture={() => isReadOnly || timeline.stopAt()}>
      <fieldset disabled={isReadOnly}>
        <NumberField
          label="Playhead seconds"
          min={0}
          value={rounded(seconds, timeline.clock.rate > 0 ? 1 : 3)}
          onChange={(to) => timeline.stopAt(to)}
        />
      </fieldset>
      <small>step {Math.floor(seconds / timeline.score.get().stepSeconds + 0.01)}</small>
    </div>
  );
}
