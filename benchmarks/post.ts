// Bloom, grading, vignette and tone mapping over a pattern of bright dots, against three.js's composer.
import type { Benchmark } from "./harness/figures";
import { race, timeFrames } from "./harness/frames";
import { drawInThree } from "./peers/three";

const FRAMES = 45;

export const measure: Benchmark = async () => {
  const ours = timeFrames("benchmarks/effects/post.json", FRAMES, "post-embercast");
  const peer = await drawInThree({ scene: "post" }, FRAMES, "post-three", ours);
  return race(["Embercast", "three.js"], ours.frame, peer, 1);
};
