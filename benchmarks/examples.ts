// How fast each example streams at 1280×720 while its camera orbits, by `embercast bench`. EXAMPLES names only some.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "../web-client/test/support/server-process";
import type { Benchmark } from "./harness/figures";

export const measure: Benchmark = async () => {
  const files = readdirSync(join(REPOSITORY, "examples")).filter((file) => file.endsWith(".json"));
  const names = process.env.EXAMPLES?.split(",") ?? files.map((file) => file.replace(".json", ""));
  return names.map((name) => {
    const command = ["bench", join(REPOSITORY, "examples", `${name}.json`), "--duration", "8"];
    const { framesPerSecond, renderScale, clockRate, milliseconds } = JSON.parse(
      execFileSync(join(REPOSITORY, "embercast"), command, { encoding: "utf8" }),
    );
    const stages = ["step", "draw", "readBack", "encode"].map(
      (stage) => `${stage} ${Math.round(milliseconds[stage].p50)}`,
    );
    const label = `${name}, scale ${renderScale.p50}, clock ${clockRate}; ${stages.join(", ")}`;
    return { name: label, value: framesPerSecond, unit: "frames/s", target: { atLeast: 24 } };
  });
};
