import { Flag } from "lucide-react";
import { type MouseEvent, type PointerEvent, useState } from "react";
import { useStore } from "../../app/shell/store";
import { followDrag } from "../controls/drag";
import { TextField } from "../controls/TextField";
import { usePeerColor } from "../presence/peers";
import { rename } from "../state/actions";
import { useFact, useStudio } from "../state/studio";
import { addCueAt } from "./actions";
import { moveCue } from "./cue-edits";
import { canShift } from "./moments";
import { type Scale, secondsText } from "./scale";
import type { Cue } from "./score";

export function CueLane({ cues, scale }: { cues: readonly Cue[]; scale: Scale }) {
  const studio = useStudio();
  const add = ({ target, currentTarget, clientX }: MouseEvent) => {
    if (!(target as Element).closest(".pill")) {
      addCueAt(studio, scale.snap(scale.seconds(clientX - currentTarget.getBoundingClientRect().left)));
    }
  };
  return (
    <div className="lane cues">
      <div className="lane-label">
        <Flag />
        <span>Cues</span>
      </div>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: The button "Add cue" and M do the same. */}
      <div className="lane-area" onDoubleClick={add}>
        {cues.length === 0 && !studio.isReadOnly && <p className="lane-hint">Double-click to name a moment</p>}
        {cues.map(({ name, seconds, fromSeconds }) => {
          const width = Math.max(scale.x(seconds) - scale.x(fromSeconds), 0);
          return <span key={name} className="trail" style={{ left: scale.x(fromSeconds), width }} />;
        })}
        {cues.map((cue, index) => (
          <Pill
            key={cue.name}
            {...{ cue, cues, scale }}
            room={scale.x(cues[index + 1]?.seconds ?? 1e6) - scale.x(cue.seconds)}
          />
        ))}
      </div>
    </div>
  );
}

function Pill({ cue, cues, scale, room }: { cue: Cue; cues: readonly Cue[]; scale: Scale; room: number }) {
  const studio = useStudio();
  const { name, seconds } = cue;
  const { renaming, clock } = studio.timeline;
  const isSelected = useFact(studio.selection, (selection) => selection.has(name));
  const isRenaming = useStore(renaming) === name && !studio.isReadOnly;
  const [isDragged, setDragged] = useState(false);
  const style = { left: scale.x(seconds), outlineColor: usePeerColor(name) };
  const select = () => (studio.subgraph.get() ? studio.reveal(name) : studio.select([name]));

  const drag = (press: PointerEvent) => {
    if (press.button !== 0) {
      return;
    }
    select();
    if (canShift(cue.at) && !studio.isReadOnly) {
      const magnets = [seconds, clock.seconds];
      followDrag(press, {
        move({ clientX, shiftKey, altKey }, gesture) {
          const to = scale.snap(seconds + (clientX - press.clientX) * scale.secondsPerPixel, altKey ? [] : magnets);
          setDragged(true);
          studio.editEffect(moveCue(cues, cue, to, shiftKey), { gesture });
        },
        end: () => setDragged(false),
      });
    }
  };

  if (isRenaming) {
    return (
      <TextField
        className="pill"
        style={style}
        aria-label="Name of the cue"
        autoFocus
        value={name}
        onCommit={(to) => rename(studio, name, to)}
        onDone={() => {
          renaming.set(undefined);
          if (document.activeElement?.matches("input.pill")) {
            document.activeElement.closest<HTMLElement>(".timeline")?.focus();
          }
        }}
      />
    );
  }
  const how = canShift(cue.at) ? "Drag it with the later cues, or alone with Shift." : `It follows ${cue.at}.`;
  return (
    <button
      type="button"
      className={canShift(cue.at) ? "pill" : "pill is-fixed"}
      style={{ ...style, maxWidth: isSelected ? undefined : Math.max(room - 2, 14) }}
      data-cue={name}
      aria-pressed={isSelected}
      title={`${name} at ${secondsText(seconds)}, after ${secondsText(seconds - cue.fromSeconds)}. ${how}`}
      onPointerDown={drag}
      onClick={select}
      onDoubleClick={() => renaming.set(name)}
    >
      {name}
      {isDragged && <small>{secondsText(seconds)}</small>}
    </button>
  );
}
