import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { pictureUv } from "../../src/sdk/browser/screen-geometry";
import { FakeServer } from "./fake-server";

let server: FakeServer;

beforeEach(() => {
  vi.useFakeTimers();
  server = new FakeServer();
});

afterEach(() => {
  server.session.close();
  vi.useRealTimers();
});

function reconnect(whileAway = () => {}): void {
  server.socket.hangUp();
  whileAway();
  vi.advanceTimersByTime(200);
  server.socket.greet();
}

const watched = () => server.socket.sent("watch").map(({ formulas }) => formulas);

test("a formula is watched until its last listener stops, and again on a new connection", () => {
  server.socket.greet();
  const listener = () => {};
  const first = server.session.watch("a", listener);
  const second = server.session.watch("=a", listener);
  server.session.hear("b", listener);
  first();
  first();
  expect(watched()).toEqual([["a"], ["a", "b"]]);
  reconnect();
  second();
  expect(watched()).toEqual([["a", "b"], ["b"]]);
});

test("a late listener gets the value that holds, and no event that is past", async () => {
  server.socket.greet();
  const [early, late, heard] = [vi.fn(), vi.fn(), vi.fn()];
  server.session.watch("a", early);
  server.session.hear("b", heard);
  const samples = [
    { formula: "a", valueJson: "[1, 2]" },
    { formula: "b", event: true, timeSeconds: 3 },
  ];
  server.socket.deliver({ case: "samples", value: { samples } });
  server.session.watch("a", late);
  server.session.watch("b", late);
  await Promise.resolve();
  expect(late.mock.calls).toMatchObject([[{ formula: "a", value: [1, 2] }]]);
  expect(early).toHaveBeenCalledOnce();
  expect(heard.mock.calls).toEqual([[3]]);
});

test("a finger that was lifted and a signal that was fed without a connection arrive, and an event does not", () => {
  server.socket.greet();
  server.session.sendInput({ screen: { width: 10, height: 20 }, touches: [[0.5, 0.5]] });
  reconnect(() => {
    server.session.sendInput({ touches: [] });
    server.session.feed({ mouth: 0.5, open: true });
    expect(server.session.fire("boom")).toBe(false);
  });
  expect(server.socket.sent("input")).toMatchObject([
    { screen: { width: 10, height: 20 }, touches: { fingers: [] }, events: [] },
    { signals: { mouth: { components: [0.5] }, open: { components: [1] } }, events: [] },
  ]);
});

test("a take is saved under one id, however often the connection is lost", async () => {
  server.socket.greet();
  const saved = server.session.saveTake("first");
  const sent = server.socket.sent("saveTake");
  reconnect();
  expect(server.socket.sent("saveTake")).toEqual(sent);
  server.socket.deliver({ case: "editResult", value: { batchId: sent[0]?.batchId, revision: 2 } });
  expect(await saved).toBe(2);
});

test("ready waits for the connection, and throws once there will be none", async () => {
  const ready = server.session.ready();
  server.socket.greet();
  await ready;
  server.socket.hangUp(4404);
  await expect(server.session.ready()).rejects.toMatchObject({ code: "gone" });
});

test.each([
  ["fill", [0.25, 1]],
  ["contain", [0, 1]],
  ["cover", [0.25, 0.75]],
])("a point on a square picture, shown by %s in a wide box", (fit, uv) => {
  expect(pictureUv([50, 0], { width: 200, height: 100 }, { width: 64, height: 64 }, fit)).toEqual(uv);
});
