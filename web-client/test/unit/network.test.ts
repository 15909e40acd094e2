import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Lane } from "../../src/studio/devices/network";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** When each message arrives, in the order of arrival. All are sent at once. */
function arrivals(kilobits: number, messages: [bytes: number, delayMilliseconds: number][]): [number, number][] {
  const lane = new Lane();
  const start = performance.now();
  const seen: [number, number][] = [];
  for (const [index, [bytes, delay]] of messages.entries()) {
    lane.carry(bytes, kilobits, delay, () => seen.push([index, performance.now() - start]));
  }
  vi.runAllTimers();
  return seen;
}

test("messages share the bandwidth, and travel at the same time", () => {
  const seen = arrivals(1600, [
    [20_000, 150],
    [10_000, 150],
  ]);
  expect(seen).toEqual([
    [0, 250],
    [1, 300],
  ]);
});

test("a late message holds up those behind it", () => {
  expect(
    arrivals(0, [
      [1, 90],
      [1, 20],
    ]),
  ).toEqual([
    [0, 90],
    [1, 90],
  ]);
});

test("with no limit a message passes at once, and a cleared lane delivers nothing", () => {
  const lane = new Lane();
  const deliver = vi.fn();
  lane.carry(1e6, 0, 0, deliver);
  expect(deliver).toHaveBeenCalledOnce();
  lane.carry(1, 0, 10, deliver);
  lane.clear();
  vi.runAllTimers();
  expect(deliver).toHaveBeenCalledOnce();
});
