import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** A large puff of smoke, with a small one that is further round it in each frame. */
const PUFFS = `
import sys, numpy, pyopenvdb as vdb
x, y, z = numpy.mgrid[-1:1:48j, -1:1:48j, -1:1:48j]
puff = lambda a, b, c, r: numpy.clip(1 - ((x - a) ** 2 + (y - b) ** 2 + (z - c) ** 2) / r ** 2, 0, 1)
for frame, path in enumerate(sys.argv[1:]):
    grid = vdb.FloatGrid()
    grid.name = "density"
    grid.copyFromArray(puff(0, -0.3, 0, 0.6) + puff(0.6 * numpy.cos(frame), 0.5, 0.6 * numpy.sin(frame), 0.38))
    vdb.write(path, grids=[grid])
`;

/** Has OpenVDB itself write these files, into a folder that lasts for one test. */
export function writeVolumes(...names: string[]): string {
  const folder = mkdtempSync(join(tmpdir(), "embercast-volumes-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  // Debian's own Python is the one that has the module.
  execFileSync("/usr/bin/python3", ["-c", PUFFS, ...names], { cwd: folder });
  return folder;
}
