import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { StudioTab } from "./studio-tab";
import { Tab } from "./tab";

test("a dropped folder shows its model, in the colour from a file under it", async () => {
  const folder = mkdtempSync(join(tmpdir(), "embercast-model-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "paint"));
  writeFileSync(join(folder, "paint/red.mtl"), "newmtl red\nKd 1 0 0\n");
  writeFileSync(join(folder, "sail.obj"), "mtllib paint/red.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl red\nf 1 2 3\n");
  const tab = await Tab.signedIn("/");

  await tab.drop(folder);

  await tab.page.getByRole("heading", { name: "sail" }).waitFor();
  await tab.waitForPicture();
  const redShare = async () => (await tab.pixels()).fraction(([red, green]) => red > 2 * green + 40);
  await expect.poll(redShare).toBeGreaterThan(0.02);
});

test("a polyline's points are added, changed and removed in the inspector", async () => {
  const studio = await StudioTab.open({
    effect: {
      format: 1,
      nodes: { wire: { type: "polylineMesh" }, tube: { type: "mesh", inputs: { source: "=wire" } } },
    },
  });
  await studio.title("wire").click();

  await studio.inspector.getByRole("button", { name: "Add an item" }).click();
  await studio.inspector
    .getByLabel(/^Points 3/)
    .first()
    .click();
  await studio.enter("2");
  await studio.inspector.getByRole("button", { name: "Remove item 1" }).click();

  await expect
    .poll(async () => JSON.stringify((await studio.effect()).nodes.wire?.inputs?.points))
    .toBe("[[0,1,0],[2,1,0]]");
});
