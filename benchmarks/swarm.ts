// 100,000 additive quads, 4 pixels wide, against Babylon.js's GPUParticleSystem in Chromium on the same driver.
import type { Benchmark } from "./harness/figures";
import { picturePath, pixelsOf, race, SWARM, timeFrames } from "./harness/frames";
import { drawSwarmInBabylon } from "./peers/babylon";

const FRAMES = 45;

export const measure: Benchmark = async () => {
  const ours = timeFrames(SWARM, FRAMES, "swarm-embercast");
  const peer = await drawSwarmInBabylon(FRAMES, picturePath("swarm-babylon"));
  console.log(`  ${ours.renderer}\n  Babylon.js ${peer.version}, ${peer.particles} particles, ${peer.renderer}`);
  if (!peer.renderer.includes(ours.renderer.split(/[ /]/)[0] ?? "")) {
    throw new Error("Chromium is not drawing with the engine's driver.");
  }
  const [ourArea, peerArea] = [litPixels("swarm-embercast"), litPixels("swarm-babylon")];
  return [
    ...race(["Embercast", "Babylon.js"], ours.frame, peer.frame, 3),
    {
      name: "Difference in the area that is lit",
      value: 100 * Math.abs(peerArea / ourArea - 1),
      unit: "%",
      target: { atMost: 5 },
    },
  ];
};

function litPixels(picture: string): number {
  return pixelsOf(picture).filter((code, index) => index % 3 === 0 && code > 64).length;
}
