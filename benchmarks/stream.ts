// How fast effects/sparks.json streams at 1280×720 to a client that keeps up.
import { type Benchmark, median, percentile } from "./harness/figures";
import { Viewer, withServer } from "./harness/viewer";

const SECONDS = 15;

export const measure: Benchmark = () =>
  withServer(({ client }) =>
    Viewer.watch(client, "sparks", async (viewer) => {
      await viewer.warmUp();
      const { arrivals, framesPerSecond } = await viewer.record(SECONDS);
      const pictures = arrivals.map(({ picture }) => picture);
      const gaps = arrivals.slice(1).map(({ at }, index) => at - (arrivals[index]?.at ?? at));
      const bits = 8 * pictures.reduce((bytes, { data }) => bytes + data.length, 0);
      const effectSeconds = (pictures.at(-1)?.timeSeconds ?? 0) - (pictures[0]?.timeSeconds ?? 0);
      const { name, encoder } = viewer.session.status?.renderer ?? {};
      console.log(`  ${name}, ${encoder}`);
      return [
        { name: "Frame rate", value: framesPerSecond, unit: "frames/s", target: { atLeast: 30 } },
        { name: "Gap between frames, 95th percentile", value: percentile(gaps, 95), unit: "ms" },
        {
          name: "Draw, median",
          value: median(pictures.map((picture) => picture.stages?.drawMilliseconds ?? 0)),
          unit: "ms",
        },
        {
          name: "Encode, median",
          value: median(pictures.map((picture) => picture.stages?.encodeMilliseconds ?? 0)),
          unit: "ms",
        },
        { name: "Bit rate", value: bits / SECONDS / 1e6, unit: "Mbit/s" },
        { name: "Speed of the effect's clock", value: effectSeconds / SECONDS, unit: "×" },
      ];
    }),
  );
