import type { NodeType, Port } from "../../sdk";
import type { Catalogue } from "./catalogue";

/** What a wire carries. For a node that is wired as itself, `node` says what it is. */
export interface Offer {
  readonly type: string;
  readonly node?: NodeType;
}

const NUMBERS = ["float", "int", "bool"];
const VECTORS = ["vec2", "vec3", "vec4", "color", "rotation"];

/** What each type of input takes besides its own. */
const TAKES = new Map<string, readonly string[]>([
  ["bool", ["event"]],
  ["int", NUMBERS],
  ["float", NUMBERS],
  ["vec2", NUMBERS],
  ["vec3", NUMBERS],
  ["vec4", [...NUMBERS, "color"]],
  ["color", [...NUMBERS, "vec3", "vec4"]],
  ["rotation", [...NUMBERS, "vec3", "vec4", "color"]],
  ["any", [...NUMBERS, ...VECTORS, "mat4"]],
  ["event", ["bool"]],
  ["cubemap", [...NUMBERS, "vec3", "vec4", "color", "asset"]],
  ["field", [...NUMBERS, ...VECTORS, "asset"]],
  ["text", ["choice"]],
]);
/** The kinds of node that stand for a value of a type. */
const WIRED_AS = new Map([
  ["liveCubemap", "cubemap"],
  ["renderTexture", "asset"],
]);
const NEVER_COMPUTED = ["node", "list", "asset", "choice"];

/** Why the input cannot take the wire, or undefined when it may. The server has the last word. */
export function mismatch(offer: Offer, port: Port, catalogue: Catalogue): string | undefined {
  if (accepts(offer, port, catalogue)) {
    return undefined;
  }
  const wanted = port.kinds?.map(wordsOf).join(" or ") ?? (port.type === "any" ? "a number or a vector" : port.type);
  const given = offer.type === "node" && offer.node ? wordsOf(offer.node.kind) : offer.type;
  return `${labelOf(port.name)} takes ${wanted}, and this wire carries ${given}.`;
}

function accepts({ type, node }: Offer, port: Port, catalogue: Catalogue): boolean {
  if (port.kinds) {
    return type === "node" && node !== undefined && catalogue.fits(node, port);
  }
  if (type === "node" && node && WIRED_AS.has(node.kind)) {
    return accepts({ type: WIRED_AS.get(node.kind) ?? type }, port, catalogue);
  }
  if (port.type === "result") {
    return type !== "node";
  }
  if (port.alsoTakes?.includes(type === "node" && node ? node.kind : type)) {
    return true;
  }
  const isUnknownYet = type === "any" && !NEVER_COMPUTED.includes(port.type);
  return isUnknownYet || type === port.type || (TAKES.get(port.type)?.includes(type) ?? false);
}

const COLORS = new Map([
  ["bool", "#e58fa8"],
  ["event", "#ff7a70"],
  ["int", "#5fd0b4"],
  ["float", "#7cc4f5"],
  ["vec2", "#9be07c"],
  ["vec3", "#f0d567"],
  ["rotation", "#f0d567"],
  ["vec4", "#d79cf7"],
  ["color", "#d79cf7"],
  ["mat4", "#8f9dff"],
  ["curve", "#5fd8de"],
  ["keys", "#5fd8de"],
  ["gradient", "#ff9ad5"],
  ["asset", "#ffab6b"],
  ["node", "#c9ced8"],
  ["list", "#c9ced8"],
  ["any", "#9aa1ad"],
  ["result", "#9aa1ad"],
]);

/** A type that a later catalogue brings gets a colour from its name. */
export function colorOf(type: string): string {
  return COLORS.get(type) ?? `hsl(${hueOf(type)} 62% 70%)`;
}

export function hueOf(word: string): number {
  return [...word].reduce((hue, letter) => (hue * 31 + (letter.codePointAt(0) ?? 0)) % 360, 7);
}

function wordsOf(name: string): string {
  return name.replace(/(?<=[\p{Ll}\d])\p{Lu}(?!\p{Lu})/gu, (capital) => ` ${capital.toLowerCase()}`);
}

/** `fieldOfView` reads as "Field of view", and `pbrMaterial` as "PBR material". */
export function labelOf(name: string): string {
  const words = wordsOf(name).replace(/\b(fxaa|glsl|pbr|csg|sdf|hsv|uv)\b/g, (initials) => initials.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function widthOf(type: string): number | undefined {
  return type === "rotation" ? 3 : /^vec[234]$/.test(type) ? Number(type[3]) : undefined;
}
