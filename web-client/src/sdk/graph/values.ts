import type { Json } from "../effect";

/** Such as `=6 + sin(time)`. A wire can stand in one: `` `=2 * ${speed}` ``. The server checks its type. */
export type Formula = `=${string}`;

/** A name that an input can be wired to: a node, one of its outputs, a parameter or an asset. */
export class Wire<Gives extends string = string> {
  /** For the type checker alone. */
  declare readonly gives: Gives;
  /** As a formula without its `=`, which is what `watch` takes. */
  readonly formula: string;

  constructor(...path: string[]) {
    this.formula = path.map((name) => (/^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(name) ? name : `\`${name}\``)).join(".");
  }

  toString(): string {
    return this.formula;
  }

  toJSON(): Formula {
    return `=${this.formula}`;
  }
}

/** What is worked out elsewhere in the graph. */
export type Wired<Gives extends string> = Formula | Wire<Gives | "unknown">;
export type Literal = Json | Wire | readonly Literal[] | { readonly [key: string]: Literal | undefined };

type Scalar = number | boolean | Wired<"float" | "int" | "bool" | "any">;
type Vec2 = readonly [Scalar, Scalar] | Wire<"vec2">;
type Vec3 = readonly [Scalar, Scalar, Scalar] | Wire<"vec3">;
type Vec4 = readonly [Scalar, Scalar, Scalar, Scalar] | `#${string}` | Wire<"vec4" | "color">;
type Mat4 = readonly Scalar[] | Wired<"mat4" | "any">;
type Color = Scalar | Vec3 | Vec4;
type Keys<Value> = readonly (readonly [position: Scalar, value: Value])[];
type Ramp<Value> = Keys<Value> | { readonly keys: Keys<Value>; readonly smooth?: boolean };

/** What an input of each type takes. One of a type that is not here takes any `Literal`. */
export interface Takes {
  bool: boolean | Wired<"bool" | "event" | "any">;
  int: Scalar;
  float: Scalar;
  vec2: Scalar | Vec2;
  vec3: Scalar | Vec3;
  vec4: Scalar | Vec4;
  color: Color;
  rotation: Scalar | Vec3 | Vec4;
  mat4: Mat4;
  any: Color | Vec2 | Mat4;
  event: boolean | Wired<"event" | "bool" | "any">;
  text: string | Wire<"text" | "choice" | "any" | "unknown">;
  curve: Ramp<Scalar> | Wired<"curve">;
  gradient: Ramp<Color> | Wired<"gradient">;
  array: readonly (Color | Vec2)[] | Wired<"array" | "any">;
  asset: Wired<"asset" | "renderTexture node">;
  grid: Wired<"grid">;
  model: Wired<"model">;
  cubemap: Color | Wired<"cubemap" | "liveCubemap node">;
}

export type TakenBy<Type extends string> = Type extends keyof Takes ? Takes[Type] : Literal;

/** With wires as formulas. */
export function toJson(value: Literal, place: string): Json {
  const text = JSON.stringify(value, (_, item: unknown) => {
    // JSON would make it null, which means the default.
    if (typeof item === "number" && !Number.isFinite(item)) {
      throw new RangeError(`${place} is ${item}, which an effect cannot hold.`);
    }
    return item;
  });
  return JSON.parse(text) as Json;
}
