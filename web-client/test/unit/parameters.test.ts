import { expect, test } from "vitest";
import { hexFromLinear, linearFromHex, parseHex } from "../../src/app/parameters/color";
import { roundToRange, sliderRange } from "../../src/app/parameters/slider-range";

test.each([
  [2000, { min: 0, max: 20000 }, false, [0, 20000]],
  [0.047, {}, false, [0, 0.1]],
  [0, {}, false, [0, 1]],
  [-9.81, {}, false, [-20, 20]],
  [[0, 1.5, 0], {}, false, [-5, 5]],
  [1, {}, true, [0, 10]],
  [100000, {}, true, [0, 200000]],
  [30, { min: 25 }, false, [25, 100]],
  [0, { max: 0 }, false, [-1, 0]],
])("a slider for %j within %j", (value, hints, whole, [min, max]) => {
  expect(sliderRange([value].flat(), hints, whole)).toEqual({ min, max });
});

test("a drag gives round numbers, and still reaches odd ends", () => {
  expect(roundToRange(0.34782608, { min: 0, max: 1 })).toBe(0.348);
  expect(roundToRange(2043.4, { min: 0, max: 20000 })).toBe(2040);
  expect(roundToRange(Math.PI, { min: 0, max: Math.PI })).toBe(Math.PI);
});

test.each([
  [" #FF8030 ", "#ff8030"],
  ["ff803080", "#ff803080"],
  ["#f83", "#ff8833"],
  ["#ff80", undefined],
  ["orange", undefined],
])("the typed colour %j is %s", (text, hex) => {
  expect(parseHex(text)).toBe(hex);
});

test("linear colours go through sRGB, and keep their brightness beyond white", () => {
  expect(hexFromLinear([0.18, 0.5, 0])).toBe("#76bc00");
  expect(hexFromLinear([4, 2, 0])).toBe("#ffbc00");
  expect(linearFromHex("#ffbc00", 4)).toEqual([4, expect.closeTo(2, 1), 0]);
});
