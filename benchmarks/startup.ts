// How soon a built checkout answers, and how soon a new session shows a picture.
import { setTimeout as sleep } from "node:timers/promises";
import type { Client } from "../web-client/src/sdk";
import { type Benchmark, median } from "./harness/figures";
import { Viewer, withServer } from "./harness/viewer";

const STARTS = 3;
/** Lets the server start its spare worker, as it does while a user reaches for the link. */
const IDLE_MILLISECONDS = 5000;

export const measure: Benchmark = async () => {
  const toAnswer: number[] = [];
  const atOnce: number[] = [];
  const afterIdling: number[] = [];
  for (let start = 0; start < STARTS; start++) {
    const launchedAt = performance.now();
    await withServer(async ({ client }) => {
      await client.listSessions();
      toAnswer.push((performance.now() - launchedAt) / 1000);
      atOnce.push(await secondsToFirstFrame(client));
      await sleep(IDLE_MILLISECONDS);
      afterIdling.push(await secondsToFirstFrame(client));
    });
  }
  return [
    { name: "Launch to the first answer", value: median(toAnswer), unit: "s", target: { atMost: 6 } },
    { name: "New session to its first frame", value: median(afterIdling), unit: "s", target: { atMost: 1.5 } },
    { name: "The same, straight after the first answer", value: median(atOnce), unit: "s", target: { atMost: 1.5 } },
  ];
};

async function secondsToFirstFrame(client: Client): Promise<number> {
  const askedAt = performance.now();
  const { at } = await Viewer.watch(client, "sparks", (viewer) => viewer.firstFrame());
  return (at - askedAt) / 1000;
}
