// Whether memory and OpenGL objects stay flat under edits, joins and leaves. SOAK_MINUTES says for how long; 1 by default.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Client, Codec, type Edit, type LiveSession } from "../web-client/src/sdk";
import { REPOSITORY, type ServerProcess } from "../web-client/test/support/server-process";
import { type Benchmark, type Figure, median } from "./harness/figures";
import { cpuMillisecondsOf, megabytesOf } from "./harness/processes";
import { withServer } from "./harness/viewer";

const MINUTES = Number(process.env.SOAK_MINUTES ?? 1);
const SAMPLES = MINUTES < 5 ? 3 : 15;
const PATIENCE_MILLISECONDS = 60_000;
const CODECS = [Codec.H264, Codec.VP8, Codec.JPEG];

/** A round of batches, which leaves the effect as it was. */
const ROUND: Edit[][] = [
  [{ setParameter: { name: "rate", value: 3000 } }],
  [{ putNode: { name: "halo", type: "bloom" } }, { setInput: { node: "main", input: "post", value: ["=halo"] } }],
  [{ setInput: { node: "sparks", input: "capacity", value: 20_000 } }],
  [{ setInput: { node: "small", input: "value", value: "=0.02 + 0.01 * random()" } }],
  [{ setInput: { node: "main", input: "post", value: [] } }, { removeNode: { name: "halo" } }],
  [{ setInput: { node: "small", input: "value", value: 0.02 } }],
  [{ setInput: { node: "sparks", input: "capacity", value: 50_000 } }],
  [{ setParameter: { name: "rate", value: 2000 } }],
];

interface Sample {
  serverHeap: number;
  serverNative: number;
  workerHeap: number;
  workerNative: number;
  glObjects: number;
}

export const measure: Benchmark = () =>
  withServer(async (server) => {
    if (!(MINUTES > 0)) {
      throw new Error(`SOAK_MINUTES must be a number above 0, not "${process.env.SOAK_MINUTES}".`);
    }
    const { client } = server;
    const { id } = await client.createSession(
      new Blob([readFileSync(join(REPOSITORY, "benchmarks/effects/sparks.json"))]),
    );
    const host = await visit(client, id, 1280, 720, Codec.H264);
    try {
      const samples: Sample[] = [];
      const startedAt = performance.now();
      let rounds = 0;
      let worker: number | undefined;
      while (samples.length < SAMPLES) {
        do {
          await playRound(client, id, host, rounds++);
        } while (performance.now() - startedAt < ((samples.length + 1) / SAMPLES) * MINUTES * 60_000);
        // The busiest is the host.
        worker ??= server.workerPids().sort((a, b) => cpuMillisecondsOf(b) - cpuMillisecondsOf(a))[0];
        if (!server.workerPids().includes(worker ?? 0)) {
          throw new Error(`The session lost its worker. The server's log:\n${server.log}`);
        }
        const sample = await takeSample(server, worker ?? 0, host);
        samples.push(sample);
        console.log(
          `  ${Object.entries(sample)
            .map(([name, value]) => `${name} ${Number(value.toFixed(1))}`)
            .join(", ")}`,
        );
      }
      return [
        { name: "Edits, and as many joins and leaves", value: rounds * ROUND.length, unit: "" },
        growth(
          "Server heap",
          samples.map((it) => it.serverHeap),
          "MB",
          0.1,
        ),
        growth(
          "Server native memory",
          samples.map((it) => it.serverNative),
          "MB",
          0.1,
        ),
        growth(
          "Worker heap",
          samples.map((it) => it.workerHeap),
          "MB",
          0.1,
        ),
        growth(
          "Worker native memory",
          samples.map((it) => it.workerNative),
          "MB",
          0.1,
        ),
        growth(
          "OpenGL objects",
          samples.map((it) => it.glObjects),
          "",
          0,
        ),
      ];
    } finally {
      host.close();
    }
  });

/** For each edit a visitor comes and goes. Every fourth shares the host's view; the rest have sizes that seldom repeat. */
async function playRound(client: Client, id: string, host: LiveSession, round: number): Promise<void> {
  for (const [index, edits] of ROUND.entries()) {
    const turn = round * ROUND.length + index;
    const visitor = await (turn % 4 === 0
      ? visit(client, id, 1280, 720, Codec.H264)
      : visit(client, id, 200 + ((turn * 37) % 700), 150 + ((turn * 53) % 500), CODECS[turn % 3] ?? Codec.H264));
    await frameOf(visitor, await host.edit(edits)).finally(() => visitor.close());
  }
}

async function visit(client: Client, id: string, width: number, height: number, codec: Codec): Promise<LiveSession> {
  const session = client.connect(id);
  session.on("frame", ({ acknowledge }) => acknowledge());
  session.setView({ width, height, codecs: [codec] });
  await frameOf(session, 0);
  return session;
}

function frameOf(session: LiveSession, revision: number): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      session.close();
      reject(new Error(`No frame of revision ${revision} came. Status: ${JSON.stringify(session.status)}`));
    }, PATIENCE_MILLISECONDS);
    const stop = session.on("frame", ({ picture }) => {
      if (picture.revision >= revision) {
        clearTimeout(timer);
        stop();
        resolve();
      }
    });
  });
}

async function takeSample(server: ServerProcess, workerPid: number, host: LiveSession): Promise<Sample> {
  // The last visitor's stream closes a moment after it has left.
  await sleep(1000);
  const objects = (await host.inspect({ glObjects: true }))?.glObjects;
  const [ofServer, ofWorker] = [await megabytesOf(server.pid), await megabytesOf(workerPid)];
  return {
    serverHeap: ofServer.heap,
    serverNative: ofServer.native,
    workerHeap: ofWorker.heap,
    workerNative: ofWorker.native,
    glObjects: objects ? Object.values(objects).reduce((sum, count) => sum + count, 0) : Number.NaN,
  };
}

/** From the middle third of the samples to the last. In the first third caches fill and the JIT compiles. */
function growth(name: string, values: number[], unit: string, allowedShare: number): Figure {
  const middle = median(values.slice(SAMPLES / 3, (2 * SAMPLES) / 3));
  const last = median(values.slice((2 * SAMPLES) / 3));
  return {
    name: `${name}: growth from ${middle.toFixed(0)}`,
    value: last - middle,
    unit,
    target: { atMost: allowedShare * middle },
  };
}
