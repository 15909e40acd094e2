// Runs three-page.ts in Chromium.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "../../web-client/node_modules/vite/dist/node/index.js";
import { REPOSITORY } from "../../web-client/test/support/server-process";
import { cpuMillisecondsOf, withPeerPage } from "../harness/chromium";
import { corpusFile } from "../harness/corpus";
import { median } from "../harness/figures";
import { type Frames, picturePath } from "../harness/frames";
import type { Timing } from "../harness/java";
import type { Opened, Wanted } from "./three-api";

declare const peer: { open(canvas: unknown, wanted: Wanted): Promise<Opened> };

export function corpusUrl(name: string): string {
  return `data:application/octet-stream;base64,${readFileSync(corpusFile(name)).toString("base64")}`;
}

/** Times whole frames from 1 s on, and saves the picture at 1 s. It fails unless it draws as `ours` did. */
export async function drawInThree(wanted: Wanted, frames: number, picture: string, ours: Frames): Promise<Timing> {
  return withPeerPage(await bundle(), async (page) => {
    const stage = await page.locator("canvas").evaluateHandle((canvas, it) => peer.open(canvas, it), wanted);
    const timeFrames = (count: number) => stage.evaluate((it, asked) => it.timeFrames(asked), count);
    await timeFrames(Math.ceil(frames / 3));
    const cpuBefore = await cpuMillisecondsOf(page);
    const times = await timeFrames(frames);
    const cpuMilliseconds = ((await cpuMillisecondsOf(page)) - cpuBefore) / frames;
    const seen = await stage.evaluate((it) => it.describe());
    console.log(`  three.js ${seen.version}, ${seen.samples} samples a pixel, ${seen.renderer}`);
    const samples = wanted.scene === "post" ? 0 : 4;
    if (seen.samples !== samples || !seen.renderer.includes(ours.renderer.split(/[ /]/)[0] ?? "")) {
      throw new Error(`Chromium is not drawing with ${samples} samples a pixel on ${ours.renderer}.`);
    }
    writeFileSync(picturePath(picture), Buffer.from(seen.picture.slice(seen.picture.indexOf(",")), "base64"));
    return { milliseconds: median(times), cpuMilliseconds };
  });
}

async function bundle(): Promise<string> {
  const three = join(REPOSITORY, "web-client/node_modules/three");
  const outDir = join(REPOSITORY, "benchmarks/target");
  const entry = join(REPOSITORY, "benchmarks/peers/three-page.ts");
  await build({
    configFile: false,
    publicDir: false,
    logLevel: "error",
    resolve: { alias: { three } },
    build: { outDir, emptyOutDir: false, lib: { entry, name: "peer", formats: ["iife"], fileName: () => "three.js" } },
  });
  return join(outDir, "three.js");
}
