import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY } from "../../web-client/test/support/server-process";
import type { Figure } from "./figures";
import { runJava, type Timing } from "./java";

/** What `Frames.java` prints. */
export interface Frames {
  renderer: string;
  frame: Timing;
  megabytes: number;
}

export const SWARM = "benchmarks/effects/swarm.json";

/** The edits that make the swarm so many particles, each one pixel wide. */
export function onePixelParticles(amount: number): object[] {
  return [{ setParameter: { name: "amount", value: amount } }, { setParameter: { name: "width", value: 0.047 / 4 } }];
}

/** Times whole frames of an edited effect at 1280×720, and saves a picture under this name. */
export function timeFrames(effect: string, frames: number, picture: string, edits: object[] = []): Frames {
  return runJava("Frames", effect, frames, picturePath(picture), ...edits.map((edit) => JSON.stringify(edit)));
}

export function picturePath(name: string): string {
  const folder = join(REPOSITORY, "benchmarks/target");
  mkdirSync(folder, { recursive: true });
  return join(folder, `${name}.png`);
}

/** The red, green and blue bytes of a saved picture, as FFmpeg decodes them. */
export function pixelsOf(name: string): Buffer {
  const options = ["-v", "error", "-i", picturePath(name), "-f", "rawvideo", "-pix_fmt", "rgb24", "-"];
  return execFileSync("ffmpeg", options, { maxBuffer: 1 << 26 });
}

/** Gives the mean difference of two saved pictures, over the pixels that pass a test. Those count from the top left. */
export function differenceOf(first: string, second: string): (counts: (x: number, y: number) => boolean) => number {
  const [a, b] = [pixelsOf(first), pixelsOf(second)];
  return (counts) => {
    let [sum, codes] = [0, 0];
    for (let i = 0; i < a.length; i++) {
      if (counts((Math.floor(i / 3) % 1280) + 0.5, Math.floor(i / (3 * 1280)) + 0.5)) {
        sum += Math.abs((a[i] ?? 0) - (b[i] ?? 0));
        codes++;
      }
    }
    return sum / codes;
  };
}

/** Both sides' times, and how many times as fast the first is. */
export function race(names: [string, string], first: Timing, second: Timing, atLeast: number): Figure[] {
  return [
    { name: `${names[0]}, a frame`, value: first.milliseconds, unit: "ms" },
    { name: `${names[1]}, a frame`, value: second.milliseconds, unit: "ms" },
    { name: "Speed-up", value: second.milliseconds / first.milliseconds, unit: "×", target: { atLeast } },
    { name: "Speed-up in processor time", value: second.cpuMilliseconds / first.cpuMilliseconds, unit: "×" },
  ];
}
