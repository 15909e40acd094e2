import type { Literal } from "./values";

/**
 * For each type of node: its inputs, what a wire from it gives, and its other outputs.
 *
 * The package is built with the catalogue's own types in place of this file's, which allows any node.
 */
export type NodeTypes = Record<
  string,
  { inputs: Record<string, Literal | undefined>; gives: "unknown"; outputs: Record<string, "unknown"> }
>;
