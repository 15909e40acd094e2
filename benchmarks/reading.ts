// Reading a Blosc file of 100 MB that OpenVDB wrote, against python3-openvdb.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Benchmark, median } from "./harness/figures";
import { runJava, type Timing } from "./harness/java";

const PEER = fileURLToPath(new URL("peers/openvdb_reading.py", import.meta.url));
const PROCESSES = 5;

type Reads = Record<"first" | "later", number>;

export const measure: Benchmark = async () => {
  const folder = mkdtempSync(join(tmpdir(), "embercast-"));
  const file = join(folder, "noise.vdb");
  try {
    python("write", file);
    const runs = Array.from({ length: PROCESSES }, () => {
      const { first, later } = runJava<Record<keyof Reads, Timing>>("VolumeSizes", "read", file);
      const peer: Reads = JSON.parse(python("read", file));
      return { ours: { first: first.milliseconds, later: later.milliseconds }, peer };
    });
    const compare = (read: keyof Reads, words: string) => {
      const [ours, peer] = [median(runs.map((run) => run.ours[read])), median(runs.map((run) => run.peer[read]))];
      return [
        { name: `Embercast, ${words}`, value: ours, unit: "ms" },
        { name: `python3-openvdb, ${words}`, value: peer, unit: "ms" },
        { name: `Ratio, ${words}`, value: ours / peer, unit: "×", target: { atMost: 1.5 } },
      ];
    };
    return [
      { name: "The file", value: statSync(file).size / 1e6, unit: "MB" },
      ...compare("first", "a process's first read"),
      ...compare("later", "later reads"),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
};

/** Debian's own Python, which is the one that has its packages. */
function python(...words: string[]): string {
  return execFileSync("/usr/bin/python3", [PEER, ...words], { encoding: "utf8" });
}
