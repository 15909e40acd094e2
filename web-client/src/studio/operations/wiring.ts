import type { Edit, Json, Parameter, Point } from "../../sdk";
import { mismatch, widthOf } from "../catalogue/port-types";
import { isFormula, type Mention, mentionsIn, plainWire, rewrite, wireTo } from "../document/formulas";
import { nameMaker, OUTPUT } from "../document/graphs";
import { entries, own } from "../document/records";
import { unpinned } from "../timeline/moments";
import { Impossible, offerOf, portOf, type Socket, valueAt, type Workspace } from "./workspace";

/** An output: a node, a parameter or an asset, or a named output of a node. */
export interface Source {
  readonly name: string;
  readonly member: string;
}

/** Why the wire cannot be made, as far as can be told without the server. */
export function wireRefusal(workspace: Workspace, source: Source, socket: Socket): string | undefined {
  const port = portOf(workspace, socket);
  const wrongType = port && mismatch(offerOf(workspace, source.name, source.member), port, workspace.catalogue);
  // A system's count and events are those of the last step, so they may feed that system.
  const ring = source.member ? undefined : pathBetween(workspace, source.name, socket.node, new Set());
  return wrongType ?? (ring && `This wire would make a cycle: ${[...ring, socket.node].join(" → ")}.`);
}

/** The nodes through which a value flows from `start` to `end`. */
function pathBetween(workspace: Workspace, end: string, start: string, seen: Set<string>): string[] | undefined {
  if (end === start) {
    return [start];
  }
  const node = own(workspace.graph.nodes, end);
  if (!node || seen.has(end)) {
    return undefined;
  }
  seen.add(end);
  for (const { name, member } of mentionsIn(node.inputs)) {
    const isDelayed = member !== "" && offerOf(workspace, name).type === "node";
    const path = isDelayed ? undefined : pathBetween(workspace, name, start, seen);
    if (path) {
      return [...path, end];
    }
  }
  return undefined;
}

export function connect(workspace: Workspace, source: Source, socket: Socket): Edit[] {
  const refusal = wireRefusal(workspace, source, socket);
  if (refusal) {
    throw new Impossible(refusal);
  }
  const { node, input } = socket;
  const value = wireTo(source.name, source.member);
  return [...unrouted(workspace, socket, (other) => other !== source.name), { setInput: { node, input, value } }];
}

/** Takes the wires from the sources off an input. */
export function disconnect(workspace: Workspace, socket: Socket, isCut: (source: string) => boolean): Edit[] {
  const { node, input } = socket;
  const value = withoutSources(workspace, unpinned(workspace.effect, valueAt(workspace, socket) ?? null, isCut), isCut);
  return [...unrouted(workspace, socket, isCut), { setInput: { node, input, value } }];
}

function unrouted({ graph }: Workspace, { node, input }: Socket, isCut: (source: string) => boolean): Edit[] {
  return entries(graph.layout?.reroutes)
    .filter(([, it]) => it.node === node && it.input === input && isCut(it.source))
    .map(([id]) => ({ setReroute: { id, reroute: null } }));
}

/**
 * An input's value once the sources are gone. A formula stays, with a plain value in the place of each. Where that
 * cannot be, it is null, which gives the default back.
 */
export function withoutSources(workspace: Workspace, value: Json, isGone: (name: string) => boolean): Json {
  const wire = plainWire(value);
  const gone = mentionsIn(value).filter(({ name }) => isGone(name));
  if (wire && gone.length > 0) {
    return wire.member ? null : (own(workspace.graph.parameters, wire.name)?.value ?? null);
  }
  return gone.every((mention) => standIn(workspace, mention))
    ? rewrite(value, (mention) => (isGone(mention.name) ? standIn(workspace, mention) : undefined))
    : null;
}

function standIn(workspace: Workspace, { name, member }: Mention): { text: string; whole?: boolean } | undefined {
  const { type, node } = offerOf(workspace, name, member);
  const value = own(workspace.graph.parameters, name)?.value;
  const numbers = [value ?? 1].flat().join(", ");
  if (type === "color") {
    const isWhole = Array.isArray(value) && value.length === 4;
    return {
      text: typeof value === "string" ? `(${value})` : isWhole ? `vec4(${numbers})` : `vec4(vec3(${numbers}), 1)`,
    };
  }
  if (widthOf(type)) {
    return { text: `${type}(${numbers})` };
  }
  if (type === "bool") {
    return { text: String(value ?? false) };
  }
  const whole = node?.outputs.some((output) => member && output.name === member);
  const text = Number(numbers) < 0 || (member && !whole) ? `(${numbers})` : numbers;
  return ["float", "int", "any"].includes(type) ? { text, whole } : undefined;
}

const PARAMETER_TYPES = [
  "float",
  "int",
  "bool",
  "vec2",
  "vec3",
  "vec4",
  "color",
  "choice",
  "text",
  "curve",
  "gradient",
];

/** The parameter that would hold an input's plain value. */
export function parameterFor(workspace: Workspace, socket: Socket): Parameter | undefined {
  const port = portOf(workspace, socket);
  const value = valueAt(workspace, socket) ?? port?.default ?? null;
  if (!port || value === null || socket.node === OUTPUT || [value].flat(3).some(isFormula)) {
    return undefined;
  }
  const byShape = Array.isArray(value) ? `vec${value.length}` : typeof value === "string" ? "color" : "float";
  const type = ["any", "rotation"].includes(port.type) ? byShape : port.type;
  const { min, max, options } = port;
  const hints = { ...(min !== undefined && { min, max }), ...(options && { options }) };
  return PARAMETER_TYPES.includes(type) ? { type, value, ...hints } : undefined;
}

export function expose(workspace: Workspace, socket: Socket, position: Point): Edit[] {
  const parameter = parameterFor(workspace, socket);
  if (!parameter) {
    throw new Impossible("Only a plain value can become a parameter.");
  }
  const name = nameMaker(workspace.effect)(socket.input);
  return [
    { putParameter: { name, parameter } },
    { setPosition: { name, position } },
    { setInput: { node: socket.node, input: socket.input, value: wireTo(name) } },
  ];
}
