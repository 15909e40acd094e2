// Selecting and dragging keys, in the lanes and in the curve editor alike.
import type { PointerEvent as Press } from "react";
import { followDrag } from "../controls/drag";
import type { KeyId } from "../state/keys";
import { keyframeKey, sortKeys } from "../state/keys";
import type { Studio } from "../state/studio";
import { applyKeying, selectedKeys, selectKeys } from "./actions";
import { changeKeys, indicesIn, later } from "./key-edits";
import type { Key } from "./keyframes";
import type { Scale } from "./scale";
import type { Track } from "./score";

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

interface KeyDrag {
  scale: Scale;
  /** Changes a key's value for a pointer that has gone so far down. */
  lift?(key: Key, track: Track, downPixels: number): Key;
  onEnd?(): void;
}

/** A press selects a key, or with Shift or Ctrl adds it or takes it out. A drag moves all that are selected. */
export function pressKey(studio: Studio, press: Press, id: KeyId, { scale, lift, onEnd }: KeyDrag): void {
  if (press.button !== 0) {
    return;
  }
  press.stopPropagation();
  const isAdding = press.shiftKey || press.ctrlKey || press.metaKey;
  const wasSelected = studio.selection.get().has(keyframeKey(id));
  if (!wasSelected) {
    selectKeys(studio, [...(isAdding ? selectedKeys(studio) : []), id]);
  }
  const ids = selectedKeys(studio);
  const { tracks, cues } = studio.timeline.score.get();
  const timesOf = (areMoved: boolean) =>
    tracks.flatMap((track) =>
      track.keys.filter((_, index) => indicesIn(track, ids).has(index) === areMoved).map(({ seconds }) => seconds),
    );
  const from = tracks.find(({ name }) => name === id.track)?.keys[id.index]?.seconds ?? 0;
  // A key that snapped to another of its own track would replace it.
  const taken = tracks.flatMap((track) => (indicesIn(track, ids).size > 0 ? track.keys.map((it) => it.seconds) : []));
  const landmarks = [...timesOf(false), ...cues.map((it) => it.seconds), studio.timeline.clock.seconds];
  const magnets = [from, ...landmarks.filter((it) => !taken.includes(it))];
  const earliest = Math.max(Math.min(...timesOf(true)), 0);

  followDrag(press, {
    move({ clientX, clientY, shiftKey, altKey }, gesture) {
      const [right, down] = [clientX - press.clientX, clientY - press.clientY];
      const isUpright = Math.abs(down) > Math.abs(right);
      const to = scale.snap(from + right * scale.secondsPerPixel, altKey ? [] : magnets);
      const by = lift && shiftKey && isUpright ? 0 : Math.max(to - from, -earliest);
      const change = (key: Key, track: Track) =>
        later(lift && (isUpright || !shiftKey) ? lift(key, track, down) : key, by);
      if (!studio.isReadOnly) {
        applyKeying(studio, () => changeKeys(tracks, ids, change), gesture);
      }
    },
    end: onEnd,
    click() {
      onEnd?.();
      const others = ids.filter((other) => keyframeKey(other) !== keyframeKey(id));
      selectKeys(studio, !isAdding ? [id] : wasSelected ? others : ids);
    },
  });
}

/** Drags a box over an element, and selects the keys whose marks have their middles in it. */
export function pressBackground(studio: Studio, press: Press, showBox: (box: Box | undefined) => void): void {
  const area = press.currentTarget;
  const kept = press.shiftKey ? selectedKeys(studio) : [];
  followDrag(press, {
    move({ clientX, clientY }) {
      const [left, top] = [Math.min(clientX, press.clientX), Math.min(clientY, press.clientY)];
      const [width, height] = [Math.abs(clientX - press.clientX), Math.abs(clientY - press.clientY)];
      const inside = [...area.querySelectorAll<HTMLElement>("[data-key]")].filter((mark) => {
        const { x, y, width: across, height: down } = mark.getBoundingClientRect();
        return Math.abs(2 * (x - left) + across - width) <= width && Math.abs(2 * (y - top) + down - height) <= height;
      });
      const origin = area.getBoundingClientRect();
      showBox({ left: left - origin.left, top: top - origin.top, width, height });
      selectKeys(studio, [...kept, ...sortKeys(inside.map(({ dataset }) => dataset.key ?? "")).keyframes]);
    },
    end: () => showBox(undefined),
    click: () => selectKeys(studio, kept),
  });
}
