import { expect, test } from "vitest";
import type { Effect } from "../../src/sdk";
import { StudioTab } from "./studio-tab";

const PAINTED: Effect = {
  format: 1,
  nodes: {
    main: { type: "scene", inputs: { background: "=paint" } },
    paint: { type: "glsl", inputs: { rings: 3 } },
  },
};

test("a mistake in GLSL is marked on its line, and mended code brings its own inputs", async () => {
  const studio = await StudioTab.open({ effect: PAINTED });
  const { page, tab } = studio;
  await tab.waitForPicture();
  await tab.press("Zoom to fit");
  await studio.node("paint").getByText("paint", { exact: true }).first().click();
  await tab.press("Edit the code");
  const write = async (code: string) => {
    await page.getByLabel("Code of paint").fill(code);
    await page.keyboard.press("Control+Enter");
  };

  await write("uniform float glow = 0.5;\nvec3 main(vec2 uv) {\n  return vec3(uv, gloww);\n}");
  await expect.poll(() => page.locator(".cm-lintRange-error").allInnerTexts()).toEqual(["return vec3(uv, gloww);"]);
  await page.getByRole("alert").getByText("Line 3: 'gloww' undeclared").waitFor();

  await write("uniform float glow = 0.5;\nvec3 main(vec2 uv) {\n  return vec3(uv, glow);\n}");
  await page.locator(".cm-lintRange-error").waitFor({ state: "detached" });
  await page.locator('[data-field="glow"]').waitFor();
  await studio.expectInput("paint", "rings", undefined);
});
