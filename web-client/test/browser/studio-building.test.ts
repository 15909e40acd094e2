import { expect, test } from "vitest";
import type { Effect } from "../../src/sdk";
import { isBright, type Rgb } from "./pixels";
import { StudioTab } from "./studio-tab";

const isEmber = ([red, green, blue]: Rgb) => red > 150 && red > green + 30 && green > blue + 20;

test("a newcomer builds a spark fountain from the empty effect, while a colleague tunes it", async () => {
  const studio = await StudioTab.open({ example: "empty" });
  const { page, tab } = studio;
  await tab.waitForPicture();
  expect((await tab.pixels()).fraction(isBright)).toBe(0);

  await page.getByRole("button", { name: "Add a particle system" }).click();
  await studio.title("steady").click();
  await studio.set("Rate", "600");
  await tab.press("Expose Rate as a parameter");
  await studio.title("launch").click();
  await studio.set("Speed", "6");
  await studio.add("random size");
  await studio.set("Min", "0.02");
  await studio.set("Max", "0.05");
  await studio.add("grav");
  await page.getByRole("list", { name: "Outline" }).getByRole("button", { name: /^dots/ }).click();
  await tab.press("Use a plain value for Color");
  await studio.set("Color hex code", "ff7020");
  await studio.inspector.getByLabel("Blend", { exact: true }).selectOption("add");

  await studio.expectInput("particles", "update", ["=gravity"]);
  await studio.expectInput("particles", "initialize", ["=launch", "=randomSize", "=lifetime"]);
  await studio.expectInput("steady", "rate", "=rate");
  // The camera looks at the height 1 m, so the nozzle is at 70% of the way down. Only gravity takes sparks under it.
  const embersBetween = async (top: number, bottom: number) => {
    const pixels = await tab.pixels();
    return pixels.fraction((pixel, _, y) => isEmber(pixel) && y > top * pixels.height && y < bottom * pixels.height);
  };
  await expect.poll(() => embersBetween(0, 0.6)).toBeGreaterThan(0.001);
  await expect.poll(() => embersBetween(0.85, 1)).toBeGreaterThan(0.0002);

  const colleague = await StudioTab.open(tab.sessionId);
  await colleague.tab.press("Set your name");
  await colleague.tab.type("Your name", "<b>Second</b>");
  await page.getByRole("button", { name: "Go to <b>Second</b>" }).waitFor();
  await colleague.page.keyboard.press("Escape");
  await colleague.title("gravity").click();
  await expect.poll(() => studio.node("gravity").getAttribute("style")).toContain("--peer");
  await colleague.page.keyboard.press("m");
  await expect.poll(() => page.getByLabel("gravity is on").isChecked()).toBe(false);
  await expect.poll(() => embersBetween(0.85, 1)).toBe(0);

  await page.locator(".graph").press("Control+z");
  await studio.expectInput("dots", "blend", undefined);
  expect((await studio.effect()).nodes.gravity?.muted).toBe(true);
});

const MATHS: Effect = {
  format: 1,
  nodes: {
    wave: { type: "sin", inputs: { x: "=time" } },
    lift: { type: "vec3" },
    more: { type: "add", inputs: { a: "=wave * 2" } },
    sky: { type: "scene" },
  },
  layout: { positions: { wave: [0, 0], lift: [0, 150], more: [330, 0], sky: [330, 200] } },
};

test("wires are made, refused with the reason, rerouted and cut", async () => {
  const studio = await StudioTab.open({ effect: MATHS });
  const { page, tab } = studio;

  await studio.drag(studio.output("lift"), studio.input("sky", "camera"));
  await page.getByText("Camera takes camera, and this wire carries vec3.").waitFor();
  await studio.drag(studio.output("more"), studio.input("more", "b"));
  await page.getByText("This wire would make a cycle: more → more.").waitFor();

  await studio.drag(studio.output("lift"), studio.input("more", "b"));
  await studio.expectInput("more", "b", "=lift");
  await studio.drag(studio.output("more"), studio.title("sky"));
  await studio.enter("backg");
  await studio.expectInput("sky", "background", "=more");

  await studio.drag(studio.output("lift"), await studio.spot(0.2, 0.85));
  await page.getByRole("combobox", { name: "Search nodes that take vec3" }).fill("random life");
  await page.getByText("Nothing fits").waitFor();
  await page.keyboard.press("Control+a");
  await studio.enter("length");
  await studio.expectInput("length", "x", "=lift");

  const [from, to] = [await studio.middleOf(studio.output("lift")), await studio.middleOf(studio.input("more", "b"))];
  await page.mouse.dblclick((from.x + to.x) / 2, (from.y + to.y) / 2);
  await expect
    .poll(async () => Object.values((await studio.effect()).layout?.reroutes ?? {}))
    .toMatchObject([{ source: "lift", node: "more" }]);
  await studio.drag(studio.input("more", "b"), await studio.spot(0.8, 0.15));
  await studio.expectInput("more", "b", undefined);
  expect((await studio.effect()).layout?.reroutes).toBeUndefined();

  await studio.title("wave").click();
  await page.keyboard.press("Delete");
  await studio.expectInput("more", "a", "=1 * 2");
  await tab.press("Undo");
  await studio.expectInput("more", "a", "=wave * 2");
});

