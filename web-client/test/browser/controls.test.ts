import { expect, test } from "vitest";
import type { Effect } from "../../src/sdk";
import { GREEN, PURPLE } from "./pixels";
import { client, Tab } from "./tab";

const EVERY_TYPE: Effect = {
  format: 1,
  parameters: {
    level: { type: "float", value: 0.5, min: 0, max: 2, label: "Light level" },
    sparkCount: { type: "int", value: 3 },
    trails: { type: "bool", value: false },
    wind: { type: "vec3", value: [0, 1, 0] },
    tint: { type: "color", value: "#ff803080" },
    glow: { type: "color", value: [4, 2, 0] },
    blend: { type: "choice", value: "add", options: ["add", "normal"] },
  },
  nodes: {},
};

/** Purple for the first second, and green ever after. */
const PURPLE_THEN_GREEN: Effect = {
  format: 1,
  parameters: { early: { type: "color", value: "#a030c0" }, late: { type: "color", value: "#208040" } },
  nodes: {
    main: { type: "scene", inputs: { background: "=mix(early, late, step(1, time))", toneMapper: "none" } },
  },
};

test("each type of parameter has a control that changes the effect", async () => {
  const tab = await Tab.showing(EVERY_TYPE);
  const { page } = tab;

  await tab.type("Light level value", "99");
  await tab.type("Spark count value", "250.4");
  await page.getByLabel("Trails").check();
  await page.getByRole("slider", { name: "Wind Z" }).fill("-1.5");
  await page.getByLabel("Tint", { exact: true }).fill("#0000ff");
  await page.getByRole("slider", { name: "Glow B" }).fill("3");
  await page.getByLabel("Blend").selectOption("normal");

  await expect
    .poll(async () => Object.values((await client.getEffect(tab.sessionId)).parameters ?? {}).map(({ value }) => value))
    .toEqual([99, 250, true, [0, 1, -1.5], "#0000ff80", [4, 2, 3], "normal"]);
  expect(await page.getByRole("slider", { name: "Spark count" }).getAttribute("max")).toBe("500");
});

test("pause, restart and the scrub bar move the clock", async () => {
  const tab = await Tab.showing(PURPLE_THEN_GREEN);
  const time = () => tab.page.getByRole("timer").innerText();
  await expect.poll(time).toMatch(/^0:(0[2-9]|[1-5])/);

  await tab.press("Pause");
  await tab.press("Restart");
  await tab.waitForColor(PURPLE);
  await expect.poll(time).toBe("0:00.00");

  await tab.drag(tab.page.getByRole("slider", { name: "Time" }), 0.1, 0.9);
  await tab.waitForColor(GREEN);

  await tab.press("Restart");
  await tab.waitForColor(PURPLE);
  await tab.canvas.press("Space");
  await tab.waitForColor(GREEN);
});
