import type { Locator } from "playwright-core";
import { expect, test } from "vitest";
import { squareEffect } from "./effects";
import { expectDot, expectValue, sensingSession } from "./sensing";
import { StudioTab } from "./studio-tab";

async function pointIn(canvas: Locator, [u, v]: readonly [number, number]) {
  const { x = 0, y = 0, width = 0, height = 0 } = (await canvas.boundingBox()) ?? {};
  return { x: x + u * width, y: y + (1 - v) * height };
}

test("the mouse touches the picture and simulated devices, which rotate, tilt and have a network each", async () => {
  const studio = await StudioTab.open(await sensingSession());
  const { page } = studio;
  const tap = async (canvas: Locator, uv: readonly [number, number]) => {
    const { x, y } = await pointIn(canvas, uv);
    await page.mouse.click(x, y);
    await expectDot(canvas, "red", uv);
  };
  await studio.tab.waitForPicture();
  await studio.tab.press("Touch the effect");
  await tap(studio.tab.canvas, [0.2, 0.3]);

  await page.getByRole("tab", { name: "Devices" }).click();
  await page.getByLabel("Add a device").selectOption("pixel-8");
  const iphone = page.getByRole("figure", { name: "iPhone 15" });
  const pixel = page.getByRole("figure", { name: "Pixel 8" });
  const [iphoneScreen, pixelScreen] = [iphone.locator("canvas"), pixel.locator("canvas")];
  await expectDot(pixelScreen, "red", [0.2, 0.3]);
  await tap(pixelScreen, [0.8, 0.9]);
  await expectValue("vec3(device.size, device.density)", [1080, 2400, 2.625]);

  await iphone.getByLabel("Rotate").click();
  await expect.poll(() => iphoneScreen.evaluate((it: HTMLCanvasElement) => it.width / it.height)).toBeCloseTo(2.17, 1);
  await expectValue("device.safeArea * vec4(device.size, device.size)", [177, 63, 2556 - 177, 1179]);
  await tap(iphoneScreen, [0.1, 0.2]);

  await page.keyboard.down("Shift");
  await studio.drag(await pointIn(iphoneScreen, [0.7, 0.5]), await pointIn(iphoneScreen, [0.9, 0.5]));
  await page.keyboard.up("Shift");
  await expectValue("touch.pinch / 2", [1]);

  await page.getByLabel("Roll", { exact: true }).fill("90");
  await expectDot(pixelScreen, "green", [0.1, 0.5]);

  // A lower bound, which holds on a machine of any speed.
  await pixel.getByLabel("Network").selectOption("3g");
  const latency = async () => Number.parseFloat(await pixel.getByTitle("Latency").innerText());
  await expect.poll(latency).toBeGreaterThan(300);
});

test("budgets and the heat map show what the frame costs on each screen", async () => {
  const { page, tab } = await StudioTab.open({ effect: squareEffect("orthographic") });
  await page.getByRole("tab", { name: "Devices" }).click();
  await tab.press("Overdraw");

  // One square metre, of which the screen's edge cuts off a part: it is 5 m high and 2.31 m wide.
  const row = page.getByRole("table", { name: "Budgets" }).locator("tbody");
  await expect.poll(() => row.innerText()).toMatch(/iPhone 15\s+1 \/ 50K\s+0.06 \/ 4\s+1 \/ 150\s+0 \/ 256/);
  const width = () => page.getByAltText("Overdraw heat map").evaluate((it: HTMLImageElement) => it.naturalWidth);
  await expect.poll(width).toBe(Math.round((512 * 1179) / 2556));
});
