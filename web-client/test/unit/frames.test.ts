import { create } from "@bufbuild/protobuf";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { PictureSchema } from "../../src/generated/embercast/v1/picture_pb";
import { watchForStall } from "../../src/sdk/browser/stall-watch";
import { FrameReceiver } from "../../src/sdk/frame-receiver";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function picture(bytes: number[], offset?: number) {
  const piece = offset === undefined ? undefined : { offset, totalBytes: 4 };
  return create(PictureSchema, { data: Uint8Array.from(bytes), piece });
}

test("pieces become one picture, and a video frame ends an unfinished one", () => {
  const receiver = new FrameReceiver();
  const answer = vi.fn();
  const sent = [picture([9, 9], 0), picture([7]), picture([9, 9], 2), picture([1, 2, 3], 0), picture([4], 3)];

  const frames = sent.flatMap((it) => receiver.take(it, answer) ?? []);

  expect(frames.map((frame) => [...frame.picture.data])).toEqual([[7], [1, 2, 3, 4]]);
  expect(answer).toHaveBeenCalledTimes(3);
});

test("an acknowledgement says how long the frame was held", () => {
  const answer = vi.fn();
  const frame = new FrameReceiver().take(picture([1]), answer);
  vi.advanceTimersByTime(30);
  frame?.acknowledge();

  expect(answer).toHaveBeenCalledWith(30);
});

test("a stream that stops is restarted ever more seldom, and one that flows or has settled never", () => {
  const stream = { isFrameDue: () => true, receivedAt: () => performance.now(), restart: vi.fn() };
  watchForStall(stream, new AbortController().signal);
  vi.advanceTimersByTime(60_000);
  Object.assign(stream, { isFrameDue: () => false, receivedAt: () => 0 });
  vi.advanceTimersByTime(60_000);
  expect(stream.restart).not.toHaveBeenCalled();

  stream.isFrameDue = () => true;
  vi.advanceTimersByTime(36_000);
  // At 5, 15 and 35 seconds.
  expect(stream.restart).toHaveBeenCalledTimes(3);
});
