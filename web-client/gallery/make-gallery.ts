// Writes docs/images: a render of each example, and a screenshot of the studio. Arguments name only some of them.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { launchChromium } from "../../benchmarks/harness/chromium";
import { buildEmbercast, REPOSITORY, ServerProcess } from "../test/support/server-process";

const FOLDER = join(REPOSITORY, "docs/images");
const SIZE = { width: 960, height: 540 };
/** Renders are this many times as large, and scaled down. */
const SUPERSAMPLING = 2;
const QUALITY = 86;
const USUAL_SECONDS = 2;
/** For the examples whose best moment is another. */
const SECONDS: Record<string, number> = { campfire: 3, explosion: 1.3, fireworks: 6, titles: 7.6 };
const STUDIO = {
  example: "portal",
  window: { width: 1760, height: 1130 },
  /** The graph is zoomed to these cards. */
  framed: ["tunnel", "radius", "gate", "grain"],
  previewed: ["tunnel", "edge", "slab", "grain"],
};

async function render(server: ServerProcess, browser: Browser, example: string): Promise<Buffer> {
  const { id } = await server.client.createSession({ example });
  const png = await server.client.renderFrame(id, {
    timeSeconds: SECONDS[example] ?? USUAL_SECONDS,
    width: SIZE.width * SUPERSAMPLING,
    height: SIZE.height * SUPERSAMPLING,
  });
  const source = `data:image/png;base64,${Buffer.from(await png.arrayBuffer()).toString("base64")}`;
  const page = await browser.newPage({ viewport: SIZE });
  await page.setContent(`<body style="margin: 0"><img style="display: block; width: 100%" src="${source}">`);
  return page.screenshot({ type: "jpeg", quality: QUALITY }).finally(() => page.close());
}

async function photographStudio(server: ServerProcess, browser: Browser): Promise<Buffer> {
  const url = new URL(server.link);
  url.pathname = `/sessions/${(await server.client.createSession({ example: STUDIO.example })).id}/studio`;
  const page = await browser.newPage({ viewport: STUDIO.window });
  page.setDefaultTimeout(120_000);
  await page.goto(url.href);
  await page.locator(".graph[aria-busy=false]").waitFor();
  await page.locator("canvas[data-frames]:not([data-frames='0'])").waitFor();
  await page.getByRole("button", { name: "Pause" }).click();

  await page.getByRole("separator", { name: "Width of the picture" }).press("ArrowRight");
  await page.getByRole("separator", { name: "Height of the picture" }).press("ArrowDown");
  const graph = page.locator(".graph");
  await graph.press("f");
  for (const name of STUDIO.framed) {
    await graph
      .locator(`[data-node=${name}] .node-name, [data-parameter=${name}] .node-name`)
      .click({ modifiers: ["Shift"] });
  }
  await graph.press("f");
  await graph.press("Escape");

  await Promise.all(STUDIO.previewed.map((name) => page.getByAltText(`Preview of ${name}`).waitFor()));
  await page.getByText("Lossless still").waitFor();
  return page.screenshot({ type: "jpeg", quality: QUALITY }).finally(() => page.close());
}

buildEmbercast();
mkdirSync(FOLDER, { recursive: true });
const server = new ServerProcess();
const browser = await launchChromium(["--disable-gpu"]);
try {
  await server.start();
  const examples = (await server.client.listExamples()).map(({ name }) => name).filter((name) => name !== "empty");
  const asked = process.argv.slice(2);
  for (const name of asked.length > 0 ? asked : [...examples, "studio"]) {
    const jpeg = await (name === "studio" ? photographStudio(server, browser) : render(server, browser, name));
    writeFileSync(join(FOLDER, `${name}.jpg`), jpeg);
    console.log(`docs/images/${name}.jpg, ${Math.round(jpeg.length / 1000)} kB`);
  }
} finally {
  await browser.close();
  await server.close();
}
