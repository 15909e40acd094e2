// What the timeline's buttons and keys do.
import type { Json, Point } from "../../sdk";
import { mentionsIn, wireTo } from "../document/formulas";
import { inputsIn, nameMaker } from "../document/graphs";
import type { Socket } from "../operations/workspace";
import { removeSelected } from "../state/actions";
import type { KeyId } from "../state/keys";
import { keyframeKey, sortKeys } from "../state/keys";
import type { Studio } from "../state/studio";
import { addCue } from "./cue-edits";
import type { Easing } from "./easing";
import {
  animate,
  changeKeys,
  frozen,
  indexAt,
  indicesIn,
  type Keying,
  keyAt,
  place,
  removeKeys,
  removeTracks,
  SAME_SECONDS,
  together,
} from "./key-edits";
import type { Key } from "./keyframes";
import { tidy } from "./moments";
import { type Track, trackOf } from "./score";

/** Room for the card of a cue or a track, in the graph. */
const CARD_HEIGHT = 220;

export function selectedKeys({ selection }: Studio): KeyId[] {
  return sortKeys(selection.get()).keyframes;
}

export function selectKeys(studio: Studio, ids: readonly KeyId[]): void {
  studio.select(ids.map(keyframeKey));
}

/** Makes the edits and selects the keys that they place. */
export function applyKeying(studio: Studio, keying: () => Keying, gesture?: string): void {
  studio.attempt(() => {
    const { edits, placed } = keying();
    studio.edit(edits, { gesture });
    if (!studio.isReadOnly && edits.length > 0) {
      selectKeys(studio, placed);
    }
  });
}

export function changeSelected(studio: Studio, change: (key: Key, track: Track) => Key, gesture?: string): void {
  applyKeying(studio, () => changeKeys(studio.timeline.score.get().tracks, selectedKeys(studio), change), gesture);
}

export function easeSelected(studio: Studio, easing: Easing, gesture?: string): void {
  changeSelected(studio, (key) => ({ ...key, easing }), gesture);
}

function spotBeside({ canvas }: Studio, node?: string): Point {
  const [x, y] = (node ? canvas?.positionOf(node) : canvas?.toGraph(canvas.focusPoint())) ?? [0, 0];
  return canvas?.freeSpot([x - 260, y], CARD_HEIGHT) ?? [x - 260, y];
}

export function startAnimating(studio: Studio, socket: Socket): void {
  const seconds = studio.timeline.stopAt();
  studio.attempt((now) => studio.edit(animate(now, socket, seconds, spotBeside(studio, socket.node))));
  studio.offerPanel("Timeline");
}

/** Leaves an input the value that it has at the playhead. The track goes too, unless something else reads it. */
export function stopAnimating(studio: Studio, socket: Socket, track: Track): void {
  const workspace = studio.workspace.get();
  const uses = inputsIn(workspace.graph).filter(({ value }) =>
    mentionsIn(value).some(({ name }) => name === track.name),
  );
  const { seconds } = studio.timeline.clock;
  studio.edit(
    uses.length > 1 ? [frozen(workspace, socket, track, seconds)] : removeTracks(workspace, [track], seconds),
  );
}

/** Sets the key at the playhead, which it adds if need be. */
export function keyNow(studio: Studio, track: Track, value?: Json, gesture?: string): void {
  const seconds = studio.timeline.stopAt();
  const there = new Set([indexAt(track, seconds)].filter((index) => index >= 0));
  studio.attempt(() => studio.edit(place(track, [{ ...keyAt(track, seconds, value) }], there).edits, { gesture }));
}

/** Gives an input a value: at the playhead if it is keyframed, and otherwise for all time. */
export function setOrKey(studio: Studio, socket: Socket, value: Json, gesture?: string): void {
  const track = trackOf(studio.timeline.score.get(), socket);
  if (track) {
    keyNow(studio, track, value, gesture);
  } else {
    studio.edit([{ setInput: { ...socket, value } }], { gesture });
  }
}

export function toggleKey(studio: Studio, track: Track): void {
  const seconds = studio.timeline.stopAt();
  const index = indexAt(track, seconds);
  if (index < 0) {
    keyNow(studio, track);
  } else {
    studio.edit(removeKeys(studio.workspace.get(), [track], [{ track: track.name, index }], seconds));
  }
}

export function deleteSelected(studio: Studio): void {
  const { score, clock } = studio.timeline;
  const ids = selectedKeys(studio);
  if (ids.length === 0) {
    removeSelected(studio);
    return;
  }
  studio.edit(removeKeys(studio.workspace.get(), score.get().tracks, ids, clock.seconds));
  studio.select([]);
}

export function copyKeys(studio: Studio): void {
  const ids = selectedKeys(studio);
  studio.timeline.copied = studio.timeline.score
    .get()
    .tracks.map((track) => ({ track: track.name, keys: track.keys.filter((_, at) => indicesIn(track, ids).has(at)) }))
    .filter(({ keys }) => keys.length > 0);
}

/** Into the tracks that they came from, with the first at the playhead. */
export function pasteKeys(studio: Studio): void {
  const { copied, score } = studio.timeline;
  const by = studio.timeline.stopAt() - Math.min(...copied.flatMap(({ keys }) => keys.map((it) => it.seconds)));
  const into = (track: Track, keys: readonly Key[]) =>
    keys.map((key) => ({ ...key, seconds: key.seconds + by, at: tidy(key.seconds + by - track.origin) }));
  applyKeying(studio, () =>
    together(
      score
        .get()
        .tracks.flatMap((track) =>
          copied.filter((it) => it.track === track.name).map(({ keys }) => place(track, into(track, keys))),
        ),
    ),
  );
}

/** The nearest of the times before the playhead, or after it. */
export function neighbour(times: readonly number[], seconds: number, way: -1 | 1): number | undefined {
  return times.filter((it) => (it - seconds) * way > SAME_SECONDS).sort((a, b) => (a - b) * way)[0];
}

export function addCueAt(studio: Studio, seconds: number): void {
  if (studio.subgraph.get()) {
    studio.open("");
  }
  const { name, edits } = addCue(studio.workspace.get(), seconds, spotBeside(studio));
  studio.edit(edits);
  studio.select([name]);
  studio.timeline.bringIntoView(seconds);
  studio.timeline.renaming.set(studio.isReadOnly ? undefined : name);
}

/** The edits that give an asset a track. */
export function trackForSound(studio: Studio, asset: string) {
  const name = nameMaker(studio.document.effect)(`${asset}_track`);
  return [{ putNode: { name, type: "audioTrack", inputs: { source: wireTo(asset) } } }];
}

/** The curve editor starts with the tracks that have to do with the selection, or with the first. */
export function toggleCurves(studio: Studio): void {
  const { curves, score } = studio.timeline;
  const [ids, selection, { tracks }] = [selectedKeys(studio), studio.selection.get(), score.get()];
  const chosen = tracks.filter(
    (track) =>
      indicesIn(track, ids).size > 0 ||
      [track.name, ...track.readers.map((it) => it.node)].some((it) => selection.has(it)),
  );
  curves.set(curves.get() ? undefined : (chosen.length > 0 ? chosen : tracks.slice(0, 1)).map(({ name }) => name));
}
