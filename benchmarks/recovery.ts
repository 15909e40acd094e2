// From the death of a session's worker to the next picture.
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { ServerProcess } from "../web-client/test/support/server-process";
import { type Benchmark, median } from "./harness/figures";
import { Viewer, withServer } from "./harness/viewer";

const KILLS = 3;
/** Long enough for the next spare to be warm. */
const REST_MILLISECONDS = 7000;

export const measure: Benchmark = () =>
  withServer((server) =>
    Viewer.watch(server.client, "sparks", async (viewer) => {
      await viewer.firstFrame();
      const withSpare = await secondsToPicture(server, viewer, "SIGKILL", 1, KILLS);
      const frozen = await secondsToPicture(server, viewer, "SIGSTOP", 1, 1);
      // Last, since two workers then start at once, and the older need not be the one that hosts.
      const without = await secondsToPicture(server, viewer, "SIGKILL", Number.POSITIVE_INFINITY, KILLS);
      return [
        { name: "A killed worker to the next picture", value: withSpare, unit: "s", target: { atMost: 3 } },
        { name: "The same, with the spare killed too", value: without, unit: "s" },
        { name: "A frozen worker to the next picture", value: frozen, unit: "s" },
      ];
    }),
  );

/** Signals the oldest workers, of which the first is the one that hosts. Gives the median. */
async function secondsToPicture(
  server: ServerProcess,
  viewer: Viewer,
  signal: NodeJS.Signals,
  workers: number,
  times: number,
) {
  const seconds: number[] = [];
  while (seconds.length < times) {
    await sleep(REST_MILLISECONDS);
    const shownSeconds = viewer.arrivals.at(-1)?.picture.timeSeconds ?? 0;
    viewer.arrivals.length = 0;
    const signalledAt = performance.now();
    for (const pid of server
      .workerPids()
      .toSorted((a, b) => startTicks(a) - startTicks(b))
      .slice(0, workers)) {
      process.kill(pid, signal);
    }
    const { at, picture } = await viewer.firstFrame(({ keyframe }) => keyframe);
    if (picture.timeSeconds < shownSeconds - 1) {
      throw new Error(`The effect went back from ${shownSeconds} s to ${picture.timeSeconds} s.`);
    }
    seconds.push((at - signalledAt) / 1000);
  }
  return median(seconds);
}

/** Process ids wrap round, so they do not tell which is older. */
function startTicks(pid: number): number {
  return Number(readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1]?.split(" ")[19]);
}
