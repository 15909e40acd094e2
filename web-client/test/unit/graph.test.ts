import { expect, test } from "vitest";
import { type Effect, Graph, readLink } from "../../src/sdk";
import { applyEdits } from "../../src/studio/document/apply-edits";

const START: Effect = {
  format: 1,
  nodes: { dust: { type: "particleSystem", inputs: { capacity: 5, update: ["=fall"] } }, fall: { type: "gravity" } },
};

test("wires become formulas, however deep they lie and whatever they are called", () => {
  const graph = new Graph({ name: "Test" });
  const size = graph.addParameter("my size", { type: "float", value: 1 });
  const dust = graph.add("particleSystem", { position: [0, size, `=2 * ${size}`], seed: undefined });
  graph.add("emitBurst", { on: dust.output("death") }, "größe");
  expect(graph.effect.nodes).toEqual({
    particleSystem1: { type: "particleSystem", inputs: { position: [0, "=`my size`", "=2 * `my size`"] } },
    größe: { type: "emitBurst", inputs: { on: "=particleSystem1.death" } },
  });
});

test("a graph's edits lead from its start to its effect, and are taken once", () => {
  const before = structuredClone(START);
  const graph = new Graph(START);
  const [dust, fall] = [graph.node("dust", "particleSystem"), graph.node("fall", "gravity")];
  dust.set({ capacity: null, seed: 3 }).insert("update", graph.add("drag"), fall).insert("update", graph.add("drag"));
  dust.removeItem("update", fall);
  fall.remove();
  graph.addAsset("sprite", "a.png");
  expect(graph.effect.nodes.dust?.inputs).toEqual({ seed: 3, update: ["=drag1", "=drag2"] });
  expect(applyEdits(START, graph.takeEdits())).toEqual(graph.effect);
  expect(graph.takeEdits()).toEqual([]);
  expect(START).toEqual(before);
});

test("a mistake is named at once, and changes nothing", () => {
  const graph = new Graph(START);
  expect(() => graph.add("drag", {}, "fall")).toThrow("named 'fall' already");
  expect(() => graph.node("fall", "drag")).toThrow("has the type gravity, not drag");
  expect(() => graph.node("constructor", "drag")).toThrow("no node 'constructor'");
  expect(() => graph.add("wind", { velocity: [0, 0 / 0, 0] })).toThrow("Node 'wind1', input 'velocity' is NaN");
  expect(graph.effect).toEqual(START);
  expect(graph.takeEdits()).toEqual([]);
});

test("a link gives its server, session and token, and a wrong one is not quoted", () => {
  const read = { url: "https://host:1", token: "t", sessionId: "a-1", isForDevice: false };
  expect(readLink("https://host:1/sessions/a-1/studio?token=t")).toEqual(read);
  expect(readLink("/device/a-1?token=t", "https://host:1/page")).toEqual({ ...read, isForDevice: true });
  for (const wrong of ["", "secret", "https://host/?token=secret", "file:///device/a"]) {
    expect(() => readLink(wrong)).toThrow(/^This is not a link to a session(?!.*secret)/);
  }
});
