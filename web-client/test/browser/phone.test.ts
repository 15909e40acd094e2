import { gzipSync } from "node:zlib";
import jsQR from "jsqr";
import { expect, test } from "vitest";
import { expectDot, expectValue, sensingSession } from "./sensing";
import { StudioTab } from "./studio-tab";
import { client, Tab } from "./tab";

const PHONE = {
  viewport: { width: 200, height: 400 },
  deviceScaleFactor: 2,
  isMobile: true,
  hasTouch: true,
  userAgent: "Mozilla/5.0 (iPhone; CPU iPhone OS 17_0 like Mac OS X)",
};

async function openPhone(prepare: () => void): Promise<Tab> {
  const { url } = await client.links(await sensingSession()).create({ role: "device" });
  const phone = await Tab.open(url, { ...PHONE, viewport: { width: 320, height: 560 }, prepare });
  await phone.waitForPicture();
  return phone;
}

/** Reads the code from a screenshot, as a camera would. */
async function scan({ page, tab }: StudioTab): Promise<string> {
  const png = await page.getByRole("img", { name: "QR code" }).screenshot();
  const { rgba, width, height } = await tab.pixels(`data:image/png;base64,${png.toString("base64")}`);
  return jsQR(new Uint8ClampedArray(rgba), width, height)?.data ?? "unreadable";
}

test("a phone pairs by the code, taps a corner, rotates and tilts, and the effect answers in the right place", async () => {
  const studio = await StudioTab.open(await sensingSession());
  await studio.page.getByRole("tab", { name: "Devices" }).click();
  await expectValue("device.size", [1179, 2556]);
  await studio.tab.press("Connect a phone");
  // Whatever is not granted here is refused.
  const permissions = ["screen-wake-lock", "accelerometer", "gyroscope", "magnetometer"];
  const phone = await Tab.open(await scan(studio), { ...PHONE, permissions });
  const { page, canvas } = phone;
  const device = await page.context().newCDPSession(page);
  const hold = (alpha: number, beta: number, gamma: number) =>
    device.send("DeviceOrientation.setDeviceOrientationOverride", { alpha, beta, gamma });
  await device.send("Emulation.setSafeAreaInsetsOverride", { insets: { top: 40, bottom: 20 } });
  await hold(30, 90, 0);
  await page.reload();
  await phone.waitForPicture();

  await expect.poll(() => page.locator("#sensors").textContent()).toBe("The motion sensors are on.");
  // It takes the input from the simulated device before any touch.
  await expectValue("vec3(device.size, device.density)", [400, 800, 2]);
  await page.touchscreen.tap(20, 40);
  await expectDot(canvas, "red", [0.1, 0.9]);
  await expectDot(canvas, "green", [0.5, 0.1]);
  await expectValue("device.safeArea * 100", [0, 5, 100, 90]);
  await expectValue("abs(device.orientation)", [0, 0, 0, 1]);

  // On its side, before the screen has followed: down is the picture's left.
  await hold(120, 0, -90);
  await expectDot(canvas, "green", [0.1, 0.5]);

  // The first tap asked for the full screen, and such a window cannot be resized.
  await page.evaluate(() => document.fullscreenElement && document.exitFullscreen());
  await page.setViewportSize({ width: 400, height: 200 });
  await expect.poll(() => canvas.evaluate((it: HTMLCanvasElement) => [it.width, it.height])).toEqual([800, 400]);
  await expectDot(canvas, "green", [0.5, 0.1]);
  await page.touchscreen.tap(360, 180);
  await expectDot(canvas, "red", [0.9, 0.1]);
  await expectValue("device.size", [800, 400]);

  // Its left end is raised by 30°.
  await hold(120, 30, -90);
  await expectDot(canvas, "green", [0.5 + 0.4 * Math.sin(Math.PI / 6), 0.5 - 0.4 * Math.cos(Math.PI / 6)]);

  // The device's Y now runs along the screen's -X.
  await page.evaluate(() => {
    const acceleration = { x: 0, y: -3, z: 0 };
    const accelerationIncludingGravity = { x: 8.5, y: 1.9, z: 0 };
    dispatchEvent(new DeviceMotionEvent("devicemotion", { acceleration, accelerationIncludingGravity }));
  });
  await expectValue("device.acceleration", [3, 0, 0]);

  const touchPoints = [100, 200, 300].map((x, id) => ({ x, y: 50, id }));
  await device.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints });
  await expectValue("vec3(touch.count, touchPosition(2) * 100)", [3, 75, 75]);
  await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });

  const listed = studio.page.locator("[aria-label='Connected devices'] tbody");
  await expect.poll(() => listed.innerText()).toMatch(/iPhone\s+800×400\s+\d+ fps\s+[\d.]+ ms\s+\d+ ms\s+H.264\s+On/);
  expect(await page.locator("#sleep").getAttribute("hidden")).not.toBeNull();

  await studio.tab.press("Revoke and renew");
  await expect.poll(() => phone.text()).toContain("This link expired or was revoked");
  await expect.poll(() => listed.count()).toBe(0);
});

test("a phone that asks for a tap and then refuses motion gets a message and manual controls", async () => {
  const phone = await openPhone(() => {
    const requestPermission = async () => {
      if (window.event?.type !== "click") {
        throw new DOMException("It needs a tap.", "NotAllowedError");
      }
      return "denied";
    };
    Object.assign(DeviceOrientationEvent, { requestPermission });
  });

  await phone.press("Allow motion");
  await expect.poll(() => phone.text()).toContain("Motion access was refused");
  await phone.page.getByLabel("Roll").fill("-90");
  await phone.press("Hide");
  await phone.page.touchscreen.tap(160, 280);
  await expectDot(phone.canvas, "green", [0.9, 0.5]);
});

test("a small page gives picture and touch without what browsers keep for HTTPS", async () => {
  const phone = await openPhone(() => {
    Object.defineProperty(window, "isSecureContext", { value: false });
    for (const name of ["VideoDecoder", "DeviceOrientationEvent", "DeviceMotionEvent"]) {
      Reflect.deleteProperty(window, name);
    }
    for (const name of ["wakeLock", "userAgentData"]) {
      Reflect.deleteProperty(Navigator.prototype, name);
    }
  });

  expect(await phone.text()).toMatch(/only to HTTPS pages.*Pitch.*cannot keep the screen awake/s);
  await phone.press("Hide");
  await phone.page.touchscreen.tap(288, 56);
  await expectDot(phone.canvas, "red", [0.9, 0.9]);

  const files = await phone.page.evaluate(() =>
    Promise.all(performance.getEntriesByType("resource").map(async ({ name }) => (await fetch(name)).text())),
  );
  expect(files).not.toHaveLength(0);
  expect(files.reduce((bytes, file) => bytes + gzipSync(file).length, 0)).toBeLessThan(55_000);
});
