// The studio's model against the real server, with no browser.
import { setTimeout as sleep } from "node:timers/promises";
import { expect, inject, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { Client, type Edit, type Effect, type Json, type LiveSession } from "../../src/sdk";
import { Catalogue } from "../../src/studio/catalogue/catalogue";
import { mismatch } from "../../src/studio/catalogue/port-types";
import { difference } from "../../src/studio/document/difference";
import { SharedDocument } from "../../src/studio/document/shared-document";
import { addNode } from "../../src/studio/operations/adding";
import { collapse } from "../../src/studio/operations/collapsing";
import { remove } from "../../src/studio/operations/removing";
import { likelySlot } from "../../src/studio/operations/stacking";
import type { Workspace } from "../../src/studio/operations/workspace";
import { randomEdit, seeded } from "../support/random-edits";
import { clientFor } from "../support/server-process";

const link = new URL(inject("signInLink"));
const client = clientFor(link.href);
const types = await client.listNodeTypes();

function workspaceOf(effect: Effect): Workspace {
  return { effect, graph: effect, catalogue: new Catalogue(types, effect.subgraphs), knownType: () => undefined };
}

/** One person, on a connection that can be cut or can lose what comes down it. */
class Editor {
  readonly session: LiveSession;
  document!: SharedDocument;
  socket!: WebSocket;
  receivedBytes = 0;

  constructor(id: string) {
    const editor = this;
    class Watched extends WebSocket {
      constructor(url: string) {
        super(url);
        editor.socket = this.on("message", (data: ArrayBuffer) => {
          editor.receivedBytes += data.byteLength;
        });
      }
    }
    this.session = new Client({
      url: link.origin,
      token: link.searchParams.get("token") ?? "",
      WebSocket: Watched,
    }).connect(id);
    onTestFinished(() => this.session.close());
  }

  static async join(id: string): Promise<Editor> {
    const editor = new Editor(id);
    const first = await new Promise<Effect>((resolve) => editor.session.on("effect", resolve));
    editor.document = new SharedDocument(editor.session, first);
    return editor;
  }

  static async of(effect: Effect): Promise<Editor & { id: string }> {
    const { id } = await client.createSession({ effect });
    return Object.assign(await Editor.join(id), { id });
  }
}

const START: Effect = {
  format: 1,
  parameters: { gain: { type: "float", value: 1 } },
  subgraphs: { twice: { inputs: { x: { type: "float", value: 1 } }, output: "=x * 2 * gain" } },
  nodes: { dust: { type: "particleSystem" }, tally: { type: "particleSystem" }, first: { type: "add" } },
};

test.each([1, 2, 3])("three editors with random edits and dropped connections converge (seed %i)", async (seed) => {
  const random = seeded(seed);
  const { id } = await client.createSession({ effect: START });
  const editors = await Promise.all([0, 1, 2].map(() => Editor.join(id)));
  const pending: Promise<unknown>[] = [];
  const tallied: string[] = [];
  for (let round = 0; round < 150; round++) {
    const { document, socket, session } = editors[Math.floor(random() * 3)] as Editor;
    const roll = random();
    if (roll < 0.05) {
      // What was sent may have arrived, and its answer is lost.
      socket.terminate();
    } else if (roll < 0.2) {
      const name = `t${round}`;
      tallied.push(`=${name}`);
      pending.push(
        session.edit([
          { putNode: { name, type: "preWarm" } },
          { insertItem: { node: "tally", input: "emit", item: `=${name}` } },
        ]),
      );
    } else {
      const edit = () => document.edit(...randomEdit(workspaceOf(document.effect), random));
      pending.push((roll < 0.3 ? document.undo() : roll < 0.35 ? document.redo() : edit()).catch(() => "refused"));
    }
    await sleep(random() * 12);
  }
  const refusals = (await Promise.all(pending)).filter((result) => result === "refused");

  const { revision } = await client.getSession(id);
  await expect.poll(() => editors.map(({ session }) => session.revision)).toEqual([revision, revision, revision]);
  const effect = await client.getEffect(id);
  expect(editors.map(({ document }) => JSON.stringify(document.effect))).toEqual(
    editors.map(() => JSON.stringify(effect)),
  );
  expect((effect.nodes.tally?.inputs?.emit as string[] | undefined)?.toSorted()).toEqual(tallied.toSorted());
  expect(refusals.length).toBeLessThan(pending.length / 2);
});

test("what an editor shows at once is what the server makes, and undoing all of it leads back", async () => {
  const random = seeded(7);
  const { document, session } = await Editor.of(START);
  const withoutSalts = (effect: Effect) =>
    JSON.parse(JSON.stringify(effect, (key, value) => (key === "salt" ? undefined : value)));
  for (let round = 0; round < 120; round++) {
    const settled = document.edit(randomEdit(workspaceOf(document.effect), random)[0]).then(
      () => true,
      () => false,
    );
    const shown = document.effect;
    if (await settled) {
      expect(difference(withoutSalts(shown), withoutSalts(session.effect ?? START))).toEqual([]);
    }
  }
  expect(session.revision).toBeGreaterThan(70);
  while (document.canUndo) {
    await document.undo();
  }
  expect(difference(withoutSalts(document.effect), START)).toEqual([]);
  await document.edit(remove(workspaceOf(document.effect), ["dust"]));
  await document.undo();
  expect(Object.keys(document.effect.nodes)).toEqual(Object.keys(START.nodes));
});

test("of two editors who each add half a cycle, the second is refused and sees the first's wire", async () => {
  const one = await Editor.of({ format: 1, nodes: { a: { type: "sin" }, b: { type: "sin" } } });
  const two = await Editor.join(one.id);
  const wire = (node: string, from: string): Edit[] => [{ setInput: { node, input: "x", value: `=${from}` } }];
  two.socket.pause();
  await one.document.edit(wire("a", "b"));
  const second = two.document.edit(wire("b", "a"));
  expect(two.document.effect.nodes.b?.inputs).toEqual({ x: "=a" });
  two.socket.resume();

  await expect(second).rejects.toThrow("a -> b -> a");
  expect(two.document.effect).toEqual(one.document.effect);
  expect(two.document.canUndo).toBe(false);
});

test("every pair of port types is accepted or refused alike here and by the server, which names both", async () => {
  const values: Record<string, Json> = {
    float: 1,
    int: 1,
    bool: true,
    vec2: 1,
    vec3: 1,
    vec4: 1,
    color: 1,
    curve: [[0, 1]],
    gradient: [[0, 1]],
    mat4: "=mat4()",
  };
  const inputs = Object.fromEntries(Object.entries(values).map(([type, value]) => [type, { type, value }]));
  const takers = { ...inputs, any: { type: "any", value: 1 }, event: { type: "event", value: false } };
  const { mat4: _, ...parameters } = inputs;
  const nodes = { mat4: { type: "mat4" }, use: { type: "taker" } };
  const effect = { format: 1, parameters, subgraphs: { taker: { inputs: takers, output: "=1" } }, nodes };
  const { session } = await Editor.of(effect);
  const { catalogue } = workspaceOf(effect);
  for (const type of Object.keys(values)) {
    for (const port of catalogue.find("taker")?.inputs ?? []) {
      const problems = await session.tryEdits([{ setInput: { node: "use", input: port.name, value: `=${type}` } }]);
      const refusal = mismatch({ type }, port, catalogue);
      expect(refusal === undefined, `${type} to ${port.type}`).toBe(problems?.length === 0);
      expect(problems?.[0]?.message ?? "expected, but found").toMatch(/expected.*, but found/);
    }
  }
});

test("a rename, a collapse, a move and their undoing change no pixel", async () => {
  const names = ["a__b", "gl_x", "input", "sample", "größe", "__proto__"];
  const dice = names.map((name) => [name, { type: "multiply", inputs: { a: "=random()", b: "=gain" } }]);
  const sky = {
    type: "scene",
    inputs: { background: `=screen.uv.x < 0.5 ? vec3(${names.slice(0, 3)}) : vec3(${names.slice(3)})` },
  };
  const dust = { type: "particleSystem", inputs: { emit: ["=all"], initialize: ["=ball", "=big"], output: ["=quad"] } };
  const blocks = {
    all: { type: "emitBurst" },
    ball: { type: "shapeSphere" },
    big: { type: "randomSize" },
    quad: { type: "outputQuad" },
  };
  const { id, document } = await Editor.of({ ...START, nodes: { ...Object.fromEntries(dice), sky, dust, ...blocks } });
  const frame = async () =>
    Buffer.from(await (await client.renderFrame(id, { timeSeconds: 0.1, width: 48, height: 48 })).arrayBuffer());
  const before = await frame();

  await document.edit([{ rename: { name: "gl_x", to: "first die" } }]);
  await document.edit([{ rename: { name: "dust", to: "motes" } }]);
  await document.edit(collapse(workspaceOf(document.effect), new Set(["input"]), "die", {}).edits);
  await document.edit(collapse(workspaceOf(document.effect), new Set(["ball", "big"]), "cloud", {}).edits);
  await document.edit([{ setPosition: { name: "__proto__", position: [5, 5] } }]);
  expect(await frame()).toEqual(before);

  await document.edit(remove(workspaceOf(document.effect), ["sample"]));
  expect(await frame()).not.toEqual(before);
  while (document.canUndo) {
    await document.undo();
  }
  expect(await frame()).toEqual(before);
});

test("moving a node leaves the simulation as it is, where another edit of a paused effect runs it again", async () => {
  const dust = { type: "particleSystem", inputs: { emit: ["=steady"] } };
  const nodes = { dust, steady: { type: "emitContinuous", inputs: { rate: 0 } }, idle: { type: "sin" } };
  const { session } = await Editor.of({ format: 1, nodes });
  session.on("frame", ({ acknowledge }) => acknowledge());
  session.setView({ width: 32, height: 32 });
  const count = async () => {
    const insight = await session.inspect({ nodes: ["dust"] });
    return insight?.revision === session.revision ? insight.readings[0]?.value[0] : undefined;
  };
  await expect.poll(() => session.status?.clock?.timeSeconds).toBeGreaterThan(0.5);
  await session.edit([{ setInput: { node: "steady", input: "rate", value: 100 } }]);
  await expect.poll(count).toBeGreaterThan(0);
  session.pause();
  await expect.poll(() => session.status?.clock?.playing).toBe(false);
  const carriedOn = (await count()) ?? 0;

  await session.edit([
    { setPosition: { name: "dust", position: [1, 2] } },
    { setComment: { node: "idle", comment: "a" } },
  ]);
  await expect.poll(count).toBe(carriedOn);
  await session.edit([{ setInput: { node: "idle", input: "x", value: 1 } }]);
  await expect.poll(count).toBeGreaterThan(carriedOn + 40);
});

test("every type of the catalogue can be added, and a block finds its stack", async () => {
  const effect = { format: 1, nodes: { dust: { type: "particleSystem" } } };
  const { session } = await Editor.of(effect);
  const workspace = workspaceOf(effect);
  for (const type of types) {
    const slot = likelySlot(workspace, type, new Set());
    expect(await session.tryEdits(addNode(workspace, type, [0, 0], undefined, slot).edits), type.type).toEqual([]);
    expect(slot !== undefined, type.type).toBe(type.canBeMuted && type.kind !== "post");
  }
});

test("an edit costs as many bytes in a graph of 500 nodes as in one of 5", async () => {
  const costs = async (count: number) => {
    const names = Array.from({ length: count }, (_, index) => `n${index}`);
    const editor = await Editor.of({
      format: 1,
      nodes: Object.fromEntries(
        names.map((name, index) => [name, { type: "add", inputs: { a: index ? `=n${index - 1}` : 0 } }]),
      ),
      layout: { positions: Object.fromEntries(names.map((name) => [name, [0, 0] as const])) },
    });
    const edits: Edit[] = [
      { setInput: { node: "n2", input: "b", value: 3 } },
      { setPosition: { name: "n2", position: [9, 9] } },
      { rename: { name: "n2", to: "middle" } },
    ];
    await editor.session.tryEdits([]);
    editor.receivedBytes = 0;
    for (const edit of edits) {
      await editor.document.edit([edit]);
    }
    return editor.receivedBytes;
  };
  // A Pong or a Status may fall among them.
  expect(Math.abs((await costs(500)) - (await costs(5)))).toBeLessThan(150);
});
