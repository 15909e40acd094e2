import { create } from "@bufbuild/protobuf";
import { describe, expect, test } from "vitest";
import { CameraSchema } from "../../src/generated/embercast/v1/picture_pb";
import type { Effect } from "../../src/sdk";
import { search } from "../../src/studio/catalogue/search";
import { hexOf, hsvOf, readColor, writeColor } from "../../src/studio/controls/colors";
import { readRamp, sample } from "../../src/studio/controls/ramps";
import { applyEdits } from "../../src/studio/document/apply-edits";
import { difference } from "../../src/studio/document/difference";
import { mentionsIn, plainWire } from "../../src/studio/document/formulas";
import { SharedDocument } from "../../src/studio/document/shared-document";
import { anglesOf, Projection, plus } from "../../src/studio/picture/space";
import { fromId, toId } from "../../src/studio/state/keys";
import { seeded } from "../support/random-edits";
import { FakeServer } from "./fake-server";

describe("formulas", () => {
  test.each([
    ["=sin(a) * 1e3 + b.xy.x", ["a", "b"]],
    ["=particle.age + particle.x", ["particle"]],
    ["=light.worldPosition + light.direction + view.position + touch.count", ["light"]],
    ["=`two words` + größe", ["two words", "größe"]],
    ["=mix(#ffaa00, 'c', 2f) + vec2(d).x", ["d"]],
    ["not a formula", []],
  ])("%s reads %j", (formula, names) => {
    expect(mentionsIn(formula).map(({ name }) => name)).toEqual(names);
  });

  test("a wire is a name and at most one member", () => {
    expect(plainWire(" = sparks.count ")).toMatchObject({ name: "sparks", member: "count" });
    expect(["=-a", "=a + 1", "=a.xy.x", "=a()"].map(plainWire)).toEqual([undefined, undefined, undefined, undefined]);
  });
});

test("the difference of any two lists leads from one to the other", () => {
  const random = seeded(1);
  const effect = (): Effect => {
    const items = [..."abcdef"].filter(() => random() < 0.7).map((name) => ({ name, order: random() }));
    const update = items.sort((a, b) => a.order - b.order).map(({ name }) => `=${name}`);
    return { format: 1, nodes: { dust: { type: "particleSystem", inputs: { update } } } };
  };
  for (let round = 0; round < 200; round++) {
    const [from, to] = [effect(), effect()];
    expect(applyEdits(from, difference(from, to))?.nodes).toEqual(to.nodes);
  }
});

test("an edit made with no connection shows at once, and not twice when its Change comes before its answer", () => {
  const first = { format: 1, nodes: { dust: { type: "particleSystem" } } };
  const server = new FakeServer();
  const document = new SharedDocument(server.session, first);
  void document.edit([{ insertItem: { node: "dust", input: "update", item: "=fall" } }]).catch(() => "closed");
  expect(document.effect.nodes.dust?.inputs).toEqual({ update: ["=fall"] });

  const [batch] = server.socket.greet(1, first).sent("editBatch");
  const patchJson = '{"nodes": {"dust": {"inputs": {"update": ["=air", "=fall"]}}}}';
  server.socket.deliver({ case: "change", value: { revision: 2, patchJson, batchId: batch?.id } });
  expect(document.effect.nodes.dust?.inputs).toEqual({ update: ["=air", "=fall"] });
  server.session.close();
});

test("any name has an id that is safe in a selector", () => {
  for (const name of ['a"]', "-2d-", "__proto__", "größe", "🔥:"]) {
    expect(toId(name)).toMatch(/^[\w-]+$/);
    expect(fromId(toId(name))).toBe(name);
  }
});

test("a search puts the whole name first, then beginnings, then summaries", () => {
  const items = ["Turbulence", "Value noise", "Noise field", "Noise", "Drag"].map((title) => ({
    title,
    group: "",
    summary: title === "Turbulence" ? "Pushes by noise." : "",
  }));
  expect(search(items, "noise").map(({ title }) => title)).toEqual([
    "Noise",
    "Noise field",
    "Value noise",
    "Turbulence",
  ]);
});

test("a colour brighter than white keeps its light through the picker", () => {
  expect(readColor([4, 0, 0, 0.5])).toEqual({ hex: "#ff0000", intensity: 4, alpha: 0.5 });
  expect(writeColor({ hex: "#ff0000", intensity: 4, alpha: 1 })).toEqual([4, 0, 0]);
  expect(writeColor(readColor("#10203080"))).toBe("#10203080");
  expect(hexOf(hsvOf("#3a7fc4"))).toBe("#3a7fc4");
});

test("a smooth curve between two keys is smoothstep, and level beyond them", () => {
  const ramp = readRamp({
    keys: [
      [0, 0],
      [1, 1],
    ],
    smooth: true,
  });
  expect([-1, 0.25, 2].map((at) => sample(ramp, at))).toEqual([0, 3 / 16 - 2 / 64, 1]);
});

test("a handle that is dragged to the pixel of a point on its axis has gone as far as that point", () => {
  const camera = create(CameraSchema, { position: { x: 3, y: 2, z: 5 }, lookAt: {}, fieldOfViewDegrees: 45 });
  const view = new Projection(camera, 640, 360);
  expect(view.pixelOf([0, 0, 0])).toEqual([expect.closeTo(320), expect.closeTo(180)]);
  expect(view.along([0, 1, 0], [2, 0, 0], view.pixelOf(plus([0, 1, 0], [2, 0, 0], 0.7)))).toBeCloseTo(0.7);
  expect(anglesOf([0, Math.sin(Math.PI / 12), 0, Math.cos(Math.PI / 12)])).toEqual([0, expect.closeTo(30), 0]);
});
