import { expect, test } from "vitest";
import { type FrameTiming, STAGES, StreamMeter } from "../../src/sdk/browser/stream-meter";
import { viewSize } from "../../src/sdk/browser/view-size";

test.each([
  ["follows the element", [393, 851], 1, true, [393, 851]],
  ["follows the pixel ratio up to 2", [393, 851], 3, false, [786, 1702]],
  ["is 720p at most in software", [1920, 1080], 2, true, [1280, 720]],
  ["is 1440p at most on a GPU", [1920, 1080], 2, false, [2560, 1440]],
  ["stays within what codecs take", [8192, 10], 1, false, [4096, 16]],
  ["is nothing for a collapsed element", [800, 0], 1, false, [0, 0]],
] as const)("the view size %s", (_, [width, height], ratio, software, expected) => {
  expect(Object.values(viewSize({ width, height }, ratio, software))).toEqual(expected);
});

test("the meter averages the last two seconds, and knows a still picture", () => {
  const meter = new StreamMeter();
  const each = (time: number) =>
    Object.fromEntries(STAGES.map((stage) => [stage, time])) as FrameTiming["milliseconds"];
  meter.record({ shownAt: 0, bytes: 1e6, renderScale: 1, milliseconds: each(80) });
  for (let shownAt = 1000; shownAt <= 4000; shownAt += 40) {
    meter.record({ shownAt, bytes: 5000, renderScale: 1, milliseconds: each(2) });
  }

  expect(meter.read(4000)).toEqual({
    framesPerSecond: 25,
    latencyMilliseconds: 22,
    decodeMilliseconds: 2,
    bitsPerSecond: 1e6,
  });
  expect(meter.read(7000)).toBeUndefined();
});
