import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import type { Effect, Step } from "../../src/sdk";
import { StudioTab } from "./studio-tab";

const LAMP: Effect = {
  format: 1,
  parameters: { green: { type: "float", value: 0, min: 0, max: 1 } },
  nodes: {
    main: {
      type: "scene",
      inputs: { toneMapper: "none", background: "=#808080 * vec4(taps, green, toggle(flip), 1)" },
    },
    taps: { type: "counter", inputs: { on: "=touch.count > 0" } },
    flip: { type: "externalEvent" },
  },
};

test("a try is watched, recorded, replayed, saved as a scenario and removed", async () => {
  const studio = await StudioTab.open({ effect: LAMP });
  const { page, tab } = studio;
  const show = (name: string) => page.getByRole("tab", { name }).click();
  const takes = async () => Object.keys((await studio.effect()).takes ?? {});
  await tab.waitForPicture();

  await page.locator("[data-line=taps] .line").click();
  await tab.press("Watch taps");
  for (const formula of ["flip", "tapz + 1"]) {
    await page.getByRole("textbox", { name: "Formula to watch" }).click();
    await studio.enter(formula);
  }
  await page
    .locator('[data-watch="tapz + 1"]')
    .getByText(/tapz.*"taps"/)
    .waitFor();

  await show("Takes");
  await tab.press("Record");
  await page.getByRole("button", { name: "Stop and save" }).waitFor();
  await show("Watches");
  await tab.press("Fire flip");
  await page.getByRole("list", { name: "Log of events" }).getByText("flip").waitFor();
  await tab.waitForColor([0, 0, 128]);
  await tab.press("Touch the effect");
  await tab.canvas.hover();
  await page.mouse.down();
  await expect.poll(() => page.locator("[data-watch=taps] output").innerText()).toBe("1");
  await page.mouse.up();
  await page.locator("[data-line=green] .line").click();
  await studio.set("Value", "1");
  await tab.waitForColor([128, 128, 128]);
  await show("Takes");
  await tab.type("Name of the next take", "first try");
  await expect.poll(takes).toEqual(["first try"]);

  await tab.press("Clear the input log");
  await studio.set("Value", "0");
  await tab.waitForColor([0, 0, 0]);
  await tab.press("Replay first try");
  await page.getByText("Replaying first try").waitFor();
  await show("Timeline");
  await studio.goTo(Math.ceil((await studio.effect()).takes?.["first try"]?.duration ?? 0));
  await tab.waitForColor([128, 128, 128]);
  await show("Takes");

  const download = page.waitForEvent("download");
  await tab.press("Download first try as a scenario");
  const steps: Step[] = JSON.parse(readFileSync(await (await download).path(), "utf8")).steps;
  expect(steps).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ fire: ["flip"] }),
      expect.objectContaining({ touches: [[expect.closeTo(0.5, 1), expect.closeTo(0.5, 1)]] }),
      expect.objectContaining({ set: { green: 1 } }),
      expect.objectContaining({ screenshot: "end" }),
    ]),
  );

  await tab.press("Delete the take first try");
  await expect.poll(takes).toEqual([]);
  await tab.waitForColor([0, 0, 0]);
  await tab.press("Undo");
  await expect.poll(takes).toEqual(["first try"]);
});
