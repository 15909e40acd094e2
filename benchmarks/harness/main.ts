import { readdirSync } from "node:fs";
import { availableParallelism, cpus, loadavg } from "node:os";
import { buildEmbercast } from "../../web-client/test/support/server-process";
import { type Benchmark, formatFigure, meetsTarget } from "./figures";

const folder = new URL("..", import.meta.url);
const known = readdirSync(folder)
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.replace(/\.ts$/, ""));
const asked = process.argv.slice(2);

if (asked.some((name) => !known.includes(name))) {
  console.error(`Usage: benchmarks/run [NAME...]\nThe benchmarks are: ${known.join(", ")}`);
  process.exit(2);
}

console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, load ${loadavg()[0]?.toFixed(2)} at the start`);
buildEmbercast();
for (const name of asked.length > 0 ? asked : known) {
  console.log(`\n${name}`);
  const { measure }: { measure: Benchmark } = await import(new URL(`${name}.ts`, folder).href);
  const figures = await measure();
  console.log(figures.map(formatFigure).join("\n"));
  if (!figures.every(meetsTarget)) {
    process.exitCode = 1;
  }
}
