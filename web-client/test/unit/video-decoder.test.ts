import { create } from "@bufbuild/protobuf";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { PictureSchema } from "../../src/generated/embercast/v1/picture_pb";
import { StreamDecoder } from "../../src/sdk/browser/video-decoder";

/** Stands in for the hardware decoders that hold frames back, skip them or fail, which Chromium's own never does. */
class FakeVideoDecoder {
  static newest: FakeVideoDecoder;
  state = "configured";
  readonly held: { timestamp: number }[] = [];

  constructor(readonly callbacks: { output(image: object): void; error(error: { name: string }): void }) {
    FakeVideoDecoder.newest = this;
  }

  configure(): void {}

  decode(chunk: { timestamp: number }): void {
    this.held.push(chunk);
  }

  close(): void {
    this.state = "closed";
  }

  finishNewest(): void {
    this.callbacks.output({ ...this.held.pop(), close() {} });
  }

  fail(name: string): void {
    this.close();
    this.callbacks.error({ name });
  }
}

let events: string[];
let decoder: StreamDecoder;

function receive(name: string): void {
  const picture = create(PictureSchema, { keyframe: name.startsWith("key") });
  decoder.decode({ picture, acknowledge: () => events.push(`ack ${name}`) });
}

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal("VideoDecoder", FakeVideoDecoder);
  vi.stubGlobal("EncodedVideoChunk", Object);
  events = [];
  decoder = new StreamDecoder({
    show: () => events.push("show"),
    requestKeyframe: () => events.push("request"),
    onUnusable: () => events.push("unusable"),
  });
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test("frames before a keyframe are acknowledged, and one keyframe is asked for", () => {
  receive("delta1");
  receive("delta2");

  expect(events).toEqual(["ack delta1", "request", "ack delta2"]);
});

test("a frame that the decoder skips is acknowledged with the next", () => {
  receive("key");
  receive("delta");
  FakeVideoDecoder.newest.finishNewest();

  expect(events).toEqual(["show", "ack key", "ack delta"]);
  expect(vi.getTimerCount()).toBe(0);
});

test("a decoder that holds its frames back is tried three times", () => {
  for (let attempt = 0; attempt < 3; attempt++) {
    receive("key");
    vi.runAllTimers();
  }

  expect(events).toEqual(["ack key", "request", "ack key", "request", "ack key", "unusable"]);
});

test("a decoder that manages only keyframes is given up", () => {
  for (let attempt = 0; attempt < 3; attempt++) {
    receive("key");
    FakeVideoDecoder.newest.finishNewest();
    receive("delta");
    FakeVideoDecoder.newest.fail("EncodingError");
  }

  expect(events.at(-1)).toBe("unusable");
});

test("a decoder that the browser takes back is never held against the codec", () => {
  for (let attempt = 0; attempt < 5; attempt++) {
    receive("key");
    FakeVideoDecoder.newest.fail("QuotaExceededError");
  }

  expect(events).not.toContain("unusable");
});