test("a formula is completed and checked as it is typed, and follows a rename", async () => {
  const studio = await StudioTab.open({ effect: MATHS });
  const { page, tab } = studio;

  await studio.title("more").click();
  await tab.press("Write a formula for B");
  await page.keyboard.type("wav");
  await expect.poll(() => page.locator(".cm-lintRange-error").allInnerTexts()).toEqual(["wav"]);
  await page.getByRole("option", { name: /^wave/ }).click();
  await studio.enter(" + tine");
  await page.getByRole("alert").getByText('Nothing is called "tine". Did you mean "time"?').waitFor();
  expect(await page.locator(".cm-lintRange-error").innerText()).toBe("tine");
  await studio.expectInput("more", "b", undefined);
  await page.keyboard.press("Control+Backspace");
  await studio.enter("0.5");
  await studio.expectInput("more", "b", "=wave + 0.5");

  const markup = '<img src=x onerror="throw 1"> größe';
  await studio.title("wave").dblclick();
  await studio.enter(markup);
  await studio.expectInput("more", "b", `=\`${markup}\` + 0.5`);
  await studio.inspector.getByLabel("Comment").fill(markup);
  const corner = await studio.spot(0.1, 0.12);
  await page.mouse.click(corner.x, corner.y);
  await page.keyboard.press("c");
  await page.getByRole("textbox", { name: "Note", exact: true }).fill(markup);
  await page.keyboard.press("Escape");
  await studio.drag(page.locator(".note"), await studio.spot(0.3, 0.8));
  await studio.dragBy(page.locator(".react-flow__resize-control"), 60, 0);
  await expect
    .poll(async () => Object.values((await studio.effect()).layout?.notes ?? {})[0]?.size[0])
    .toBeGreaterThan(270);
  await expect.poll(() => page.locator(".graph").getByText(markup, { exact: true }).count()).toBe(3);
  expect(await page.locator("img[src=x]").count()).toBe(0);

  await page.getByRole("tab", { name: "Text" }).click();
  await page.getByLabel("Effect text").getByText('"vec3"').dblclick();
  await page.keyboard.insertText("vec5");
  await page.keyboard.press("Control+Enter");
  await page.getByRole("alert").getByText('there is no node type "vec5"').waitFor();
  await page.keyboard.press("Backspace");
  await page.keyboard.insertText("2");
  await tab.press("Apply");
  await expect.poll(async () => (await studio.effect()).nodes.lift?.type).toBe("vec2");
});

test("a drag is one step, and nodes are boxed, copied to another session, collapsed and opened", async () => {
  const studio = await StudioTab.open({ effect: MATHS });
  const { page, tab } = studio;
  const positionOf = async (name: string) => (await studio.effect()).layout?.positions?.[name];

  await studio.dragBy(studio.title("lift"), 40, 200);
  await expect.poll(async () => (await positionOf("lift"))?.[1]).toBeGreaterThan(280);
  await studio.dragBy(page.getByLabel("more b"), 100, 0);
  await studio.expectInput("more", "b", 1);
  await tab.press("Undo");
  await tab.press("Undo");
  await expect.poll(() => studio.effect()).toEqual(MATHS);

  await studio.drag(await studio.spot(0.01, 0.12), await studio.middleOf(studio.title("more")));
  await page.getByText("2 selected").waitFor();
  await page.keyboard.press("Control+c");
  await page.keyboard.press("Control+g");
  await studio.enter("pulse");
  await expect.poll(async () => (await studio.effect()).subgraphs?.pulse?.output).toBe("=more");
  await tab.press("Open pulse");
  await page.locator(".graph[aria-busy=false]").waitFor();
  await studio.title("more").click();
  await studio.set("B", "3");
  await expect.poll(async () => (await studio.effect()).subgraphs?.pulse?.nodes?.more?.inputs?.b).toBe(3);

  const other = await StudioTab.open({ effect: { format: 1, nodes: { wave: { type: "cos" } } } });
  await other.page.locator(".graph").press("Control+v");
  await other.expectInput("more", "a", "=wave_2 * 2");
  await other.expectInput("wave_2", "x", "=time");
});

test("blocks are dragged within a stack, refused by the wrong one, and pulled out", async () => {
  const nodes = {
    dust: { type: "particleSystem", inputs: { update: ["=fall", "=air"] } },
    fall: { type: "gravity" },
    air: { type: "drag" },
  };
  const studio = await StudioTab.open({ effect: { format: 1, nodes } });
  const stack = (name: string) => studio.page.locator(`[data-stack=${name}] .stack-header`);

  await studio.drag(studio.title("air"), stack("update"));
  await studio.expectInput("dust", "update", ["=air", "=fall"]);
  await studio.page.keyboard.press("Alt+ArrowDown");
  await studio.expectInput("dust", "update", ["=fall", "=air"]);
  await studio.drag(studio.title("air"), stack("emit"));
  await studio.page.getByText("Emit takes emit, and this is force.").waitFor();
  await studio.drag(studio.title("fall"), await studio.spot(0.05, 0.85));
  await studio.expectInput("dust", "update", ["=air"]);
  await studio.drag(studio.title("fall"), stack("update"));
  await studio.expectInput("dust", "update", ["=fall", "=air"]);
});
