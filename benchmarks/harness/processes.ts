import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";

const JCMD = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin/jcmd") : "jcmd";
/** Linux reports processor time in hundredths of a second. */
const MILLISECONDS_PER_TICK = 10;

async function jcmd(pid: number, command: string): Promise<string> {
  return (await promisify(execFile)(JCMD, [String(pid), command], { maxBuffer: 1 << 26 })).stdout;
}

/** What all of a process's threads have used so far, the kernel's share included. */
export function cpuMillisecondsOf(pid: number): number {
  const afterName = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1) ?? "";
  const [user, system] = afterName.split(" ").slice(11, 13);
  return MILLISECONDS_PER_TICK * (Number(user) + Number(system));
}

/** A JVM's live objects after a full collection, and what it holds resident beyond its heap and its mapped files. */
export async function megabytesOf(pid: number): Promise<{ heap: number; native: number }> {
  const histogram = await jcmd(pid, "GC.class_histogram");
  const layout = await jcmd(pid, "GC.heap_info");
  // Each part of the heap is printed with its bounds, in square brackets.
  const bounds = [...layout.matchAll(/\[0x.*/g)].flatMap(([line]) => line.match(/0x[\da-f]+/g)?.map(Number) ?? []);
  let nativeKibibytes = 0;
  for (const mapping of readFileSync(`/proc/${pid}/smaps`, "utf8").split(/^(?=[\da-f]+-)/m)) {
    const start = Number.parseInt(mapping, 16);
    if (start < Math.min(...bounds) || start >= Math.max(...bounds)) {
      nativeKibibytes += Number(/^Anonymous:\s*(\d+)/m.exec(mapping)?.[1] ?? 0);
    }
  }
  return { heap: Number(/^Total\s+\d+\s+(\d+)/m.exec(histogram)?.[1]) / 1e6, native: (nativeKibibytes * 1024) / 1e6 };
}
