import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Client, Codec, type Edit, type LiveSession, type Picture } from "../../web-client/src/sdk";
import { REPOSITORY, ServerProcess } from "../../web-client/test/support/server-process";

export interface Arrival {
  picture: Picture;
  /** On the clock of `performance.now`. */
  at: number;
}

const PATIENCE_MILLISECONDS = 60_000;
/** Long enough for the particles to reach their full number, the JIT to settle and the spare worker to start. */
const WARM_UP_MILLISECONDS = 8000;

/** A protocol client that watches an effect at 1280×720 in H.264. It acknowledges at once and does not decode. */
export class Viewer {
  readonly arrivals: Arrival[] = [];

  private constructor(readonly session: LiveSession) {
    session.on("frame", ({ picture, acknowledge }) => {
      this.arrivals.push({ picture, at: performance.now() });
      acknowledge();
    });
    session.setView({ width: 1280, height: 720, codecs: [Codec.H264] });
  }

  /** Makes a new session of an effect in benchmarks/effects, lends a viewer of it, and leaves. */
  static async watch<Result>(client: Client, effect: string, use: (viewer: Viewer) => Promise<Result>) {
    const file = new Blob([readFileSync(join(REPOSITORY, "benchmarks/effects", `${effect}.json`))]);
    const viewer = new Viewer(client.connect((await client.createSession(file)).id));
    return use(viewer).finally(() => viewer.session.close());
  }

  /** The first frame, past or to come, that passes the test. */
  async firstFrame(test: (picture: Picture) => boolean = () => true): Promise<Arrival> {
    const deadline = performance.now() + PATIENCE_MILLISECONDS;
    while (performance.now() < deadline) {
      const arrival = this.arrivals.find(({ picture }) => test(picture));
      if (arrival) {
        return arrival;
      }
      await sleep(10);
    }
    throw new Error(`No such frame came. The session's status: ${JSON.stringify(this.session.status)}`);
  }

  async warmUp(): Promise<void> {
    await this.firstFrame();
    await sleep(WARM_UP_MILLISECONDS);
  }

  /** The gaps between frames from an edit until 0.3 s after the frame that shows it, and the time to that frame. */
  async timeEdit(edits: Edit[]): Promise<{ gaps: number[]; milliseconds: number }> {
    const first = this.arrivals.length - 1;
    const sentAt = performance.now();
    const revision = await this.session.edit(edits);
    const shown = await this.firstFrame((picture) => picture.revision >= revision);
    await sleep(300);
    return { gaps: gapsIn(this.arrivals.slice(first)), milliseconds: shown.at - sentAt };
  }

  /** The frames of the coming seconds, and their rate. */
  async record(seconds: number): Promise<{ arrivals: Arrival[]; framesPerSecond: number }> {
    const firstIndex = this.arrivals.length;
    const startedAt = performance.now();
    await sleep(seconds * 1000);
    const arrivals = this.arrivals.slice(firstIndex);
    return { arrivals, framesPerSecond: (1000 * arrivals.length) / (performance.now() - startedAt) };
  }
}

/** Lends a new server with an empty data folder. */
export async function withServer<Result>(use: (server: ServerProcess) => Promise<Result>): Promise<Result> {
  const server = new ServerProcess();
  try {
    return await use(await server.start());
  } finally {
    await server.close();
  }
}

export function gapsIn(arrivals: readonly Arrival[]): number[] {
  return arrivals.slice(1).map(({ at }, index) => at - (arrivals[index]?.at ?? at));
}
