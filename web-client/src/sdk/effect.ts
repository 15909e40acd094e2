export type Json = null | boolean | number | string | readonly Json[] | JsonObject;

export interface JsonObject {
  readonly [key: string]: Json;
}

/** The effect document, as it stands in an effect file. */
export interface Effect {
  readonly format: number;
  readonly name?: string;
  readonly description?: string;
  readonly seed?: number;
  readonly assets?: Readonly<Record<string, string>>;
  readonly parameters?: Readonly<Record<string, Parameter>>;
  readonly subgraphs?: Readonly<Record<string, Subgraph>>;
  readonly nodes: Readonly<Record<string, EffectNode>>;
  readonly takes?: Readonly<Record<string, Take>>;
  readonly layout?: Layout;
}

/** A node type that the effect defines. It has an `output`, which is a formula, or `blocks`, which are wires. */
export interface Subgraph {
  readonly description?: string;
  readonly inputs?: Readonly<Record<string, Parameter>>;
  readonly nodes?: Readonly<Record<string, EffectNode>>;
  readonly output?: string;
  readonly blocks?: readonly string[];
  readonly layout?: Layout;
}

/** How the editor shows a graph. It never changes a picture. */
export interface Layout {
  readonly positions?: Readonly<Record<string, Point>>;
  readonly notes?: Readonly<Record<string, Note>>;
  readonly reroutes?: Readonly<Record<string, Reroute>>;
}

export type Point = readonly [x: number, y: number];

export interface Note {
  readonly text: string;
  readonly position: Point;
  readonly size: Point;
}

/** A point that the wire from `source` to an input passes through. */
export interface Reroute {
  readonly source: string;
  readonly node: string;
  readonly input: string;
  readonly position: Point;
}

export interface EffectNode {
  readonly type: string;
  readonly inputs?: JsonObject;
  readonly salt?: number;
  readonly comment?: string;
  readonly muted?: boolean;
}

export interface Parameter {
  /** `float`, `int`, `bool`, `vec2`, `vec3`, `vec4`, `color`, `choice`, `curve` or `gradient`. */
  readonly type: string;
  /** A colour is `#rrggbb` or `#rrggbbaa` in sRGB, or a linear number or array. */
  readonly value: Json;
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
  readonly label?: string;
  /** What it does. Its control shows this as a tooltip. */
  readonly description?: string;
  /** What a choice may be. */
  readonly options?: readonly string[];
}

/** What someone does at one moment: a step of a scenario, without its time. Places are `screen.uv`. */
export interface Action {
  readonly tap?: Point;
  readonly doubleTap?: Point;
  readonly longPress?: Point | { readonly position: Point; readonly duration?: number };
  readonly pan?: { readonly from: Point; readonly to: Point; readonly duration?: number };
  readonly pinch?: { readonly scale: number; readonly center?: Point; readonly duration?: number };
  readonly twist?: { readonly degrees: number; readonly center?: Point; readonly duration?: number };
  readonly touches?: readonly Point[];
  /** Degrees about X, then Y, then Z, or a quaternion. */
  readonly tilt?: readonly number[];
  readonly acceleration?: readonly number[];
  readonly rotate?: "portrait" | "landscape";
  /** The insets are pixels from the top, right, bottom and left. */
  readonly screen?: {
    width: number;
    height: number;
    density?: number;
    insets?: readonly number[];
    turnedInsets?: readonly number[];
  };
  /** What touches' rays start from. Null is the effect's own. */
  readonly camera?: {
    position: readonly number[];
    lookAt: readonly number[];
    fieldOfView?: number;
    height?: number;
  } | null;
  /** Names of `externalEvent` nodes. */
  readonly fire?: string | readonly string[];
  /** Values of `externalSignal` nodes. */
  readonly signals?: JsonObject;
  /** Values of parameters. */
  readonly set?: JsonObject;
}

export interface Step extends Action {
  /** Seconds. */
  readonly at: number;
}

/** A recorded try, which a seek or an export can replay. */
export interface Take {
  /** Seconds. */
  readonly duration: number;
  readonly steps: readonly Step[];
}
