// What a worker leaves to the collector for each frame, and how long that stops it, by the collector's own log.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LAUNCHER, REPOSITORY } from "../web-client/test/support/server-process";
import { type Benchmark, type Figure, median } from "./harness/figures";

const SECONDS = 12;

function figuresOf(example: string, log: string): Figure[] {
  // A young generation of 1 MB fills often enough to be counted. Threads' own buffers would count with their unused ends.
  const options = `-Xmn1m -XX:-UseTLAB -Xlog:gc,gc+heap:file=${log}:uptime`;
  const env = { ...process.env, EMBERCAST_WORKER_JAVA_OPTIONS: options };
  const command = ["bench", join(REPOSITORY, "examples", `${example}.json`), "--duration", String(SECONDS)];
  const { framesPerSecond } = JSON.parse(execFileSync(LAUNCHER, command, { env, encoding: "utf8" }));
  const collections = [...readFileSync(log, "utf8").matchAll(/\[([\d.]+)s\].* Eden: (\d+)K[\s\S]*? ([\d.]+)ms/g)].map(
    (found) => ({ at: Number(found[1]), kilobytes: 1.024 * Number(found[2]), milliseconds: Number(found[3]) }),
  );
  const end = collections.at(-1)?.at ?? 0;
  const [first, ...later] = collections.filter(({ at }) => at > end - SECONDS);
  const kilobytes = later.reduce((sum, collection) => sum + collection.kilobytes, 0);
  return [
    { name: `${example}: for a frame`, value: kilobytes / (end - (first?.at ?? 0)) / framesPerSecond, unit: "kB" },
    { name: `${example}: a collection, median`, value: median(later.map((it) => it.milliseconds)), unit: "ms" },
  ];
}

export const measure: Benchmark = async () => {
  const folder = mkdtempSync(join(tmpdir(), "embercast-"));
  try {
    return ["sparks", "campfire", "water", "explosion", "hologram"].flatMap((name) =>
      figuresOf(name, join(folder, name)),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
};
