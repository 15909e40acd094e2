export type Json = null | boolean | number | string | readonly Json[] | JsonObject;

export interface JsonObject {
  readonly [key: string]: Json;
}

/** The effect document, as it stands in an effect file. */
export interface Effect {
  readonly format: number;
  readonly name?: string;
  readonly seed?: number;
  readonly assets?: Readonly<Record<string, string>>;
  readonly parameters?: Readonly<Record<string, Parameter>>;
  readonly nodes: Readonly<Record<string, EffectNode>>;
}

export interface EffectNode {
  readonly type: string;
  readonly inputs?: JsonObject;
}

export interface Parameter {
  readonly type: "float" | "int" | "bool" | "vec2" | "vec3" | "vec4" | "color" | "choice";
  /** A colour is `#rrggbb` or `#rrggbbaa` in sRGB, or a linear number or array. */
  readonly value: Json;
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
  readonly label?: string;
  /** What a choice may be. */
  readonly options?: readonly string[];
}
