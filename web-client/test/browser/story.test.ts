import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { distance, isBright, type Pixels } from "./pixels";
import { client, signInLink, Tab } from "./tab";
import { writeVolumes } from "./volumes";

const corpus = process.env.EMBERCAST_CORPUS ?? "";
const NO_CORPUS = "EMBERCAST_CORPUS does not name a folder of sample files.";

const sparkFraction = async (tab: Tab) => (await tab.pixels()).fraction(isBright);
const changeSince = async (tab: Tab, before: Pixels) => (await tab.pixels()).fractionChangedFrom(before);

/** The part of the picture that stands out from the background, which is taken from each row's left end. */
async function smokeFraction(tab: Tab): Promise<number> {
  const pixels = await tab.pixels();
  return pixels.fraction((pixel, _, y) => distance(pixel, pixels.at(0, y)) > 24);
}

describe("a new user", () => {
  test("opens the printed link, sees sparks move, and tunes them with a second window", async () => {
    const first = await Tab.open(signInLink);
    await expect.poll(() => sparkFraction(first)).toBeGreaterThan(0.002);
    const earlier = await first.pixels();
    await expect.poll(() => changeSince(first, earlier)).toBeGreaterThan(0.002);
    expect(first.page.url()).not.toContain("token");
    await expect.poll(() => first.text()).toMatch(/\d+ fps\s+\d+ ms\s+[\d.]+ [kM]bit\/s\s+640×360 H\.264/);

    const health = await (await fetch(new URL("/actuator/health", signInLink))).json();
    expect((await first.text()).includes("Software renderer")).toBe(health.components.renderer.details.software);

    const second = await Tab.signedIn(`/sessions/${first.sessionId}`);
    await expect.poll(() => sparkFraction(second)).toBeGreaterThan(0.002);
    await expect.poll(() => first.text()).toMatch(/2\s+viewers/);

    await first.drag(first.page.getByRole("slider", { name: "Rate" }), 0.5, -0.1);
    await expect.poll(() => second.page.getByLabel("Rate value").inputValue()).toBe("0");
    const { revision } = await client.getSession(first.sessionId);
    for (const tab of [first, second]) {
      await expect.poll(() => tab.canvas.getAttribute("data-revision")).toBe(String(revision));
      await expect.poll(() => sparkFraction(tab)).toBeLessThan(0.0002);
    }
  });

  test("drops a volume, sees lit smoke, orbits it and thins it", async () => {
    const tab = await Tab.open(signInLink);
    await tab.waitForPicture();

    await tab.drop(join(writeVolumes("puffs.vdb"), "puffs.vdb"));
    await tab.page.getByRole("heading", { name: "puffs" }).waitFor();
    await expect.poll(() => smokeFraction(tab)).toBeGreaterThan(0.03);
    const front = await tab.pixels();
    expect(front.fraction(isBright)).toBeGreaterThan(0.01);

    await tab.drag(tab.canvas, 0.4, 0.6);
    await expect.poll(() => changeSince(tab, front)).toBeGreaterThan(0.02);
    await tab.press("Reset camera");
    await expect.poll(() => changeSince(tab, front)).toBeLessThan(0.002);

    await tab.drag(tab.page.getByRole("slider", { name: /density/i }), 0.5, -0.1);
    await expect.poll(() => smokeFraction(tab)).toBeLessThan(0.005);
  });

  test("drops smoke that another program simulated", async ({ skip }) => {
    skip(!corpus, NO_CORPUS);
    const tab = await Tab.signedIn("/");

    await tab.drop(join(corpus, "vdb/cortex_smoke.vdb"));

    await expect.poll(() => smokeFraction(tab)).toBeGreaterThan(0.03);
    expect((await tab.pixels()).fraction(isBright)).toBeGreaterThan(0.01);
  });

  test("drops a folder of numbered volumes, and sees them play", async () => {
    const tab = await Tab.signedIn("/");

    await tab.drop(writeVolumes("smoke_8.vdb", "smoke_9.vdb", "smoke_10.vdb"));
    await expect.poll(() => smokeFraction(tab)).toBeGreaterThan(0.005);
    const earlier = await tab.pixels();

    await expect.poll(() => changeSince(tab, earlier)).toBeGreaterThan(0.002);
    expect(await tab.page.title()).toBe("smoke · Embercast");
  });
});
