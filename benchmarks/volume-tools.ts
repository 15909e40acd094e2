// Mesh to level set, CSG and resampling against OpenVDB on the same inputs, at one size and at ten times that.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Benchmark } from "./harness/figures";
import { runJava, type Timing } from "./harness/java";

const PEER = fileURLToPath(new URL("peers/openvdb_tools.py", import.meta.url));
const TOOLS = [
  ["mesh", "Mesh to level set"],
  ["csg", "CSG union"],
  ["resample", "Resampling"],
] as const;

type Tool = (typeof TOOLS)[number][0];

export const measure: Benchmark = async () => {
  const [small, large] = [measureAt(1), measureAt(10)];
  return TOOLS.flatMap(([tool, name]) => {
    const ours = large.ours[tool];
    const before = small.ours[tool].milliseconds;
    return [
      { name: `${name}, Embercast`, value: ours.milliseconds, unit: "ms" },
      { name: `${name}, OpenVDB`, value: large.peer[tool], unit: "ms" },
      { name: `${name}, ratio`, value: ours.milliseconds / large.peer[tool], unit: "×", target: { atMost: 2 } },
      { name: `${name}, cores in use`, value: ours.cpuMilliseconds / ours.milliseconds, unit: "" },
      {
        name: `${name}, against a tenth the size`,
        value: ours.milliseconds / before,
        unit: "×",
        target: { atMost: 15 },
      },
    ];
  });
};

function measureAt(size: number) {
  const folder = mkdtempSync(join(tmpdir(), "embercast-"));
  try {
    // Debian's own Python is the one that has its packages.
    const printed = execFileSync("/usr/bin/python3", [PEER, folder, String(size)], { encoding: "utf8" });
    const peer: Record<Tool, number> = JSON.parse(printed);
    return { peer, ours: runJava<Record<Tool, Timing>>("VolumeTools", folder) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
