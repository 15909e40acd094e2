// What 100 viewers of one view cost the server and the worker, against one viewer, and what a stalled one changes.
import { setTimeout as sleep } from "node:timers/promises";
import type { ServerProcess } from "../web-client/test/support/server-process";
import { type Benchmark, percentile } from "./harness/figures";
import { Onlooker } from "./harness/onlooker";
import { cpuMillisecondsOf } from "./harness/processes";
import { gapsIn, Viewer, withServer } from "./harness/viewer";

const VIEWERS = 100;
const SECONDS = 8;

export const measure: Benchmark = () =>
  withServer((server) =>
    Viewer.watch(server.client, "sparks", async (first) => {
      const id = (await server.client.listSessions())[0]?.id ?? "";
      const others = Array.from({ length: VIEWERS - 1 }, () => new Onlooker(server.link, id));
      try {
        await first.warmUp();
        await first.warmUp();
        const crowd = await run(server, first, others);
        const [slow, ...rest] = others;
        slow?.stall();
        const stalled = await run(server, first, rest);
        for (const other of others) {
          other.close();
        }
        await sleep(1000);
        const alone = await run(server, first, []);
        return [
          { name: "One viewer: frame rate", value: alone.framesPerSecond, unit: "frames/s" },
          { name: "One viewer: server CPU for a frame", value: alone.serverMilliseconds, unit: "ms" },
          { name: "One viewer: worker CPU for a frame", value: alone.workerMilliseconds, unit: "ms" },
          { name: "One viewer: median render scale", value: alone.renderScale, unit: "" },
          { name: "100 viewers: frame rate of the slowest", value: crowd.framesPerSecond, unit: "frames/s" },
          { name: "100 viewers: least bytes, against the first", value: crowd.leastShare, unit: "×" },
          { name: "100 viewers: server CPU for a frame", value: crowd.serverMilliseconds, unit: "ms" },
          { name: "100 viewers: worker CPU for a frame", value: crowd.workerMilliseconds, unit: "ms" },
          { name: "100 viewers: median render scale", value: crowd.renderScale, unit: "" },
          {
            name: "CPU for a frame, 100 against one",
            value: crowd.milliseconds / alone.milliseconds,
            unit: "×",
            target: { atMost: 1.5 },
          },
          {
            name: "CPU for a second, 100 against one",
            value: crowd.cores / alone.cores,
            unit: "×",
            target: { atMost: 1.5 },
          },
          {
            name: "One stalled: the others' frame rate",
            value: stalled.framesPerSecond / crowd.framesPerSecond,
            unit: "×",
            target: { atLeast: 0.9 },
          },
          { name: "One stalled: the others' keyframes", value: stalled.keyframes, unit: "", target: { atMost: 0 } },
          { name: "100 viewers: gap between frames, 99th", value: crowd.gapMilliseconds, unit: "ms" },
          { name: "One stalled: gap between frames, 99th", value: stalled.gapMilliseconds, unit: "ms" },
        ];
      } finally {
        for (const other of others) {
          other.close();
        }
      }
    }),
  );

async function run(server: ServerProcess, first: Viewer, others: Onlooker[]) {
  const workers = server.workerPids();
  const workerCpu = () => workers.reduce((sum, pid) => sum + cpuMillisecondsOf(pid), 0);
  const [serverBefore, workerBefore] = [cpuMillisecondsOf(server.pid), workerCpu()];
  const before = others.map(({ frames, bytes }) => ({ frames, bytes }));
  const { arrivals } = await first.record(SECONDS);
  const taken = others.map(({ frames, bytes }, index) => ({
    frames: frames - (before[index]?.frames ?? 0),
    bytes: bytes - (before[index]?.bytes ?? 0),
  }));
  const bytesOfFirst = arrivals.reduce((sum, { picture }) => sum + picture.data.length, 0);
  const serverMilliseconds = (cpuMillisecondsOf(server.pid) - serverBefore) / arrivals.length;
  const workerMilliseconds = (workerCpu() - workerBefore) / arrivals.length;
  const milliseconds = serverMilliseconds + workerMilliseconds;
  return {
    serverMilliseconds,
    workerMilliseconds,
    milliseconds,
    cores: (milliseconds * arrivals.length) / (1000 * SECONDS),
    framesPerSecond: Math.min(arrivals.length, ...taken.map(({ frames }) => frames)) / SECONDS,
    leastShare: Math.min(...taken.map(({ bytes }) => bytes)) / bytesOfFirst,
    renderScale: percentile(
      arrivals.map(({ picture }) => picture.stages?.renderScale ?? 0),
      50,
    ),
    // A new render scale starts with one, whoever watches.
    keyframes: arrivals.filter(
      ({ picture }, index) => picture.keyframe && picture.width === arrivals[index - 1]?.picture.width,
    ).length,
    gapMilliseconds: percentile(gapsIn(arrivals), 99),
  };
}
