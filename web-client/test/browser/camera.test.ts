import { expect, test } from "vitest";
import { squareEffect } from "./effects";
import { isBright } from "./pixels";
import { Tab } from "./tab";

/** Where the white square is, from the picture's middle, and how wide. The unit is the picture's height. */
async function square(tab: Tab): Promise<{ right: number; up: number; size: number }> {
  const pixels = await tab.pixels();
  const { width, height } = pixels;
  const sum = { count: 0, x: 0, y: 0 };
  const fraction = pixels.fraction((pixel, x, y) => {
    if (isBright(pixel)) {
      Object.assign(sum, { count: sum.count + 1, x: sum.x + x, y: sum.y + y });
    }
    return isBright(pixel);
  });
  return {
    right: (sum.x / sum.count - width / 2) / height,
    up: (height / 2 - sum.y / sum.count) / height,
    size: Math.sqrt((fraction * width) / height),
  };
}

async function expectSquare(tab: Tab, right: number, up: number, size: number): Promise<void> {
  const near = (value: number) => expect.closeTo(value, 1.6);
  await expect.poll(() => square(tab)).toEqual({ right: near(right), up: near(up), size: near(size) });
}

test("an orthographic camera follows the mouse and the keyboard", async () => {
  const tab = await Tab.showing(squareEffect("orthographic"));
  await expectSquare(tab, 0.2, 0, 0.2);

  // Two thirds of the picture's height is half a turn.
  await tab.drag(tab.canvas, 0.25, 0.25 + (2 / 3) * (360 / 640));
  await expectSquare(tab, -0.2, 0, 0.2);

  await tab.page.keyboard.press("Home");
  await expectSquare(tab, 0.2, 0, 0.2);

  for (const key of ["+", "+", "Shift+ArrowUp", "Shift+ArrowUp"]) {
    await tab.page.keyboard.press(key);
  }
  await expectSquare(tab, 0.2 * 1.15 ** 2, 0.05, 0.2 * 1.15 ** 2);

  await tab.canvas.dblclick();
  await expectSquare(tab, 0.2, 0, 0.2);
  await tab.page.mouse.wheel(0, 200);
  await expectSquare(tab, 0.2 / Math.exp(0.3), 0, 0.2 / Math.exp(0.3));
});

test("on a phone the scene stays under two fingers", async () => {
  const phone = { viewport: { width: 393, height: 851 }, hasTouch: true, isMobile: true };
  const tab = await Tab.showing(squareEffect("perspective"), phone);
  await expect.poll(async () => (await square(tab)).size).toBeGreaterThan(0.1);
  const { right, size } = await square(tab);
  const { height } = await tab.pixels();
  const touchScreen = await tab.page.context().newCDPSession(tab.page);
  const touch = (type: "touchStart" | "touchMove" | "touchEnd", y: number, ...xs: number[]) =>
    touchScreen.send("Input.dispatchTouchEvent", { type, touchPoints: xs.map((x, id) => ({ id, x, y })) });

  await touch("touchStart", 200, 96, 296);
  for (let step = 1; step <= 10; step++) {
    await touch("touchMove", 200, 96 + 5 * step, 296 - 5 * step);
  }
  await expectSquare(tab, right / 2, 0, size / 2);

  for (let step = 1; step <= 10; step++) {
    await touch("touchMove", 200 + 5 * step, 146, 246);
  }
  await touch("touchEnd", 0);
  await expectSquare(tab, right / 2, -50 / height, size / 2);
  expect(await tab.page.evaluate(() => document.documentElement.scrollWidth)).toBe(393);
});
