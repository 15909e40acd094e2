// Spheres of seven roughnesses and four metalnesses, under a sun and under a sky, against three.js's picture of them.
import type { Benchmark, Figure } from "./harness/figures";
import { differenceOf, timeFrames } from "./harness/frames";
import { corpusUrl, drawInThree } from "./peers/three";

const LIGHTS = { sun: { skyLight: 0, sunLight: 3 }, sky: { skyLight: 1, sunLight: 0 } };
const PIXELS_PER_METRE = 160;

export const measure: Benchmark = async () => {
  const figures: Figure[] = [];
  for (const [light, values] of Object.entries(LIGHTS)) {
    const [ourPicture, peerPicture] = [`spheres-${light}-embercast`, `spheres-${light}-three`];
    const edits = Object.entries(values).map(([name, value]) => ({ setParameter: { name, value } }));
    const ours = timeFrames("benchmarks/effects/spheres.json", 1, ourPicture, edits);
    await drawInThree({ scene: "spheres", sky: corpusUrl("env/venice.hdr"), ...values }, 1, peerPicture, ours);
    const difference = differenceOf(ourPicture, peerPicture);
    const spheres = Array.from({ length: 28 }, (_, i) => difference(insideSphere(i % 7, Math.floor(i / 7))));
    const mean = spheres.reduce((sum, it) => sum + it) / spheres.length;
    figures.push(
      { name: `Under the ${light}, mean difference`, value: mean, unit: "of 255", target: { atMost: 3 } },
      { name: `Under the ${light}, worst sphere`, value: Math.max(...spheres), unit: "of 255", target: { atMost: 8 } },
    );
  }
  return figures;
};

/** The black between the spheres would flatter the mean. */
function insideSphere(column: number, row: number): (x: number, y: number) => boolean {
  const [centerX, centerY] = [640 + 1.1 * (column - 3) * PIXELS_PER_METRE, 360 - 1.1 * (row - 1.5) * PIXELS_PER_METRE];
  return (x, y) => (x - centerX) ** 2 + (y - centerY) ** 2 < (0.5 * PIXELS_PER_METRE) ** 2;
}
