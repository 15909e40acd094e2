import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { Codec, type ReceivedFrame } from "../../src/sdk";
import { FakeServer } from "./fake-server";

const FIXTURES = new URL("../../../protocol/src/test/resources/wire-fixtures.properties", import.meta.url);

function fixture(name: string): Uint8Array {
  const hex = new RegExp(`^${name}=(\\w+)$`, "m").exec(readFileSync(FIXTURES, "utf8"))?.[1] ?? "";
  return new Uint8Array(Buffer.from(hex, "hex"));
}

test("reads and writes the same bytes as Java", () => {
  // So that the frame is held for no time.
  vi.useFakeTimers();
  const { session, socket } = new FakeServer();
  const frames: ReceivedFrame[] = [];
  session.on("frame", (frame) => frames.push(frame));

  socket.deliverBytes(fixture("snapshot"));
  session.setView({ width: 393, height: 851, codecs: [Codec.H264, Codec.JPEG] });
  socket.deliverBytes(fixture("frame"));
  frames[0]?.acknowledge();
  session.pause();
  session.seek(0);
  session.close();

  expect([session.revision, session.effect]).toEqual([7, { name: "Größe 🔥" }]);
  expect(frames[0]?.picture).toMatchObject({
    codec: Codec.H264,
    codecString: "avc1.42c01f",
    keyframe: true,
    data: new Uint8Array([0, 0, 1, 255]),
    width: 393,
    height: 851,
    revision: 7,
    timeSeconds: 1.25,
  });
  expect(socket.sentBytes).toEqual(["view", "frameAck", "pause", "restart"].map(fixture));
});
