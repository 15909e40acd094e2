import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { EmbercastError, type ReceivedFrame } from "../../src/sdk";
import { FakeServer } from "./fake-server";

const LONGEST_RETRY_MILLISECONDS = 3000;

let server: FakeServer;

beforeEach(() => {
  vi.useFakeTimers();
  server = new FakeServer();
});

afterEach(() => {
  vi.useRealTimers();
});

const waitForRetry = () => vi.advanceTimersByTimeAsync(LONGEST_RETRY_MILLISECONDS);
const batches = () => server.socket.sent("editBatch");
const operations = () => batches().map(({ edits }) => edits[0]?.operation.value);

function answer(batchIndex: number, revision: number): void {
  server.socket.deliver({ case: "editResult", value: { batchId: batches()[batchIndex]?.id, revision } });
}

describe("the document", () => {
  test("follows changes, and keeps the parts that they do not touch", () => {
    server.socket.greet(4, { format: 1, nodes: { a: { type: "gravity" }, b: { type: "scene" } } });
    const untouched = server.session.effect?.nodes.a;

    server.socket.deliver({ case: "change", value: { revision: 5, patchJson: '{"nodes":{"b":null}}' } });

    expect(server.session.revision).toBe(5);
    expect(server.session.effect).toEqual({ format: 1, nodes: { a: { type: "gravity" } } });
    expect(server.session.effect?.nodes.a).toBe(untouched);
  });

  test("is fetched anew when a change was missed", async () => {
    server.socket.greet(4).deliver({ case: "change", value: { revision: 6, patchJson: '{"name":"half"}' } });
    expect(server.session.effect?.name).toBeUndefined();

    await waitForRetry();
    server.socket.greet(6, { format: 1, name: "whole", nodes: {} });

    expect(server.sockets).toHaveLength(2);
    expect(server.session.effect?.name).toBe("whole");
  });
});

describe("edits", () => {
  test("carry pieces of the document as JSON text", () => {
    server.socket.greet();
    void server.session.edit([{ setInput: { node: "fall", input: "acceleration", value: null } }]);
    void server.session.edit([{ putNode: { name: "fall", type: "gravity", inputs: { acceleration: [0, 1, 0] } } }]);
    void server.session.edit([{ insertItem: { node: "sparks", input: "update", item: "=fall", before: undefined } }]);

    expect(operations()).toMatchObject([
      { node: "fall", valueJson: "null" },
      { name: "fall", type: "gravity", inputsJson: '{"acceleration":[0,1,0]}' },
      { node: "sparks", item: "=fall" },
    ]);
  });

  test("of a drag never queue up, and end on the last value", async () => {
    server.socket.greet();
    const revisions = Array.from({ length: 100 }, (_, index) => server.session.setParameter("rate", index));
    expect(batches()).toHaveLength(1);

    answer(0, 2);
    answer(1, 3);

    expect(operations()).toMatchObject([{ valueJson: "0" }, { valueJson: "99" }]);
    expect(new Set(await Promise.all(revisions))).toEqual(new Set([2, 3]));
  });

  test("of one parameter do not wait for another's", () => {
    server.socket.greet();
    void server.session.setParameter("rate", 1);
    void server.session.setParameter("tint", "#ffffff");

    expect(operations()).toMatchObject([{ name: "rate" }, { name: "tint" }]);
  });

  test("keep their order when a plain batch follows a drag", () => {
    server.socket.greet();
    void server.session.setParameter("rate", 1);
    void server.session.setParameter("rate", 2);
    void server.session.edit([{ removeParameter: { name: "rate" } }]);

    expect(batches().map(({ edits }) => edits[0]?.operation.case)).toEqual([
      "setParameter",
      "setParameter",
      "removeParameter",
    ]);
  });

  test("that are refused reject with the server's problems", async () => {
    server.socket.greet();
    const revision = server.session.setParameter("rat", 1);
    const problems = [{ code: "unknown-parameter", message: "There is no parameter rat." }];

    server.socket.deliver({ case: "editResult", value: { batchId: batches()[0]?.id, problems } });

    await expect(revision).rejects.toMatchObject({ ...problems[0], problems });
  });

  test("without an answer are sent again under their ids, with those made meanwhile", async () => {
    server.socket.greet();
    void server.session.edit([{ removeNode: { name: "answered" } }]);
    const lost = server.session.edit([{ removeNode: { name: "lost" } }]);
    answer(0, 2);
    const lostId = batches()[1]?.id;

    server.socket.hangUp();
    void server.session.edit([{ removeNode: { name: "offline" } }]);
    await waitForRetry();
    server.socket.greet(3);
    answer(0, 3);

    expect(operations()).toMatchObject([{ name: "lost" }, { name: "offline" }]);
    expect(batches()[0]?.id).toBe(lostId);
    await expect(lost).resolves.toBe(3);
  });
});

describe("the connection", () => {
  test("asks for the newest view again when it is back", async () => {
    server.socket.greet().hangUp();
    server.session.setView({ width: 640, height: 360 });
    expect(server.session.state).toBe("reconnecting");

    await waitForRetry();
    server.socket.greet();

    expect(server.session.state).toBe("open");
    expect(server.socket.sent("view")).toMatchObject([{ width: 640, height: 360 }]);
  });

  test("acknowledges no frame twice, and none of an earlier connection", async () => {
    const frames: ReceivedFrame[] = [];
    server.session.on("frame", (frame) => frames.push(frame));
    server.socket.greet().deliver({ case: "frame", value: { sequence: 90, picture: {} } });
    server.socket.hangUp();
    await waitForRetry();
    server.socket.greet().deliver({ case: "frame", value: { sequence: 1, picture: {} } });
    server.socket.deliver({ case: "frame", value: { sequence: 2, picture: {} } });

    for (const index of [0, 2, 1, 2]) {
      frames[index]?.acknowledge();
    }

    expect(server.socket.sent("frameAck")).toMatchObject([{ sequence: 2 }]);
  });

  test("is replaced when it falls silent", async () => {
    server.socket.greet();
    await vi.advanceTimersByTimeAsync(4000);
    server.socket.deliver({ case: "pong", value: {} });
    await vi.advanceTimersByTimeAsync(4000);
    expect(server.sockets).toHaveLength(1);

    await vi.advanceTimersByTimeAsync(3000);

    expect(server.sockets.map(({ readyState }) => readyState)).toEqual([3, 1]);
  });

  test("is replaced after a garbled message", async () => {
    server.socket.greet().deliverBytes(new Uint8Array([0x0a, 0x7f, 0x01]));
    await waitForRetry();

    expect(server.sockets).toHaveLength(2);
  });

  test("ends when the session is deleted, and fails what was under way", async () => {
    server.socket.greet();
    const revision = server.session.setParameter("rate", 1);

    server.socket.hangUp(4404);

    await expect(revision).rejects.toMatchObject({ code: "gone" });
    await expect(server.session.setParameter("rate", 2)).rejects.toMatchObject({ code: "gone" });
    expect(vi.getTimerCount()).toBe(0);
  });

  test.each([
    [404, "gone"],
    [401, "unauthorized"],
    [503, "reconnecting"],
    [undefined, "reconnecting"],
  ])("learns over HTTP why a handshake failed: %s means %s", async (status, state) => {
    server.probe = () => Promise.reject(new EmbercastError("any", "No.", { status }));

    server.socket.hangUp();
    await waitForRetry();

    expect(server.session.state).toBe(state);
  });
});
