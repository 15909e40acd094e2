import type { KeyboardEvent } from "react";
import { chordOf, isTextEntry } from "../state/commands";
import type { Studio } from "../state/studio";
import {
  addCueAt,
  changeSelected,
  copyKeys,
  deleteSelected,
  easeSelected,
  neighbour,
  pasteKeys,
  selectedKeys,
  selectKeys,
  toggleCurves,
} from "./actions";
import { moveCue } from "./cue-edits";
import { later } from "./key-edits";
import { landmarksOf } from "./score";

function selectedCue(studio: Studio) {
  return studio.timeline.score.get().cues.find(({ name }) => studio.selection.get().has(name));
}

/** Moves the selected keys or cue by steps, or with nothing selected the playhead. */
function nudge(studio: Studio, steps: number): void {
  const { timeline } = studio;
  const { cues, stepSeconds } = timeline.score.get();
  const cue = selectedCue(studio);
  const stepped = (seconds: number) => (Math.round(seconds / stepSeconds) + steps) * stepSeconds;
  if (selectedKeys(studio).length > 0) {
    changeSelected(studio, (key) => later(key, Math.max(stepped(key.seconds), 0) - key.seconds));
  } else if (cue) {
    studio.editEffect(moveCue(cues, cue, stepped(cue.seconds), false));
  } else {
    timeline.stopAt(stepped(timeline.clock.seconds));
  }
}

function jump({ timeline }: Studio, way: -1 | 1): void {
  timeline.stopAt(neighbour(landmarksOf(timeline.score.get()), timeline.clock.seconds, way));
}

function selectAllKeys(studio: Studio): void {
  const { score, curves } = studio.timeline;
  const shown = score.get().tracks.filter(({ name }) => curves.get()?.includes(name) ?? true);
  selectKeys(
    studio,
    shown.flatMap(({ name, keys }) => keys.map((_, index) => ({ track: name, index }))),
  );
}

const LOOKING: Record<string, (studio: Studio) => void> = {
  F: ({ timeline }) => timeline.fit(),
  "=": ({ timeline }) => timeline.zoom(1.5),
  "-": ({ timeline }) => timeline.zoom(1 / 1.5),
  G: toggleCurves,
  "Ctrl+A": selectAllKeys,
  Escape: (studio) => studio.select([]),
};

const CHANGING: Record<string, (studio: Studio) => void> = {
  Delete: deleteSelected,
  Backspace: deleteSelected,
  "Ctrl+C": copyKeys,
  "Ctrl+V": pasteKeys,
  "Ctrl+X": (studio) => {
    if (selectedKeys(studio).length > 0) {
      copyKeys(studio);
      deleteSelected(studio);
    }
  },
  F2: (studio) => studio.timeline.renaming.set(selectedCue(studio)?.name),
  F9: (studio) => easeSelected(studio, "easeInOut"),
  M: (studio) => addCueAt(studio, studio.timeline.clock.seconds),
  J: (studio) => jump(studio, -1),
  K: (studio) => jump(studio, 1),
  Home: ({ timeline }) => timeline.stopAt(0),
  End: ({ timeline }) => timeline.stopAt(timeline.lastSeconds),
  ArrowLeft: (studio) => nudge(studio, -1),
  ArrowRight: (studio) => nudge(studio, 1),
  "Shift+ArrowLeft": (studio) => nudge(studio, -10),
  "Shift+ArrowRight": (studio) => nudge(studio, 10),
};

export function runKey(studio: Studio, event: KeyboardEvent): void {
  const chord = chordOf(event);
  const command = LOOKING[chord] ?? (studio.isReadOnly ? undefined : CHANGING[chord]);
  if (command && !isTextEntry(event.target)) {
    event.preventDefault();
    command(studio);
  }
}
