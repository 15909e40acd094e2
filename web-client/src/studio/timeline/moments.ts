// A moment is a time in the document: seconds, or a formula. One such as `=hit.time + 0.5` is pinned to a cue.
import type { Effect, Json } from "../../sdk";
import { rounded } from "../controls/drag";
import { isFormula, mentionsIn, plainWire, wireTo } from "../document/formulas";
import { own } from "../document/records";

/** What the server says a formula gives, if it has said so yet. */
export type Evaluate = (formula: string) => Json | undefined;

export interface Pin {
  readonly cue: string;
  readonly offset: number;
}

/** A document that is shown ahead of the server's answer may hold a ring of cues. */
const MAX_PINS_IN_A_ROW = 64;

/** Four decimals, rounded down, so that what is put at a step has happened in that step. */
export function tidy(seconds: number): number {
  return Math.floor(seconds * 1e4 + 1e-3) / 1e4;
}

export function pinOf(moment: Json | undefined): Pin | undefined {
  const [first] = isFormula(moment) ? mentionsIn(moment) : [];
  const rest = first && `${String(moment).slice(0, first.from)}${String(moment).slice(first.memberTo)}`;
  const found = /^=([+-](?:\d+\.?\d*|\.\d+))?$/.exec(rest?.replace(/\s/g, "") ?? "");
  return found && first?.member === "time" ? { cue: first.name, offset: Number(found[1] ?? 0) } : undefined;
}

export function pinned({ cue, offset }: Pin): string {
  const seconds = tidy(offset);
  return `${wireTo(cue, "time")}${seconds ? ` ${seconds < 0 ? "-" : "+"} ${Math.abs(seconds)}` : ""}`;
}

/** A plain value for a formula. Parameters and pins are worked out here, so that they keep up with a drag. */
export function resolve(effect: Effect, evaluate: Evaluate, value: Json, depth = 0): Json | undefined {
  if (!isFormula(value)) {
    return value;
  }
  const [pin, wire] = [pinOf(value), plainWire(value)];
  const cue = pin && own(effect.nodes, pin.cue);
  if (pin && cue?.type === "cue" && cue.inputs?.at !== undefined && depth < MAX_PINS_IN_A_ROW) {
    const seconds = resolve(effect, evaluate, cue.inputs.at, depth + 1);
    return typeof seconds === "number" ? rounded(seconds + pin.offset, 6) : undefined;
  }
  return (wire?.member === "" ? own(effect.parameters, wire.name)?.value : undefined) ?? evaluate(value);
}

/** The value with plain seconds in the place of each moment that is pinned to one of some cues. */
export function unpinned(effect: Effect, value: Json, isGone: (cue: string) => boolean): Json {
  if (Array.isArray(value)) {
    return value.map((item) => unpinned(effect, item, isGone));
  }
  const pin = pinOf(value);
  return (pin && isGone(pin.cue) ? resolve(effect, () => undefined, value) : undefined) ?? value;
}

export function canShift(moment: Json): boolean {
  return typeof moment === "number" || pinOf(moment) !== undefined;
}

/** A pinned moment stays pinned. Any other formula stays where it is. */
export function shifted(moment: Json, bySeconds: number): Json {
  const pin = pinOf(moment);
  if (bySeconds === 0 || !canShift(moment)) {
    return moment;
  }
  return pin ? pinned({ ...pin, offset: pin.offset + bySeconds }) : tidy(Number(moment) + bySeconds);
}
