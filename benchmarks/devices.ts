// What `embercast test` takes for one device and for ten, from launch to exit, with a screenshot on each.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { REPOSITORY } from "../web-client/test/support/server-process";
import { type Benchmark, median } from "./harness/figures";

const DEVICES =
  "iphone-15 pixel-8 iphone-se iphone-13 iphone-15-pro-max pixel-8-pro galaxy-s24 galaxy-a14 redmi-9a ipad-10".split(
    " ",
  );
const STEPS = [
  { at: 0.2, longPress: { position: [0.5, 0.7], duration: 1 } },
  { at: 1.4, expect: "sparks.count > 100", budget: true, screenshot: "cast" },
];

export const measure: Benchmark = async () => {
  const folder = mkdtempSync(join(tmpdir(), "embercast-"));
  const scenario = join(folder, "spell.scenario.json");
  const secondsFor = (...options: string[]) => {
    const startedAt = performance.now();
    execFileSync(join(REPOSITORY, "embercast"), ["test", scenario, ...options], { stdio: "pipe" });
    return (performance.now() - startedAt) / 1000;
  };
  try {
    writeFileSync(
      scenario,
      JSON.stringify({ effect: join(REPOSITORY, "examples/spell.json"), devices: DEVICES, steps: STEPS }),
    );
    secondsFor("--update");
    const one = median([1, 2, 3].map(() => secondsFor("--device", "iphone-15")));
    const ten = median([1, 2, 3].map(() => secondsFor()));
    return [
      { name: "One device", value: one, unit: "s" },
      { name: "Ten devices", value: ten, unit: "s" },
      { name: "Ten against one", value: ten / one, unit: "×", target: { atMost: 4 } },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
};
