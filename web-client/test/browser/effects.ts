import type { Effect, EffectNode } from "../../src/sdk";

/** One colour from edge to edge, set by the parameter `fill`. It flickers a little, so its frames keep coming. */
export function plainEffect(fill: string): Effect {
  return {
    format: 1,
    name: "Plain",
    parameters: { fill: { type: "color", value: fill } },
    nodes: {
      main: { type: "scene", inputs: { background: "=fill.rgb * (1 + sin(40 * time) / 50)", toneMapper: "none" } },
    },
  };
}

/** One still white square, a metre wide, at x = 1. The camera looks at the origin from 6 m along Z. */
export function squareEffect(projection: "perspective" | "orthographic"): Effect {
  const set = (attribute: string, value: number | number[]): EffectNode => ({
    type: "setAttribute",
    inputs: { attribute, value },
  });
  return {
    format: 1,
    nodes: {
      main: { type: "scene", inputs: { camera: "=view", background: 0, toneMapper: "none" } },
      view: { type: "camera", inputs: { position: [0, 0, 6], lookAt: [0, 0, 0], projection, height: 5 } },
      square: {
        type: "particleSystem",
        inputs: { emit: ["=once"], initialize: ["=place", "=wide", "=lasting"], output: ["=quad"] },
      },
      once: { type: "emitBurst", inputs: { count: 1, at: 0 } },
      place: set("position", [1, 0, 0]),
      wide: set("size", 1),
      lasting: set("life", 1000),
      quad: { type: "outputQuad" },
    },
  };
}
