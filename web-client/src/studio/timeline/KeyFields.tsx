import { Trash2 } from "lucide-react";
import { useRef } from "react";
import { useStore } from "../../app/shell/store";
import type { Json } from "../../sdk";
import { rounded } from "../controls/drag";
import { IconButton } from "../controls/IconButton";
import { NumberField } from "../controls/NumberField";
import { asFormula } from "../controls/ramps";
import { TextField } from "../controls/TextField";
import { ValueEditor } from "../controls/ValueEditor";
import { formulasIn } from "../document/formulas";
import { same } from "../document/records";
import type { KeyId } from "../state/keys";
import { useStudio } from "../state/studio";
import { applyKeying, changeSelected, deleteSelected, easeSelected } from "./actions";
import { EasingEditor } from "./EasingEditor";
import { changeKeys, controlValue, indicesIn, keyValue, later } from "./key-edits";
import { type Key, valueFrom } from "./keyframes";
import { canShift, pinned, pinOf } from "./moments";
import type { Track } from "./score";

/** The selected keys, in the inspector. */
export function KeyFields({ ids }: { ids: readonly KeyId[] }) {
  const studio = useStudio();
  const { tracks, cues } = useStore(studio.timeline.score);
  const chosen = tracks.flatMap((track) =>
    track.keys.filter((_, index) => indicesIn(track, ids).has(index)).map((key) => ({ track, key })),
  );
  // A key that is dragged over another replaces it, so each value of a drag starts from the keys before it.
  const drag = useRef({ gesture: "" as string | undefined, tracks, ids, seconds: 0 });
  const [first] = chosen.toSorted((a, b) => a.key.seconds - b.key.seconds);
  if (!first) {
    return null;
  }
  const { track, key } = first;
  const isOneTrack = chosen.every((it) => it.track === track);
  const common = <Fact,>(read: (key: Key) => Fact) =>
    chosen.every((it) => same(read(it.key), read(key))) ? read(key) : undefined;

  const moveTo = (seconds: number, gesture?: string) => {
    if (gesture === undefined || gesture !== drag.current.gesture) {
      drag.current = { gesture, tracks, ids, seconds: key.seconds };
    }
    const from = drag.current;
    applyKeying(studio, () => changeKeys(from.tracks, from.ids, (it) => later(it, seconds - from.seconds)), gesture);
  };
  const pinTo = (name: string) => {
    const cue = cues.find((it) => it.name === name);
    changeSelected(studio, (it, { origin }: Track) => ({
      ...it,
      at: cue ? pinned({ cue: name, offset: it.seconds - origin - cue.seconds }) : rounded(it.seconds - origin, 4),
    }));
  };
  const setAt = (at: string) =>
    changeSelected(studio, (it) => ({ ...it, at: Number.isFinite(Number(at)) ? Number(at) : asTyped(at) }));
  const setValue = (value: Json, gesture?: string) =>
    changeSelected(
      studio,
      (it) => ({ ...it, value: value === null ? valueFrom(it.numbers, track.isColor) : keyValue(value, track.port) }),
      gesture,
    );

  return (
    <>
      <header>
        <h2>{chosen.length === 1 ? "Key" : `${chosen.length} keys`}</h2>
        <div className="key-title">
          <strong>{isOneTrack ? track.label : "Several tracks"}</strong>
          <IconButton icon={Trash2} label="Delete the keys" keys="Delete" onClick={() => deleteSelected(studio)} />
        </div>
      </header>
      <section>
        <div className="field inline">
          {chosen.length === 1 ? "Seconds" : "First at"}
          {canShift(key.at) ? (
            <NumberField
              label="Key seconds"
              min={0}
              value={rounded(key.seconds, 4)}
              onChange={moveTo}
              onFormula={setAt}
            />
          ) : (
            <TextField aria-label="Key seconds" value={String(key.at)} onCommit={setAt} />
          )}
        </div>
        {cues.length > 0 && (
          <label className="field inline" title="A pinned key moves with its cue">
            Pinned to
            <select value={common(({ at }) => pinOf(at)?.cue) ?? ""} onChange={({ target }) => pinTo(target.value)}>
              <option value="">No cue</option>
              {cues.map(({ name }) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          </label>
        )}
        {isOneTrack && (
          <div className="field">
            <div className="field-label">Value</div>
            {formulasIn(key.value).length > 0 ? (
              <TextField
                aria-label="Key value"
                title="Empty it to go back to a plain value"
                value={asFormula(key.value, track.port.type)}
                onCommit={(text) => setValue(text.trim() ? asTyped(text) : null)}
              />
            ) : (
              <ValueEditor
                label="Key value"
                port={track.port}
                value={controlValue(key.value, track.port)}
                onChange={setValue}
              />
            )}
          </div>
        )}
      </section>
      <section>
        <div className="field-label">The way to the next key</div>
        <EasingEditor
          easing={track.smooth ? undefined : common(({ easing }) => easing)}
          onChange={(easing, gesture) => easeSelected(studio, easing, gesture)}
        />
      </section>
    </>
  );
}

function asTyped(text: string): string {
  return text.trimStart().startsWith("=") ? text : `=${text}`;
}
