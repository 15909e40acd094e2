// The longest gap in a stream while edits bring shaders that no cache has, and what the session costs once it is still.
import { setTimeout as sleep } from "node:timers/promises";
import { type Benchmark, median } from "./harness/figures";
import { cpuMillisecondsOf } from "./harness/processes";
import { Viewer, withServer } from "./harness/viewer";

const FUNCTIONS = ["sin", "cos", "tanh", "fract", "abs", "atan"];
const STILL_SECONDS = 10;

function unseenFormula(): string {
  const chain = Array.from({ length: 10 }, () => FUNCTIONS[Math.floor(Math.random() * FUNCTIONS.length)]);
  return `=tint * (1 + 0.1 * ${chain.join("(")}(perlinNoise(particle.position)${")".repeat(chain.length)})`;
}

export const measure: Benchmark = () =>
  withServer((server) =>
    Viewer.watch(server.client, "light", async (viewer) => {
      await viewer.warmUp();
      const gaps: number[] = [];
      const delays: number[] = [];
      for (let round = 0; round < 7; round++) {
        const timed = await viewer.timeEdit([{ setInput: { node: "dots", input: "color", value: unseenFormula() } }]);
        gaps.push(Math.max(...timed.gaps));
        delays.push(timed.milliseconds);
      }

      viewer.session.pause();
      await sleep(3000);
      const cpuMilliseconds = () =>
        [server.pid, ...server.workerPids()].reduce((sum, pid) => sum + cpuMillisecondsOf(pid), 0);
      const before = cpuMilliseconds();
      const { arrivals } = await viewer.record(STILL_SECONDS);
      return [
        { name: "Longest gap in a structural edit, median", value: median(gaps), unit: "ms", target: { atMost: 100 } },
        { name: "From that edit to its frame, median", value: median(delays), unit: "ms" },
        { name: "Frames while still", value: arrivals.length, unit: "", target: { atMost: 0 } },
        {
          name: "Server and workers while still",
          value: (cpuMilliseconds() - before) / STILL_SECONDS / 10,
          unit: "% of a core",
          target: { atMost: 1 },
        },
      ];
    }),
  );
