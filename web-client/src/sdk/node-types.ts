import type { Json } from "./effect";

/** An entry of the catalogue. */
export interface NodeType {
  readonly type: string;
  readonly kind: string;
  readonly category: string;
  readonly summary: string;
  readonly inputs: readonly Port[];
  /** The one with the empty name is the node itself. Its type is `any` when it follows from what is wired in. */
  readonly outputs: readonly { readonly name: string; readonly type: string; readonly summary?: string }[];
  readonly canBeMuted: boolean;
}

export interface Port {
  readonly name: string;
  readonly type: string;
  /** Null for an input that may be absent. */
  readonly default: Json;
  readonly summary?: string;
  /** The words of a choice. */
  readonly options?: readonly string[];
  /** The kinds of node that a `node` or `list` input takes. */
  readonly kinds?: readonly string[];
  /** `asset` and kinds of node, which an input of another type takes besides. */
  readonly alsoTakes?: readonly string[];
  /** It cannot change over time. */
  readonly constant?: boolean;
  /** For sliders. They do not limit the value. */
  readonly min?: number;
  readonly max?: number;
}
