// What an effect has on its timeline.
import type { Json, Port } from "../../sdk";
import { labelOf } from "../catalogue/port-types";
import { isFormula, mentionsIn, plainWire, wireTo } from "../document/formulas";
import { inputsIn } from "../document/graphs";
import { entries, own } from "../document/records";
import { portOf, type Socket, type Workspace } from "../operations/workspace";
import { type Keyframes, numbersAt, readKeyframes } from "./keyframes";
import { type Evaluate, resolve } from "./moments";

export interface Looping extends Keyframes {
  readonly loops: number;
  readonly mirror: boolean;
}

export interface Track extends Looping {
  /** Of its `keyframes` node. */
  readonly name: string;
  readonly label: string;
  /** The inputs that it alone drives. */
  readonly readers: readonly Socket[];
  /** For the controls of its values. */
  readonly port: Port;
  /** The seconds from which its keys count: 0, or a cue's. */
  readonly origin: number;
  /** The formula that it follows, where that is not the clock. */
  readonly along: string | undefined;
}

export interface Cue {
  readonly name: string;
  readonly at: Json;
  readonly seconds: number;
  /** Where its duration starts. */
  readonly fromSeconds: number;
}

export interface Clip {
  readonly name: string;
  readonly asset: string | undefined;
  readonly start: Json;
  readonly seconds: number;
}

export interface Score {
  /** Of the open graph. */
  readonly tracks: readonly Track[];
  /** In order of time. */
  readonly cues: readonly Cue[];
  readonly clips: readonly Clip[];
  /** The scene's. Zero when it has no end. */
  readonly duration: number;
  readonly stepSeconds: number;
}

/** What an input holds when a track drives it. A flag is on in the upper half. */
export function wireFor(track: string, port: Port | undefined): string {
  return port?.type === "bool" ? `${wireTo(track)} > 0.5` : wireTo(track);
}

export function scoreOf(workspace: Workspace, evaluate: Evaluate): Score {
  const { effect, graph, catalogue } = workspace;
  const plain = (value: Json) => resolve(effect, evaluate, value);
  const ofType = (wanted: string, { nodes } = effect) =>
    entries(nodes)
      .filter(([, { type }]) => type === wanted && !catalogue.isSubgraph(type))
      .map(([name, node]) => {
        const defaults = catalogue.typeOf(node).inputs;
        const input = (key: string) => own(node.inputs, key) ?? defaults.find((it) => it.name === key)?.default ?? null;
        return { name, input, number: (key: string) => Number(plain(input(key))) || 0 };
      });

  const cues = ofType("cue")
    .map((it) => ({ ...it, seconds: it.number("at") }))
    .sort((a, b) => a.seconds - b.seconds)
    .map(({ name, input, number, seconds }, _, all) => {
      const before = all.findLast((other) => other.seconds < seconds)?.seconds ?? 0;
      return { name, at: input("at"), seconds, fromSeconds: input("from") === null ? before : number("from") };
    });

  const keyframed = ofType("keyframes", graph).filter(({ input }) => !isFormula(input("keys")));
  const wired = keyframed.length > 0 ? inputsIn(graph).filter(({ value }) => isFormula(value)) : [];
  const tracks = keyframed.map(({ name, input, number }): Track => {
    const readers = wired
      .filter((it) => mentionsIn(it.value)[0]?.name === name && it.value === wireFor(name, portOf(workspace, it)))
      .map(({ node, input }) => ({ node, input }));
    const [reader] = readers;
    const clock = plainWire(input("at"));
    const cue = cues.find((it) => it.name === clock?.name && clock.member === "since");
    const origin = cue?.seconds ?? 0;
    const read = readKeyframes(input("keys"), plain, origin);
    const port = reader && portOf(workspace, reader);
    const isColor = read.isColor || (port?.type === "color" && read.width === 4);
    const type = isColor ? "color" : read.width > 1 ? `vec${read.width}` : port?.type === "bool" ? "bool" : "float";
    return {
      ...read,
      isColor,
      name,
      label: reader && readers.length === 1 ? `${reader.node} · ${labelOf(reader.input)}` : name,
      readers,
      port: { ...port, name: "value", type, default: 0 },
      origin,
      along: cue || clock?.name === "time" ? undefined : String(input("at")).replace(/^\s*=/, ""),
      loops: number("loops"),
      mirror: plain(input("mirror")) === true,
    };
  });

  const clips = ofType("audioTrack").map(({ name, input, number }) => ({
    name,
    asset: plainWire(input("source"))?.name,
    start: input("start"),
    seconds: number("start"),
  }));
  const [scene] = ofType("scene");
  const stepSeconds = 1 / (scene?.number("stepsPerSecond") || 60);
  return { tracks, cues, clips, duration: scene?.number("duration") ?? 0, stepSeconds };
}

/** With its loops. */
export function trackAt(track: Looping, seconds: number): number[] {
  const [first = 0, last = 0] = [track.keys[0]?.seconds, track.keys.at(-1)?.seconds];
  const runs = Math.min((seconds - first) / (last - first), track.loops || Number.POSITIVE_INFINITY);
  if (!(runs > 1 && last > first)) {
    return numbersAt(track, seconds);
  }
  const run = runs === track.loops ? runs - 1 : Math.floor(runs);
  const share = track.mirror && run % 2 === 1 ? 1 - (runs - run) : runs - run;
  return numbersAt(track, first + share * (last - first));
}

/** The track that drives an input by the clock. */
export function trackOf({ tracks }: Score, { node, input }: Socket): Track | undefined {
  return tracks.find(({ readers, along }) => !along && readers.some((it) => it.node === node && it.input === input));
}

/** The times of all cues and keys. */
export function landmarksOf({ cues, tracks }: Score): number[] {
  return [...cues, ...tracks.flatMap(({ keys }) => keys)].map(({ seconds }) => seconds);
}
