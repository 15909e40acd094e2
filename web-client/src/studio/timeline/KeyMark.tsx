import type { ComponentProps } from "react";
import { keyframeKey } from "../state/keys";
import { useFact, useStudio } from "../state/studio";
import { selectKeys } from "./actions";
import { canShift, pinOf } from "./moments";
import { secondsText } from "./scale";
import type { Track } from "./score";

type Props = ComponentProps<"button"> & { track: Track; index: number; channel?: string };

/** A key. It is a diamond when it leaves in a straight line, a square when it holds, and round when it eases. */
export function KeyMark({ track, index, channel, ...button }: Props) {
  const studio = useStudio();
  const id = { track: track.name, index };
  const isSelected = useFact(studio.selection, (selection) => selection.has(keyframeKey(id)));
  const { at = 0, value = 0, easing = "linear", seconds = 0 } = track.keys[index] ?? {};
  const shape = !track.smooth && (easing === "linear" || easing === "hold") ? easing : "eased";
  const when = typeof at === "number" ? secondsText(seconds) : `${String(at).slice(1)} (${secondsText(seconds)})`;
  return (
    <button
      type="button"
      className={["key-mark", shape, pinOf(at) && "is-pinned", !canShift(at) && "is-fixed"].filter(Boolean).join(" ")}
      data-key={keyframeKey(id)}
      aria-label={`Key ${index + 1} of ${track.label}${channel ? ` ${channel}` : ""}`}
      aria-pressed={isSelected}
      title={`${[value].flat().join(", ")} at ${when}`}
      onClick={({ detail }) => detail === 0 && selectKeys(studio, [id])}
      onDoubleClick={(event) => {
        event.stopPropagation();
        studio.isReadOnly || studio.timeline.stopAt(seconds);
      }}
      {...button}
    />
  );
}
