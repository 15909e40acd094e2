// The longest gap in a stream while edits bring large assets into a scene that plays, and change how they are drawn.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Edit } from "../web-client/src/sdk";
import { LAUNCHER } from "../web-client/test/support/server-process";
import type { Benchmark, Figure } from "./harness/figures";
import { percentile } from "./harness/figures";
import { gapsIn, Viewer, withServer } from "./harness/viewer";

const PLACE = { position: [0, 1, 0], scale: 0.6 };

function makeAssets(folder: string): void {
  const volume = (line: string) =>
    execFileSync(LAUNCHER, ["volume", ...line.split(" ")], { cwd: folder, stdio: "ignore" });
  volume("sphere surface.vdb --voxel-size 0.003 --compression none");
  volume("fog surface.vdb fog.vdb --compression none");
  volume("sphere model.glb --voxel-size 0.006");
}

async function figuresOf(viewer: Viewer, name: string, edits: Edit[]): Promise<Figure[]> {
  const usual = gapsIn((await viewer.record(3)).arrivals);
  const { gaps, milliseconds } = await viewer.timeEdit(edits);
  return [
    { name: `${name}: longest gap before the edit`, value: percentile(usual, 100), unit: "ms" },
    { name: `${name}: longest gap in it`, value: percentile(gaps, 100), unit: "ms" },
    { name: `${name}: time to its frame`, value: milliseconds, unit: "ms" },
  ];
}

export const measure: Benchmark = async () => {
  const folder = mkdtempSync(join(tmpdir(), "embercast-"));
  try {
    makeAssets(folder);
    return await withServer((server) =>
      Viewer.watch(server.client, "light", async (viewer) => {
        const put = async (file: string, type: string): Promise<Edit[]> => {
          const { id } = await server.client.uploadAsset([new File([readFileSync(join(folder, file))], file)]);
          return [
            { putAsset: { name: "heavy", source: id } },
            { putNode: { name: "thing", type, inputs: { source: "=heavy", ...PLACE } } },
          ];
        };
        const steps: [string, Edit[]][] = [
          ["A fog comes", await put("fog.vdb", "volume")],
          ["It is relit", [{ putNode: { name: "sun", type: "directionalLight", inputs: { direction: [1, -1, 0] } } }]],
          ["Sparks change beside it", [{ setInput: { node: "dots", input: "color", value: "=tint * particle.age" } }]],
          ["A level set comes", await put("surface.vdb", "volume")],
          ["A model comes", await put("model.glb", "mesh")],
        ];
        await viewer.warmUp();
        const figures: Figure[] = [];
        for (const [name, edits] of steps) {
          figures.push(...(await figuresOf(viewer, name, edits)));
        }
        return figures;
      }),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
};
