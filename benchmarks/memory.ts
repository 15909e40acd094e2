// The most memory that the server and a worker have held after streaming effects/sparks.json.
import { readFileSync } from "node:fs";
import type { Benchmark } from "./harness/figures";
import { Viewer, withServer } from "./harness/viewer";

const SECONDS = 30;

export const measure: Benchmark = () =>
  withServer((server) =>
    Viewer.watch(server.client, "sparks", async (viewer) => {
      await viewer.firstFrame();
      await viewer.record(SECONDS);
      const workers = server.workerPids().map(peakMegabytes);
      if (workers.length === 0) {
        throw new Error("The server has no child process to measure.");
      }
      return [
        { name: "Server, peak resident", value: peakMegabytes(server.pid), unit: "MB", target: { atMost: 500 } },
        { name: "Largest worker, peak resident", value: Math.max(...workers), unit: "MB", target: { atMost: 400 } },
        { name: `All ${workers.length} workers`, value: workers.reduce((sum, size) => sum + size), unit: "MB" },
      ];
    }),
  );

function peakMegabytes(pid: number): number {
  const kibibytes = /^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1];
  return (Number(kibibytes) * 1024) / 1e6;
}
