// Changes to keys, as lists of edits.
import type { Edit, Json, Point, Port } from "../../sdk";
import { widthOf } from "../catalogue/port-types";
import { isColorText } from "../controls/colors";
import { formulasIn } from "../document/formulas";
import { nameMaker, OUTPUT } from "../document/graphs";
import { remove } from "../operations/removing";
import { Impossible, portOf, type Socket, valueAt, type Workspace } from "../operations/workspace";
import type { KeyId } from "../state/keys";
import { type Key, MAX_KEYFRAMES, numbersOf, valueFrom, widened, writeKeyframes } from "./keyframes";
import { canShift, shifted, tidy } from "./moments";
import { type Track, trackAt, wireFor } from "./score";

/** Edits, and where the keys that they placed then stand in their tracks. */
export interface Keying {
  readonly edits: Edit[];
  readonly placed: KeyId[];
}

/** Keys nearer to one another than this are at one time. */
export const SAME_SECONDS = 0.0005;

export function indexAt(track: Track, seconds: number): number {
  return track.keys.findIndex((key) => Math.abs(key.seconds - seconds) < SAME_SECONDS);
}

export function indicesIn(track: Track, ids: readonly KeyId[]): Set<number> {
  return new Set(ids.flatMap((id) => (id.track === track.name && id.index < track.keys.length ? id.index : [])));
}

export function canAnimate(workspace: Workspace, socket: Socket): boolean {
  const port = portOf(workspace, socket);
  const isNumeric = port && (widthOf(port.type) || ["float", "int", "bool", "color", "any"].includes(port.type));
  const value = valueAt(workspace, socket) ?? port?.default;
  const isTiming = ["keyframes", "cue"].includes(workspace.graph.nodes[socket.node]?.type ?? "");
  const isPlain = formulasIn(value).length === 0 && [value].flat().length <= 4;
  return Boolean(isNumeric) && !port?.constant && !isTiming && socket.node !== OUTPUT && isPlain;
}

/** What a control gives, in the form that all keys of its input have. */
export function keyValue(value: Json, { type }: Port): Json {
  if (formulasIn(value).length > 0 || isColorText(value)) {
    return value;
  }
  const numbers = numbersOf(value);
  const width = type === "color" ? 4 : Math.max(widthOf(type) ?? 1, numbers.length);
  return valueFrom(widened(numbers, width, type === "color"), type === "color");
}

/** The reverse. */
export function controlValue(value: Json, { type }: Port): Json {
  return type === "bool" && typeof value === "number" ? value > 0.5 : value;
}

/** Gives an input a track of its own, whose one key is the value that it has. */
export function animate(workspace: Workspace, socket: Socket, seconds: number, position: Point): Edit[] {
  const port = portOf(workspace, socket);
  if (!port || !canAnimate(workspace, socket)) {
    throw new Impossible("Only a plain value can be keyframed.");
  }
  const name = nameMaker(workspace.effect)(`${socket.node}_${socket.input}`.slice(-120));
  const value = keyValue(valueAt(workspace, socket) ?? port.default ?? 0, port);
  const keys = writeKeyframes([{ at: tidy(seconds), value, easing: firstEasing(port) }], false);
  return [
    { putNode: { name, type: "keyframes", inputs: { keys } } },
    { setPosition: { name, position } },
    { setInput: { ...socket, value: wireFor(name, port) } },
  ];
}

function firstEasing({ type }: Port): string {
  return type === "bool" ? "hold" : "linear";
}

/** A key at a time: the one that is there or a new one, with the value or else with what the track gives then. */
export function keyAt(track: Track, seconds: number, value?: Json): Key {
  const numbers = trackAt(track, seconds);
  const easing = (track.keys.findLast((key) => key.seconds < seconds) ?? track.keys[0])?.easing ?? "linear";
  const fresh = { at: tidy(seconds - track.origin), value: valueFrom(numbers, track.isColor), easing };
  const key = track.keys[indexAt(track, seconds)] ?? { ...fresh, seconds, numbers };
  return value === undefined ? key : { ...key, value: fitted(value, track) };
}

