// The walking fox on a floor at 1280×720, against three.js in Chromium on the same driver. Both sides have four samples
// a pixel, a sun with a shadow map of 1024 texels, and Khronos's neutral tone mapper.
import type { Benchmark, Figure } from "./harness/figures";
import { differenceOf, race, timeFrames } from "./harness/frames";
import { corpusUrl, drawInThree } from "./peers/three";

const FRAMES = 60;

export const measure: Benchmark = async () => [
  ...(await compare("fox", "", {})),
  ...(await compare("fox-sky", " under a sky", { sky: corpusUrl("env/venice.hdr") })),
];

async function compare(effect: string, where: string, more: { sky?: string }): Promise<Figure[]> {
  const ours = timeFrames(`benchmarks/effects/${effect}.json`, FRAMES, `${effect}-embercast`);
  const wanted = { scene: "fox", model: corpusUrl("models/Fox.glb"), ...more } as const;
  const peer = await drawInThree(wanted, FRAMES, `${effect}-three`, ours);
  const difference = differenceOf(`${effect}-embercast`, `${effect}-three`)(() => true);
  return [
    ...race([`Embercast${where}`, `three.js${where}`], ours.frame, peer, 1),
    { name: "Mean difference of the pictures", value: difference, unit: "of 255", target: { atMost: 5 } },
  ];
}
