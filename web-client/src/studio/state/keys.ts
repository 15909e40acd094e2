// What is selected is known by its name, or by a key that starts with a backtick, which no name has.
import type { Socket } from "../operations/workspace";

export const noteKey = (id: string) => `\`note ${id}`;
export const rerouteKey = (id: string) => `\`reroute ${id}`;
export const wireKey = (source: string, { node, input }: Socket) => `\`wire ${JSON.stringify([source, node, input])}`;
export const keyframeKey = ({ track, index }: KeyId) => `\`key ${JSON.stringify([track, index])}`;

/** A key of a `keyframes` node, by its place there. */
export interface KeyId {
  readonly track: string;
  readonly index: number;
}

export interface Selected {
  readonly keyframes: KeyId[];
  readonly names: string[];
  readonly notes: string[];
  readonly reroutes: string[];
  readonly wires: (Socket & { source: string })[];
}

export function sortKeys(keys: Iterable<string>): Selected {
  const all = [...keys];
  const after = (prefix: string) => all.flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
  return {
    names: all.filter((key) => !/^`\w+ /.test(key)),
    keyframes: after("`key ").map((text) => {
      const [track, index] = JSON.parse(text);
      return { track, index };
    }),
    notes: after("`note "),
    reroutes: after("`reroute "),
    wires: after("`wire ").map((text) => {
      const [source, node, input] = JSON.parse(text);
      return { source, node, input };
    }),
  };
}

/** React Flow puts ids into CSS selectors as they are. */
export function toId(key: string): string {
  return key.replace(/\W|^_/g, (unit) => `-${unit.charCodeAt(0).toString(16)}-`);
}

export function fromId(id: string): string {
  return id.replace(/-([\da-f]+)-/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** The id of an input's or an output's port. */
export function handleId(name: string, part: string): string {
  return `${toId(name)}:${toId(part)}`;
}

export function fromHandleId(id: string | null | undefined): [name: string, part: string] {
  const [name = "", part = ""] = (id ?? "").split(":").map(fromId);
  return [name, part];
}
