import type { Edit, Point } from "../../sdk";
import { nameMaker } from "../document/graphs";
import type { Workspace } from "../operations/workspace";
import { pinOf, shifted, tidy } from "./moments";
import type { Cue } from "./score";

export function addCue({ effect }: Workspace, seconds: number, position: Point): { name: string; edits: Edit[] } {
  const name = nameMaker(effect)("cue");
  const inputs = { at: tidy(Math.max(seconds, 0)) };
  return { name, edits: [{ putNode: { name, type: "cue", inputs } }, { setPosition: { name, position } }] };
}

/**
 * Moves a cue and, unless it goes `alone`, all later ones. It stops where its duration starts, or alone at 0. The edits
 * always set the same inputs, so that each batch of a drag replaces the one before.
 */
export function moveCue(cues: readonly Cue[], moved: Cue, toSeconds: number, alone: boolean): Edit[] {
  const by = Math.max(toSeconds, alone ? 0 : Math.min(moved.fromSeconds, moved.seconds), 0) - moved.seconds;
  // A cue that is pinned to another already goes wherever that one goes.
  const shiftOf = (cue: Cue | undefined) => (cue === moved || (cue && !alone && cue.seconds > moved.seconds) ? by : 0);
  return cues.flatMap((cue) => {
    const anchor = cues.find(({ name }) => name === pinOf(cue.at)?.cue);
    const value = shifted(cue.at, shiftOf(cue) - shiftOf(anchor));
    return cue === moved || cue.seconds > moved.seconds || anchor
      ? { setInput: { node: cue.name, input: "at", value } }
      : [];
  });
}
