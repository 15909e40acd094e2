import { expect, onTestFinished, test } from "vitest";
import type { Effect, Json } from "../../src/sdk";
import { client, Tab } from "./tab";

const TOUCHED: Effect = {
  format: 1,
  nodes: { main: { type: "scene", inputs: { background: "=vec3(touch.position, 0)" } } },
};

/** What the running effect holds for a formula. */
function watch(sessionId: string, formula: string): () => Json | undefined {
  const session = client.connect(sessionId);
  onTestFinished(() => session.close());
  let latest: Json | undefined;
  session.watch(formula, ({ value }) => {
    latest = value;
  });
  return () => latest;
}

const near = (...numbers: number[]) => numbers.map((it) => expect.closeTo(it, 2));

test("the viewer touches an effect that reads touches, leaves no finger down, and can orbit instead", async () => {
  const tab = await Tab.showing(TOUCHED, { hasTouch: true });
  const { page } = tab;
  const fingers = watch(tab.sessionId, "vec3(touch.position, touch.count)");
  await page.getByRole("button", { name: "Touch", pressed: true }).waitFor();
  expect(await client.input(tab.sessionId).steps()).toEqual([]);
  const { x = 0, y = 0, width = 0, height = 0 } = (await tab.canvas.boundingBox()) ?? {};
  const at = (u: number, v: number) => ({ x: x + u * width, y: y + (1 - v) * height });

  const input = await page.context().newCDPSession(page);
  const touch = (type: "touchStart" | "touchMove" | "touchCancel", ...places: { x: number; y: number }[]) =>
    input.send("Input.dispatchTouchEvent", { type, touchPoints: places.map((place, id) => ({ ...place, id })) });
  await touch("touchStart", at(0.25, 0.75));
  await expect.poll(fingers).toEqual(near(0.25, 0.75, 1));
  await touch("touchMove", at(0.5, 0.6));
  await expect.poll(fingers).toEqual(near(0.5, 0.6, 1));
  await touch("touchStart", at(0.5, 0.6), at(0.8, 0.5));
  await expect.poll(fingers).toEqual([expect.anything(), expect.anything(), 2]);
  await touch("touchCancel");
  await expect.poll(fingers).toEqual([expect.anything(), expect.anything(), 0]);

  // Half a turn takes the picture's top right to the bottom left of the page.
  await tab.canvas.evaluate((canvas) => canvas.style.setProperty("rotate", "180deg"));
  await page.mouse.move(at(0.1, 0.3).x, at(0.1, 0.3).y);
  await page.mouse.down();
  await expect.poll(fingers).toEqual(near(0.9, 0.7, 1));
  await page.evaluate(() => window.dispatchEvent(new Event("blur")));
  await expect.poll(fingers).toEqual(near(0.9, 0.7, 0));
  await page.mouse.up();

  await tab.press("Orbit");
  await tab.drag(tab.canvas, 0.4, 0.6);
  await page.getByRole("button", { name: "Reset camera" }).waitFor();
  expect(fingers()).toEqual(near(0.9, 0.7, 0));
});
