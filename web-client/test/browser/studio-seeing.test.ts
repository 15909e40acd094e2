import { expect, test } from "vitest";
import type { Effect } from "../../src/sdk";
import { isBright, type Pixels } from "./pixels";
import { StudioTab } from "./studio-tab";
import { client, Tab } from "./tab";

const DOT: Effect = {
  format: 1,
  nodes: {
    view: { type: "camera", inputs: { projection: "orthographic", height: 4 } },
    dot: { type: "particleSystem", inputs: { capacity: 1, space: "local", emit: ["=two"], output: ["=quad"] } },
    two: { type: "emitBurst", inputs: { count: 2 } },
    // It flickers, since a picture that does not change is not sent again.
    quad: { type: "outputQuad", inputs: { color: "=1.2 + sin(40 * time) / 5" } },
    clock: { type: "multiply", inputs: { a: "=time", b: 60 } },
    steps: { type: "round", inputs: { x: "=clock" } },
    cells: { type: "worleyNoise", inputs: { point: "=screen.uv * 4" } },
  },
};

/** The mean place of the bright pixels, in metres from the middle of the picture. */
function centroid(pixels: Pixels): { x: number; y: number } {
  const sum = { x: 0, y: 0, count: 0 };
  pixels.fraction((pixel, x, y) => {
    Object.assign(sum, isBright(pixel) && { x: sum.x + x, y: sum.y + y, count: sum.count + 1 });
    return false;
  });
  const metres = 4 / pixels.height;
  return { x: (sum.x / sum.count - pixels.width / 2) * metres, y: (pixels.height / 2 - sum.y / sum.count) * metres };
}

test("values, previews, problems, particles, shaders and times show, and handles move things", async () => {
  const studio = await StudioTab.open({ effect: DOT });
  const { page, tab } = studio;
  const show = (name: string) => page.getByRole("tab", { name }).click();
  await tab.waitForPicture();
  await tab.press("Zoom to fit");

  await studio.node("dot").getByText("All 1 places were taken").waitFor();
  await page.getByAltText("Preview of cells").waitFor();
  await show("Timing");
  await page.getByRole("row", { name: /Transparent particles.* ms/ }).waitFor();

  await tab.press("Pause");
  await tab.press("Restart");
  await expect.poll(() => studio.node("steps").locator("output").innerText()).toBe("0");
  await tab.press("Step forward");
  await expect.poll(() => page.locator(".wire-value").textContent()).toBe("1");

  await studio.title("dot").click();
  const arrow = page.locator("[data-handle=X] path").last();
  await arrow.waitFor();
  await studio.dragBy(arrow, ((await tab.canvas.boundingBox())?.height ?? 0) / 4, 0);
  await expect.poll(async () => centroid(await tab.pixels()).x).toBeCloseTo(1, 1);
  await studio.expectInput("dot", "position", [expect.closeTo(1, 1), 0, 0]);
  await show("Particles");
  await page.getByRole("cell", { name: /^\s*(1\.0|0\.9)\d\d\s+0\.000\s+0\.000/ }).waitFor();

  // A quarter turn against the clock, about the axis that points at the camera.
  await tab.press("Rotate");
  const center = await studio.middleOf(page.locator("[data-handle=all]"));
  await studio.drag({ x: center.x + 49.5, y: center.y - 49.5 }, { x: center.x - 49.5, y: center.y - 49.5 });
  await studio.expectInput("dot", "rotation", [0, 0, expect.closeTo(90, -1)]);

  await tab.press("Frame the selection");
  await expect.poll(async () => (await tab.pixels()).fraction(isBright)).toBeGreaterThan(0.1);

  await tab.press("Make this view the effect's camera");
  await studio.expectInput("view", "lookAt", [expect.closeTo(1, 1), 0, 0]);

  await show("GLSL");
  await page.getByLabel("Generated GLSL").getByText("void main(").waitFor();

  await tab.press("Loop");
  await tab.type("Loop seconds", "0.5");
  await page.getByLabel("Speed").selectOption("4");
  await tab.press("Play");
  await tab.waitForMoreFrames(30);
  expect(await page.getByRole("timer").innerText()).toMatch(/^0:00\.[0-5]$/);
});

test("the viewer loads none of the studio, and leads to it on a phone", async () => {
  const phone = { viewport: { width: 393, height: 851 }, hasTouch: true, isMobile: true };
  const { page } = await Tab.showing(DOT, phone);
  const scripts = () =>
    page.evaluate(() =>
      performance
        .getEntriesByType("resource")
        .map(({ name }) => name)
        .join(),
    );
  expect(await scripts()).not.toMatch(/Studio|elk/);

  await page.getByRole("link", { name: "Studio" }).tap();
  await page.locator(".graph[aria-busy=false] [data-node=two] .node-name").tap();
  await page.getByRole("tab", { name: "Inspector" }).tap();
  expect(await page.getByLabel("Count", { exact: true }).inputValue()).toBe("2");
  expect(await scripts()).toMatch(/Studio/);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(393);
});

test("an uploaded image reaches an input, and a link for viewing changes nothing", async () => {
  const studio = await StudioTab.open({ effect: DOT });
  const { sessionId } = studio.tab;
  const image = await client.renderFrame(sessionId, { timeSeconds: 0, width: 16, height: 16 });
  await studio.title("quad").click();
  await studio.inspector
    .locator("input[type=file]")
    .setInputFiles({ name: "soft dot.png", mimeType: "image/png", buffer: Buffer.from(await image.arrayBuffer()) });
  await studio.expectInput("quad", "texture", "=soft_dot");

  const { url } = await client.links(sessionId).create({ role: "view" });
  const guest = await StudioTab.open(sessionId, { link: url });
  await guest.title("two").click();
  expect(await guest.inspector.getByLabel("Count", { exact: true }).isDisabled()).toBe(true);
  await guest.page.keyboard.press("Delete");
  await guest.dragBy(guest.title("two"), 0, 200);
  expect(await guest.page.getByRole("button", { name: "Add node" }).count()).toBe(0);
  expect((await client.getSession(sessionId)).revision).toBe(2);
});
