import { expect, test } from "vitest";
import type { Effect } from "../../src/sdk";
import { plainEffect } from "./effects";
import { distance, GREEN, type Pixels, PURPLE } from "./pixels";
import { client, Tab } from "./tab";

/** It keeps the stream from settling into a lossless picture, and lies clear of the rows that are looked at. */
const MOVING_BAND = "step(abs(screen.uv.y - 0.25), 0.02) * fract(time)";

/** Eight bars, with every mix of a low and a high red, green and blue. */
const COLOR_BARS: Effect = {
  format: 1,
  nodes: {
    main: {
      type: "scene",
      inputs: {
        background: `=mix(vec3(0.02), vec3(0.8), mod(floor(screen.uv.x * vec3(2, 4, 8)), 2)) + ${MOVING_BAND}`,
        toneMapper: "none",
      },
    },
  },
};

const withoutWebCodecs = () => Reflect.deleteProperty(window, "VideoDecoder");

const withoutH264 = () => {
  VideoDecoder.isConfigSupported = async ({ codec }) => ({ supported: codec === "vp8" });
};

test("every codec gives the colours of frame.png, right up to the edge, at any size", async () => {
  const { id } = await client.createSession({ effect: COLOR_BARS });
  const codecs = [
    // Without a GPU, Chromium's own conversion from BT.709 caps the weight of U in blue at 2, where it should be 2.11.
    { name: "H.264", blueTolerance: 13, prepare: undefined },
    { name: "VP8", blueTolerance: 4, prepare: withoutH264 },
    { name: "JPEG", blueTolerance: 4, prepare: withoutWebCodecs },
  ];
  let still: Pixels | undefined;

  for (const { name, blueTolerance, prepare } of codecs) {
    const tab = await Tab.signedIn(`/sessions/${id}`, { prepare });
    await expect.poll(() => tab.text()).toContain(name);
    still ??= await tab.pixels(`/api/v1/sessions/${id}/frame.png?time=0&size=64x16`);
    expect(distance(still.at(4, 8), still.at(60, 8))).toBeGreaterThan(150);

    // Browsers guess an untagged stream's matrix from its height, and codecs pad odd sizes.
    for (const [width, height] of [
      [650, 480],
      [493, 1081],
    ] as const) {
      await tab.resizePicture(width, height);
      const streamed = await tab.pixels();
      const columns = [0, ...[0, 1, 2, 3, 4, 5, 6, 7].map((bar) => ((bar + 0.5) / 8) * width), width - 1];
      for (const x of columns) {
        for (const y of [0, height / 2, height - 1]) {
          const [red, green, blue] = streamed.at(x, y);
          const expected = still.at((x / width) * 64, 8);
          const place = `${name} at ${x}, ${y} of ${width}×${height}`;
          expect(distance([red, green, expected[2]], expected), place).toBeLessThanOrEqual(4);
          expect(Math.abs(blue - expected[2]), place).toBeLessThanOrEqual(blueTolerance);
        }
      }
    }
    await tab.page.close();
  }
});

/** The tests below share one session, and so one worker. */
let plainSessionId: string | undefined;

async function showingPurple(prepare?: () => void): Promise<Tab> {
  plainSessionId ??= (await client.createSession({ effect: plainEffect("#a030c0") })).id;
  const tab = await Tab.signedIn(`/sessions/${plainSessionId}`, { prepare });
  await tab.type("Fill hex code", "#a030c0");
  await tab.waitForColor(PURPLE);
  return tab;
}

test("a browser whose decoder refuses the stream gets JPEG", async () => {
  const prepare = () => {
    const { configure } = VideoDecoder.prototype;
    VideoDecoder.prototype.configure = function (config) {
      configure.call(this, { ...config, codec: "unheard-of" });
    };
  };
  const tab = await showingPurple(prepare);

  expect(await tab.text()).toContain("JPEG");
});

test("the picture returns when the decoder is closed in mid-stream", async () => {
  const prepare = () => {
    const { configure } = VideoDecoder.prototype;
    VideoDecoder.prototype.configure = function (config) {
      addEventListener("close-decoder", () => this.close(), { once: true });
      configure.call(this, config);
    };
  };
  const tab = await showingPurple(prepare);
  await tab.waitForMoreFrames(3);

  await tab.page.evaluate(() => dispatchEvent(new Event("close-decoder")));
  await tab.type("Fill hex code", "#208040");

  await tab.waitForColor(GREEN);
  expect(await tab.text()).toContain("H.264");
});

test("the stage times add up to the way from input to display", async () => {
  const tab = await showingPurple();
  await tab.press("Stages");

  const rows = await tab.page.getByRole("region", { name: "Stage times" }).getByRole("row").allInnerTexts();
  const cells = rows.slice(1).map((row) => row.split("\t"));
  const { "Input to display": total, ...stages } = Object.fromEntries(
    cells.map(([name, last]) => [name, Number(last)]),
  );
  expect(Object.keys(stages)).toHaveLength(11);
  expect(stages.Draw + stages.Encode).toBeGreaterThan(0);
  expect(Math.abs(Object.values<number>(stages).reduce((sum, time) => sum + time) - total)).toBeLessThan(0.7);
});

test("a picture that has settled is exact, also for a newcomer, and the video carries on after it", async () => {
  const background = "=fill.rgb * fract(sin(dot(screen.uv, vec2(917, 4373))) * 437)";
  const grain: Effect = { ...plainEffect("#a030c0"), nodes: { main: { type: "scene", inputs: { background } } } };
  const first = await Tab.showing(grain);
  await first.page.getByText("Lossless still").waitFor();
  const newcomer = await Tab.signedIn(`/sessions/${first.sessionId}`);
  const expectExact = async (revision: number) => {
    const exact = await first.pixels(`/api/v1/sessions/${first.sessionId}/frame.png?time=0&size=640x360`);
    for (const tab of [first, newcomer]) {
      await expect.poll(() => tab.canvas.getAttribute("data-revision")).toBe(String(revision));
      await tab.page.getByText("Lossless still").waitFor();
      const shown = await tab.pixels();
      const diagonal = (of: Pixels) => Array.from({ length: 360 }, (_, y) => of.at(y + 280, y));
      expect(diagonal(shown)).toEqual(diagonal(exact));
    }
  };
  await expectExact(1);

  const frames = await first.frames();
  await first.type("Fill hex code", "#208040");
  await expect.poll(() => first.canvas.getAttribute("data-revision")).toBe("2");
  await expectExact(2);
  expect(await first.frames()).toBeGreaterThanOrEqual(frames + 2);
});

test("a hidden tab asks for no frames, and shows the present when it is back", async () => {
  const tab = await showingPurple();
  const setHidden = (hidden: boolean) =>
    tab.page.evaluate((value) => {
      Object.defineProperty(document, "hidden", { value, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    }, hidden);

  await setHidden(true);
  await tab.type("Fill hex code", "#208040");
  const watcher = await Tab.signedIn(`/sessions/${tab.sessionId}`);
  await watcher.waitForColor(GREEN);
  await watcher.waitForMoreFrames(5);
  await tab.waitForColor(PURPLE);

  await setHidden(false);
  await tab.waitForColor(GREEN);
});
