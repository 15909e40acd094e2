// A program of someone who has installed the package. It runs in Node and in a page.
import { Client, type ClientOptions, Graph } from "embercast";

export async function story(options: ClientOptions) {
  const graph = new Graph({ name: "Confetti" });
  const amount = graph.addParameter("amount", { type: "int", value: 10 });
  const party = graph.add("externalEvent", {}, "party");
  const burst = graph.add("emitBurst", { count: amount, on: party });
  const confetti = graph.add("particleSystem", { emit: [burst] });
  const client = new Client(options);
  const { id } = await client.createSession({ effect: graph.effect });
  const session = client.connect(id);
  try {
    await session.ready();
    const changed = new Graph(session.effect);
    changed.node(confetti.name, "particleSystem").insert("output", changed.add("outputQuad", { shape: "disc" }));
    await session.edit(changed.takeEdits());
    await session.setParameter("amount", 25);
    const heard = new Promise((resolve) => session.hear(party.formula, resolve));
    const born = new Promise((resolve) => {
      session.watch(confetti.output("count").formula, ({ value }) => value && resolve(value));
    });
    session.fire("party");
    await Promise.all([heard, born]);
    session.on("frame", ({ acknowledge }) => acknowledge());
    session.setView({ width: 32, height: 32 });
    await session.next("frame");
    const cost = (await session.inspect({ cost: { width: 1179, height: 2556, heatMap: true } }))?.cost;
    const frame = await client.renderFrame(id, { timeSeconds: 1, width: 48, height: 32 });
    return {
      born: await born,
      particles: cost?.particles,
      drawCalls: cost?.drawCalls,
      heatMap: sizeOfPng(cost?.heatMap ?? new Uint8Array()),
      frame: sizeOfPng(new Uint8Array(await frame.arrayBuffer())),
    };
  } finally {
    session.close();
    await client.deleteSession(id);
  }
}

function sizeOfPng(png: Uint8Array): number[] {
  const header = new DataView(png.buffer, png.byteOffset);
  return [header.getUint32(16), header.getUint32(20)];
}
