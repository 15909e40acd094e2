import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { WebSocket } from "ws";
import { Client } from "../../src/sdk";

export const REPOSITORY = fileURLToPath(new URL("../../..", import.meta.url));
export const LAUNCHER = join(REPOSITORY, "embercast");

/** Has the launcher build whatever changed, so that no later start includes a build. */
export function buildEmbercast(): void {
  execFileSync(LAUNCHER, ["--help"], { stdio: ["ignore", "ignore", "inherit"] });
}

/** A client for the server that printed this sign-in link. */
export function clientFor(link: string): Client {
  const { origin, searchParams } = new URL(link);
  return new Client({ url: origin, token: searchParams.get("token") ?? undefined, WebSocket });
}

/** `embercast serve` on loopback, with a data folder of its own. */
export class ServerProcess {
  readonly #dataFolder = mkdtempSync(join(tmpdir(), "embercast-"));
  readonly #token = randomUUID();
  #process: ChildProcess | undefined;
  #log = "";
  /** The sign-in link that it printed. */
  link = "";

  constructor(private readonly moreOptions: readonly string[] = []) {}

  get client(): Client {
    return clientFor(this.link);
  }

  /** What it has written to stderr. */
  get log(): string {
    return this.#log;
  }

  /** The launcher becomes the server, so this is the server's own id. */
  get pid(): number {
    return Number(this.#process?.pid);
  }

  /** Returns once the link is printed. A second start has the port and the data of the first. */
  async start(): Promise<this> {
    const port = this.link ? new URL(this.link).port : "0";
    const options = ["--port", port, "--data", this.#dataFolder, "--token", this.#token];
    const child = spawn(LAUNCHER, ["serve", ...options, ...this.moreOptions], { stdio: ["ignore", "pipe", "pipe"] });
    this.#process = child;
    child.stderr.on("data", (text) => {
      this.#log += text;
    });
    for await (const line of createInterface(child.stdout)) {
      this.link = /https?:\/\/\S+/.exec(line)?.[0] ?? "";
      if (this.link) {
        return this;
      }
    }
    throw new Error(`The server printed no link.\n${this.#log}`);
  }

  /** The ids of its child processes, which are its workers. */
  workerPids(): number[] {
    const threads = `/proc/${this.pid}/task`;
    return readdirSync(threads).flatMap((thread) => {
      try {
        return (
          readFileSync(join(threads, thread, "children"), "utf8")
            .match(/\d+/g)
            ?.map(Number) ?? []
        );
      } catch {
        // The thread ended after it was listed.
        return [];
      }
    });
  }

  async kill(signal: NodeJS.Signals): Promise<void> {
    if (this.#process?.kill(signal)) {
      await once(this.#process, "exit");
    }
  }

  async close(): Promise<void> {
    await this.kill("SIGTERM");
    rmSync(this.#dataFolder, { recursive: true, force: true, maxRetries: 3 });
  }
}
