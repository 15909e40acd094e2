import type { Effect, EffectNode, NodeType, Port, Subgraph } from "../../sdk";
import { itemsOf, plainWire } from "../document/formulas";
import { OUTPUT } from "../document/graphs";
import { entries, own } from "../document/records";
import { codeOf, GLSL, glslType } from "./glsl-ports";

/** The kind of a sub-graph that stands for blocks. It fits the lists that its blocks fit. */
export const BLOCKS = "blocks";

/** The node types that an effect can use: the server's, and its own sub-graphs. */
export class Catalogue {
  readonly #standard: ReadonlyMap<string, NodeType>;
  readonly #subgraphs: Effect["subgraphs"];
  readonly #own: ReadonlyMap<string, NodeType>;
  readonly #ofCode = new WeakMap<EffectNode, NodeType>();

  constructor(standard: readonly NodeType[], subgraphs: Effect["subgraphs"]) {
    this.#standard = new Map(standard.map((type) => [type.type, type]));
    this.#subgraphs = subgraphs;
    this.#own = new Map(entries(subgraphs).map(([name, subgraph]) => [name, subgraphType(name, subgraph)]));
  }

  get all(): NodeType[] {
    return [...this.#own.values(), ...[...this.#standard.values()].filter(({ type }) => !this.#own.has(type))];
  }

  find(type: string): NodeType | undefined {
    return this.#own.get(type) ?? this.#standard.get(type);
  }

  isSubgraph(type: string): boolean {
    return this.#own.has(type);
  }

  typeOf(node: EffectNode): NodeType {
    const listed = node.type === GLSL && !this.isSubgraph(GLSL) && this.find(GLSL);
    if (listed) {
      const type = this.#ofCode.get(node) ?? glslType(codeOf(node, listed), listed, this.find("fabricColor"));
      this.#ofCode.set(node, type);
      return type;
    }
    if (node.type !== OUTPUT) {
      return this.find(node.type) ?? { ...NO_TYPE, type: node.type };
    }
    const kinds = this.all.filter(({ canBeMuted }) => canBeMuted).map(({ kind }) => kind);
    const port: Port = own(node.inputs, "blocks")
      ? { name: "blocks", type: "list", default: [], kinds }
      : { name: "value", type: "result", default: 0 };
    return { ...NO_TYPE, type: "output", summary: "What this sub-graph gives.", inputs: [port] };
  }

  /** Whether a node of the type may stand at a `node` or `list` input. */
  fits(type: NodeType, port: Port, depth = 0): boolean {
    const subgraph = own(this.#subgraphs, type.type);
    if (type.kind !== BLOCKS || !subgraph) {
      return port.kinds?.includes(type.kind) ?? false;
    }
    return (
      port.type === "list" &&
      itemsOf(subgraph.blocks).every((item) => {
        const block = own(subgraph.nodes, plainWire(item)?.name ?? "");
        return !block || (depth < 8 && this.fits(this.typeOf(block), port, depth + 1));
      })
    );
  }
}

const NO_TYPE: NodeType = { type: "", kind: "", category: "", summary: "", inputs: [], outputs: [], canBeMuted: false };

function subgraphType(type: string, { description = "", inputs, output }: Subgraph): NodeType {
  const isBlocks = output === undefined;
  return {
    type,
    kind: isBlocks ? BLOCKS : "function",
    category: "Sub-graphs",
    summary: description || "A sub-graph of this effect.",
    inputs: entries(inputs).map(([name, { value, label: _, ...hints }]) => ({ ...hints, name, default: value })),
    outputs: [{ name: "", type: isBlocks ? "node" : "any" }],
    canBeMuted: isBlocks,
  };
}

/** A scene object is whatever can be another's parent. */
export function isSceneObject(type: NodeType): boolean {
  return type.inputs.some(({ name, kinds }) => name === "parent" && kinds?.includes(type.kind));
}

const POSE_OVERRIDES = ["worldPosition", "worldRotation", "worldScale", "lookAt", "matrix"];

/** An input that every scene object has and few set, since it overrides the usual ones. */
export function isPoseOverride(type: NodeType, { name, default: value }: Port): boolean {
  return isSceneObject(type) && POSE_OVERRIDES.includes(name) && value === null;
}
