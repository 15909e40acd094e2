import { ChartSpline } from "lucide-react";
import type { Json } from "../../sdk";
import { ValueEditor } from "../controls/ValueEditor";
import { formulasIn } from "../document/formulas";
import { useStudio } from "../state/studio";
import { keyNow } from "./actions";
import { KeysMark } from "./KeysMark";
import { controlValue, keyAt } from "./key-edits";
import { valueFrom } from "./keyframes";
import type { Track } from "./score";
import { usePlayhead } from "./use-playhead";

/** What a track gives at the playhead. A change sets a key there. */
export function TrackValue({ track, label }: { track: Track; label: string }) {
  const studio = useStudio();
  const key = keyAt(track, usePlayhead());
  const value = formulasIn(key.value).length > 0 ? valueFrom(key.numbers, track.isColor) : key.value;
  return (
    <div className="track-value" onPointerDownCapture={() => studio.isReadOnly || studio.timeline.stopAt()}>
      <ValueEditor
        label={label}
        port={track.port}
        value={controlValue(value, track.port)}
        onChange={(next, gesture) => next !== null && keyNow(studio, track, next, gesture)}
      />
    </div>
  );
}

/** The `keys` input of a node, in the inspector. */
export function KeysField({ node, value }: { node: string; value: Json }) {
  const studio = useStudio();
  const open = () => {
    studio.timeline.curves.set([node]);
    studio.showPanel("Timeline");
  };
  return (
    <div className="keys-field">
      <KeysMark value={value} />
      <button type="button" className="button" onClick={open}>
        <ChartSpline />
        Edit the curve
      </button>
    </div>
  );
}
