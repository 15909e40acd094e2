// A million additive particles, one pixel wide: splatted, as the engine chooses to, against drawn as quads.
import type { Benchmark } from "./harness/figures";
import { onePixelParticles, pixelsOf, race, SWARM, timeFrames } from "./harness/frames";

const FRAMES = 15;
/** An output with an offset is always drawn as triangles, and this offset moves nothing. */
const AS_QUADS = { setInput: { node: "dots", input: "offset", value: [0, 0, 0] } };

export const measure: Benchmark = async () => {
  const million = onePixelParticles(1_000_000);
  const splats = timeFrames(SWARM, FRAMES, "splats", million);
  const quads = timeFrames(SWARM, FRAMES, "quads", [...million, AS_QUADS]);
  const expected = pixelsOf("quads");
  const errors = pixelsOf("splats").map((code, index) => Math.abs(code - (expected[index] ?? 0)));
  const lit = expected.filter((code) => code > 0).length;
  return [
    ...race(["Splats", "Quads"], splats.frame, quads.frame, 5),
    {
      name: "Largest difference in the picture",
      value: errors.reduce((largest, error) => Math.max(largest, error)),
      unit: "of 255",
      target: { atMost: 3 },
    },
    { name: "Mean difference where it is lit", value: errors.reduce((a, b) => a + b) / lit, unit: "of 255" },
  ];
};
