import type { Json, JsonObject } from "../../sdk";
import { mapValues } from "./records";

/** A name that a formula reads, with what follows its dot. Offsets count from 0. */
export interface Mention {
  readonly name: string;
  readonly member: string;
  readonly from: number;
  readonly to: number;
  readonly memberTo: number;
}

const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/u.source;
const PLAIN_NAME = new RegExp(`^${NAME}$`, "u");
/** Numbers, colours and text are matched only so that the letters in them are not taken for names. */
const TOKEN = new RegExp(
  [
    /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?[fF]?|#\w+|"[^"]*"|'[^']*'/.source,
    `(?<dot>\\.\\s*)?(?<word>${NAME}|\`[^\`]+\`)(?=(?<call>\\s*\\()|(?<tail>\\s*\\.\\s*(?<member>${NAME}))|)`,
  ].join("|"),
  "gu",
);
const SWIZZLE = /^(?:[xyzw]{1,4}|[rgba]{1,4}|[stpq]{1,4})$/;
/** The outputs of particle systems, scene objects and cues. */
const OUTPUTS = new Set(
  `count birth death collision position rotation scale localMatrix worldPosition worldRotation worldScale worldMatrix
  right up forward previousWorldMatrix velocity angularVelocity scaleVelocity visible time duration progress since
  passed`.split(/\s+/),
);
/** Built-in names that read like a node's output. */
const LOOKALIKES = new Set(
  `emitter.position emitter.velocity particle.position particle.progress particle.velocity source.position
  source.progress source.velocity source.worldPosition surface.position touch.count touch.position touch.rotation
  touch.worldPosition view.forward view.position view.right view.up volume.position volume.velocity
  volume.worldPosition`.split(/\s+/),
);
/** A node may have one of these names, and `particle.age` is still the built-in. */
const BUILT_IN_GROUPS = new Set([
  "particle",
  "source",
  "emitter",
  "screen",
  "surface",
  "volume",
  "each",
  "view",
  "light",
  "letter",
  "device",
  "touch",
]);

const MAX_KNOWN_FORMULAS = 20_000;
const knownMentions = new Map<string, Mention[]>();

/** A node of one of these names would hide the built-in. */
export const RESERVED_NAMES = new Set(["time", "deltaTime", "pi", "true", "false"]);

export function isFormula(value: Json | undefined): value is string {
  return typeof value === "string" && value.trimStart().startsWith("=");
}

export function quoteName(name: string): string {
  return PLAIN_NAME.test(name) ? name : `\`${name}\``;
}

export function wireTo(name: string, member = ""): string {
  return `=${quoteName(name)}${member && `.${member}`}`;
}

function words(formula: string, areCalls: boolean): Mention[] {
  return [...formula.matchAll(TOKEN)].flatMap(({ groups: { dot, word, call, tail = "", member = "" } = {}, index }) => {
    const name = word?.replaceAll("`", "") ?? "";
    const isOfNode = member === "" || SWIZZLE.test(member) || OUTPUTS.has(member);
    const isBuiltIn = isOfNode ? LOOKALIKES.has(`${name}.${member}`) : BUILT_IN_GROUPS.has(name);
    if (!word || dot || Boolean(call) !== areCalls || isBuiltIn) {
      return [];
    }
    return { name, member, from: index, to: index + word.length, memberTo: index + word.length + tail.length };
  });
}

/** Every edit has all wires found again, and nearly all formulas are then as they were. */
function mentionsOf(formula: string): Mention[] {
  if (knownMentions.size > MAX_KNOWN_FORMULAS) {
    knownMentions.clear();
  }
  const mentions = knownMentions.get(formula) ?? words(formula, false);
  knownMentions.set(formula, mentions);
  return mentions;
}

export function formulasIn(value: Json | undefined): string[] {
  if (typeof value === "object" && value) {
    return Object.values(value).flatMap(formulasIn);
  }
  return isFormula(value) ? [value] : [];
}

export function mentionsIn(value: Json | undefined): Mention[] {
  return formulasIn(value).flatMap(mentionsOf);
}

export function callsIn(value: Json | undefined): string[] {
  return formulasIn(value).flatMap((formula) => words(formula, true).map(({ name }) => name));
}

/** What a formula that is nothing but a wire leads to. */
export function plainWire(value: Json | undefined): Mention | undefined {
  const [first] = isFormula(value) ? mentionsOf(value) : [];
  const rest = first && `${String(value).slice(0, first.from)}${String(value).slice(first.memberTo)}`;
  return rest?.trim() === "=" ? first : undefined;
}

/** Replaces the mentions for which `change` gives text. With `whole`, their members go too. */
export function rewrite(
  value: Json,
  change: (mention: Mention) => { text: string; whole?: boolean } | undefined,
): Json {
  if (Array.isArray(value)) {
    return value.map((item) => rewrite(item, change));
  }
  if (typeof value === "object" && value) {
    return mapValues(value as JsonObject, (member) => rewrite(member, change));
  }
  if (!isFormula(value)) {
    return value;
  }
  return mentionsOf(value).reduceRight((text, mention) => {
    const put = change(mention);
    return put ? text.slice(0, mention.from) + put.text + text.slice(put.whole ? mention.memberTo : mention.to) : text;
  }, value);
}

export function withNamesChanged(value: Json, names: ReadonlyMap<string, string>): Json {
  return rewrite(value, ({ name }) => {
    const to = names.get(name);
    return to === undefined ? undefined : { text: quoteName(to) };
  });
}

/** The wires at a list input, which may be written as one wire alone. */
export function itemsOf(value: Json | undefined): string[] {
  return (Array.isArray(value) ? value : [value]).filter((item) => typeof item === "string");
}