/** A rotation may be written in angles or as a quaternion, and the keys of one track are all of one kind. */
function fitted(value: Json, { port, width, label }: Track): Json {
  if (Array.isArray(value) && value.length !== width && port.type === "vec4") {
    throw new Impossible(`The keys of ${label} have ${width} numbers each. Set them in the inspector.`);
  }
  return keyValue(value, port);
}

/** Puts keys into a track, in the place of those that are `lifted` and of any other that stands at their times. */
export function place(track: Track, keys: readonly Key[], lifted: ReadonlySet<number> = new Set()): Keying {
  const isMoved = (key: Key) => ![...lifted].some((index) => track.keys[index]?.seconds === key.seconds);
  const arrivals = keys.filter(isMoved);
  const isCovered = (old: Key) => arrivals.some((key) => Math.abs(key.seconds - old.seconds) < SAME_SECONDS);
  // Two keys at one time make a jump, so a key that stays at its time keeps its place in the order.
  const order = (key: Key) => (track.keys.includes(key) ? track.keys.indexOf(key) : [...lifted][keys.indexOf(key)]);
  const all = [...track.keys.filter((old, index) => !lifted.has(index) && !isCovered(old)), ...keys].sort(
    (a, b) => a.seconds - b.seconds || (order(a) ?? 0) - (order(b) ?? 0),
  );
  if (all.length > MAX_KEYFRAMES) {
    throw new Impossible(`${track.label} would have ${all.length} keys, and a track holds ${MAX_KEYFRAMES}.`);
  }
  return {
    edits: [{ setInput: { node: track.name, input: "keys", value: writeKeyframes(all, track.smooth) } }],
    placed: keys.map((key) => ({ track: track.name, index: all.indexOf(key) })),
  };
}

export function together(parts: readonly Keying[]): Keying {
  return { edits: parts.flatMap(({ edits }) => edits), placed: parts.flatMap(({ placed }) => placed) };
}

export function changeKeys(
  tracks: readonly Track[],
  ids: readonly KeyId[],
  change: (key: Key, track: Track) => Key,
): Keying {
  return together(
    tracks.flatMap((track) => {
      const lifted = indicesIn(track, ids);
      const changed = [...lifted].flatMap((index) => track.keys.slice(index, index + 1));
      return lifted.size === 0
        ? []
        : place(
            track,
            changed.map((key) => ({ ...change(key, track) })),
            lifted,
          );
    }),
  );
}

export function later(key: Key, bySeconds: number): Key {
  return canShift(key.at) ? { ...key, at: shifted(key.at, bySeconds), seconds: key.seconds + bySeconds } : key;
}

/** A track goes with its last key, and leaves its inputs the value that they had at the time. */
export function removeKeys(workspace: Workspace, tracks: readonly Track[], ids: readonly KeyId[], seconds: number) {
  const touched = tracks.filter((track) => indicesIn(track, ids).size > 0);
  const emptied = touched.filter((track) => indicesIn(track, ids).size === track.keys.length);
  return [
    ...touched.flatMap((track) => (emptied.includes(track) ? [] : place(track, [], indicesIn(track, ids)).edits)),
    ...removeTracks(workspace, emptied, seconds),
  ];
}

export function removeTracks(workspace: Workspace, tracks: readonly Track[], seconds: number): Edit[] {
  const names = tracks.map(({ name }) => name);
  const values = tracks.flatMap((track) => track.readers.map((socket) => frozen(workspace, socket, track, seconds)));
  return [...remove(workspace, names), ...values];
}

/** Gives an input the plain value that its track has at a time. */
export function frozen(workspace: Workspace, socket: Socket, track: Track, seconds: number): Edit {
  const value = controlValue(valueFrom(trackAt(track, seconds), track.isColor), track.port);
  const isWhole = portOf(workspace, socket)?.type === "int" && typeof value === "number";
  return { setInput: { ...socket, value: isWhole ? Math.trunc(value) : value } };
}
