// Cesium's patterns on a square, from the same Fabric JSON, against what the npm package cesium draws.
import { writeFileSync } from "node:fs";
import type { Benchmark } from "./harness/figures";
import { picturePath, pixelsOf } from "./harness/frames";
import { runJava } from "./harness/java";
import { drawInCesium } from "./peers/cesium";

const ORANGE = { red: 1, green: 0.5, blue: 0.1, alpha: 1 };
const FABRICS = [
  { type: "Checkerboard" },
  { type: "Checkerboard", uniforms: { lightColor: ORANGE, repeat: { x: 3, y: 4 } } },
  { type: "Stripe" },
  { type: "Stripe", uniforms: { horizontal: false, evenColor: ORANGE, offset: 0.1, repeat: 8 } },
  { type: "Dot" },
  { type: "Dot", uniforms: { darkColor: ORANGE, repeat: { x: 2.5, y: 3 } } },
  { type: "Grid" },
  { type: "Grid", uniforms: { color: ORANGE, lineThickness: { x: 2, y: 4 }, lineOffset: { x: 0.3, y: 0.1 } } },
];

export const measure: Benchmark = async () => {
  runJava("FabricSquares", ...FABRICS.flatMap((it, i) => [JSON.stringify(it), picturePath(`fabric-${i}-embercast`)]));
  const drawn = await drawInCesium(FABRICS);
  return FABRICS.map(({ type, uniforms }, i) => {
    writeFileSync(picturePath(`fabric-${i}-cesium`), drawn[i] ?? "");
    const [ours, theirs] = [pixelsOf(`fabric-${i}-embercast`), pixelsOf(`fabric-${i}-cesium`)];
    const value = ours.reduce((sum, code, at) => sum + Math.abs(code - (theirs[at] ?? 0)), 0) / ours.length;
    const name = `${type}, ${uniforms ? "changed" : "defaults"}, mean difference`;
    return { name, value, unit: "of 255", target: { atMost: 1 } };
  });
};
