import { execFileSync } from "node:child_process";
import { expect, onTestFinished, test } from "vitest";
import type { Effect, Json } from "../../src/sdk";
import { StudioTab } from "./studio-tab";
import { client } from "./tab";

const STAGE: Effect = {
  format: 1,
  nodes: {
    main: { type: "scene", inputs: { duration: 4 } },
    view: { type: "camera", inputs: { projection: "orthographic", height: 4 } },
    arm: { type: "group", inputs: { position: [1, 0, 0], rotation: [0, 0, 90], scale: 2 } },
    dot: { type: "group", inputs: { position: [1, 1, 0] } },
    intro: { type: "cue", inputs: { at: 1 } },
    drop: { type: "cue", inputs: { at: 2 } },
  },
};

const near = (...numbers: number[]) => numbers.map((it) => expect.closeTo(it, 3));

test("keys, curves, cues and parents are edited by hand, and the renderer agrees", async () => {
  const studio = await StudioTab.open({ effect: STAGE });
  const { page, tab } = studio;
  const line = (name: string) => page.locator(`[data-line=${name}] .line`);
  const key = (name: string) => page.getByRole("button", { name: `Key ${name}`, exact: true });
  const pill = (name: string) => page.locator(`[data-cue=${name}]`);
  const keys = async () => (await studio.effect()).nodes.dot_position?.inputs?.keys as unknown[][];
  const witness = client.connect(tab.sessionId);
  onTestFinished(() => witness.close());
  let rendered: Json | undefined;
  witness.watch("dot.worldPosition", ({ value }) => {
    rendered = value;
  });
  const second = (await studio.middleOf(pill("drop"))).x - (await studio.middleOf(pill("intro"))).x;

  // Under a parent that is moved, turned and doubled, it stands where it stood.
  await studio.drag(line("dot"), line("arm"));
  await studio.expectInput("dot", "parent", "=arm");
  await studio.expectInput("dot", "position", near(0.5, 0, 0));
  await studio.expectInput("dot", "rotation", near(0, 0, -90));
  await studio.expectInput("dot", "scale", near(0.5, 0.5, 0.5));
  await tab.press("Undo");
  await studio.expectInput("dot", "parent", undefined);
  await studio.expectInput("dot", "position", [1, 1, 0]);

  await line("dot").click();
  await studio.goTo(0);
  await tab.press("Add a key to Position");
  await studio.goTo(2);
  await studio.set("Position X", "3");
  await expect.poll(keys).toEqual([
    [0, [1, 1, 0]],
    [2, [3, 1, 0]],
  ]);
  await studio.goTo(0.5);
  await expect.poll(() => rendered).toEqual(near(1.5, 1, 0));

  await key("2 of dot · Position").click();
  await studio.inspector.getByLabel("Pinned to").selectOption("drop");
  await expect.poll(async () => (await keys())[1]?.[0]).toBe("=drop.time");

  await studio.dragBy(pill("intro"), second, 0);
  await studio.expectInput("intro", "at", expect.closeTo(2, 1));
  await studio.expectInput("drop", "at", expect.closeTo(3, 1));
  const drop = (await studio.effect()).nodes.drop?.inputs?.at as number;
  await studio.goTo(1.5);
  await expect.poll(() => rendered).toEqual(near(1 + 3 / drop, 1, 0));
  await page.keyboard.down("Shift");
  await studio.dragBy(pill("intro"), -1.5 * second, 0);
  await page.keyboard.up("Shift");
  await studio.expectInput("intro", "at", expect.closeTo(0.5, 0));
  await studio.expectInput("drop", "at", drop);

  // A key that is added on a curve shaped by hand has the value that the renderer gives there.
  await key("1 of dot · Position").click();
  await tab.press("Curves");
  await studio.dragBy(page.getByTitle("Leaving handle 1 of dot · Position"), 0, -60);
  await expect.poll(async () => (await keys())[0]?.[2]).toHaveLength(4);
  await tab.press("Add a key to dot · Position");
  await expect.poll(keys).toHaveLength(3);
  const [x = 0] = ((await keys())[1]?.[1] ?? []) as number[];
  expect(x).toBeGreaterThan(2.1);
  await tab.press("Undo");
  await expect.poll(keys).toHaveLength(2);
  await expect.poll(() => rendered).toEqual(near(x, 1, 0));
});

/** Notes where in its sound each source is started, and when it is stopped. */
function logSounds(): void {
  const calls: (number | "stop")[] = [];
  const { start, stop } = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function (when, offset, duration) {
    calls.push(offset ?? 0);
    start.call(this, when, offset, duration);
  };
  AudioBufferSourceNode.prototype.stop = function (when) {
    calls.push("stop");
    stop.call(this, when);
  };
  Object.assign(window, { calls });
}

test("a sound shows its waveform, and plays from the playhead", async () => {
  const studio = await StudioTab.open({ effect: { format: 1, nodes: {} } }, { prepare: logSounds });
  const { page, tab } = studio;
  const calls = () => page.evaluate<(number | "stop")[]>("calls");
  const silenceThenTone = "aevalsrc='gte(t,30)*sin(2000*t)':d=60:s=8000";
  const buffer = execFileSync("ffmpeg", ["-v", "error", "-f", "lavfi", "-i", silenceThenTone, "-f", "flac", "-"]);
  await page.getByRole("tab", { name: "Timeline" }).click();
  await studio.goTo(0);
  const chooser = page.waitForEvent("filechooser");
  await tab.press("Add sound");
  await (await chooser).setFiles({ name: "tone.flac", mimeType: "audio/flac", buffer });

  const waveform = page.getByRole("img", { name: "Waveform of tone_track" });
  const inkAt = (share: number) =>
    waveform.evaluate((canvas: HTMLCanvasElement, across) => {
      const column = canvas.getContext("2d")?.getImageData(canvas.width * across, 0, 1, canvas.height).data ?? [];
      return [...column].filter((alpha, index) => index % 4 === 3 && alpha > 0).length / canvas.height;
    }, share);
  await expect.poll(() => inkAt(0.6)).toBeGreaterThan(0.6);
  expect(await inkAt(0.3)).toBeLessThan(0.1);
  expect(await calls()).toEqual([]);

  await studio.goTo(10);
  await page.getByText("step 600").waitFor();
  await tab.press("Play");
  await expect.poll(async () => (await calls())[0]).toBeGreaterThanOrEqual(10);
  await tab.press("Pause");
  await expect.poll(async () => (await calls()).at(-1)).toBe("stop");
});
