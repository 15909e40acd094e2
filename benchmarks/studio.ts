// How the studio bears a graph of 500 nodes, and what it costs those who only watch.
import { gzipSync } from "node:zlib";
import type { Page } from "../web-client/node_modules/playwright-core";
import type { Effect } from "../web-client/src/sdk";
import type { ServerProcess } from "../web-client/test/support/server-process";
import { cpuMillisecondsOf, launchChromium } from "./harness/chromium";
import { type Benchmark, type Figure, median, percentile } from "./harness/figures";
import { withServer } from "./harness/viewer";

const MOVES = 150;

/** Chains of 20 sums, each also wired to the chain above, in a grid or with no positions. */
function graphOf(count: number, isPlaced: boolean): Effect {
  const indices = Array.from({ length: count }, (_, index) => index);
  const inputs = (index: number) => ({
    a: index % 20 ? `=n${index - 1}` : 1,
    b: index > 20 && index % 4 === 1 ? `=n${index - 21}` : 0.5,
  });
  const positions = Object.fromEntries(
    indices.map((it) => [`n${it}`, [280 * (it % 20), 150 * Math.floor(it / 20)] as const]),
  );
  return {
    format: 1,
    nodes: Object.fromEntries(indices.map((index) => [`n${index}`, { type: "add", inputs: inputs(index) }])),
    layout: isPlaced ? { positions } : undefined,
  };
}

async function visit(page: Page, server: ServerProcess, effect: Effect, path: string): Promise<void> {
  const url = new URL(server.link);
  url.pathname = `/sessions/${(await server.client.createSession({ effect })).id}${path}`;
  await page.goto(url.href);
  await page.locator(path ? ".graph[aria-busy=false]" : "canvas[data-frames]").waitFor();
}

/** Drags in circles, with one move for each frame, and times the frames. The events are made in the page. */
async function dragging(page: Page, name: string, selector: string, button: number): Promise<Figure[]> {
  const cpuBefore = await cpuMillisecondsOf(page);
  const gaps: number[] = await page.evaluate(`(async () => {
    const target = document.querySelector(${JSON.stringify(selector)});
    const box = target.getBoundingClientRect();
    const send = (type, turn) => target.dispatchEvent(new MouseEvent(type, {
      bubbles: true, view: window, button: ${button},
      clientX: box.x + box.width / 2 + 120 * Math.sin(turn),
      clientY: box.y + box.height / 2 + 120 * (1 - Math.cos(turn)),
    }));
    const times = [];
    send("mousedown", 0);
    for (let move = 0; move <= ${MOVES}; move++) {
      times.push(await new Promise(requestAnimationFrame));
      send("mousemove", (4 * Math.PI * move) / ${MOVES});
    }
    send("mouseup", 0);
    return times.slice(1).map((time, index) => time - times[index]);
  })()`);
  const rate = (1000 * gaps.length) / gaps.reduce((sum, gap) => sum + gap);
  return [
    { name, value: rate, unit: "frames/s", target: { atLeast: 30 } },
    { name: "  gap between frames, 95th percentile", value: percentile(gaps, 95), unit: "ms" },
    {
      name: "  the browser's processor time, each frame",
      value: ((await cpuMillisecondsOf(page)) - cpuBefore) / MOVES,
      unit: "ms",
    },
  ];
}

/** Both ways on the socket: the batch, its Change and its result. */
async function editBytes(page: Page, server: ServerProcess, count: number): Promise<number> {
  let bytes = 0;
  page.once("websocket", (socket) => {
    // The first byte names the message's field: 4 going up, and 2 and 3 coming down.
    const counting = (fields: number[]) => (frame: { payload: string | Buffer }) => {
      bytes += fields.includes(Number(frame.payload[0]) >> 3) ? frame.payload.length : 0;
    };
    socket.on("framesent", counting([4])).on("framereceived", counting([2, 3]));
  });
  await visit(page, server, graphOf(count, true), "/studio");
  await page.getByRole("list", { name: "Outline" }).getByRole("button", { name: /^n2\b/ }).click();
  const costs: number[] = [];
  for (const value of ["1", "2", "3"]) {
    bytes = 0;
    await page.getByLabel("B", { exact: true }).fill(value);
    await page.keyboard.press("Enter");
    await page.locator(`canvas[data-revision="${Number(value) + 1}"]`).waitFor();
    await page.waitForTimeout(300);
    costs.push(bytes);
  }
  return median(costs);
}

/** The scripts that a page loads, after gzip. */
async function scriptKilobytes(page: Page, load: () => Promise<void>): Promise<number> {
  await load();
  const urls: string[] = await page.evaluate(`performance.getEntriesByType("resource").map(({ name }) => name)`);
  const scripts = await Promise.all(
    urls.filter((url) => url.endsWith(".js")).map(async (url) => (await page.request.get(url)).body()),
  );
  return scripts.reduce((bytes, script) => bytes + gzipSync(script).length, 0) / 1000;
}

async function measureOn(server: ServerProcess): Promise<Figure[]> {
  const browser = await launchChromium(["--disable-gpu"]);
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(120_000);
    const viewer = await scriptKilobytes(page, () => visit(page, server, graphOf(5, true), ""));
    const studio = await scriptKilobytes(page, () => visit(page, server, graphOf(5, true), "/studio"));
    const startedAt = performance.now();
    await visit(page, server, graphOf(500, false), "/studio");
    const openingSeconds = (performance.now() - startedAt) / 1000;
    const small = await editBytes(page, server, 5);
    const large = await editBytes(page, server, 500);
    const far = await dragging(page, "Panning, all 500 nodes in view", ".react-flow__pane", 1);
    await page
      .getByRole("list", { name: "Outline" })
      .getByRole("button", { name: /^n250\b/ })
      .dblclick();
    await page.waitForTimeout(2000);
    return [
      ...far,
      ...(await dragging(page, "Panning, at full size", ".react-flow__pane", 1)),
      ...(await dragging(page, "Dragging one node of 500", "[data-node=n250] .node-name", 0)),
      { name: "Opening 500 nodes that have no positions", value: openingSeconds, unit: "s" },
      { name: "One edit, 5 nodes", value: small, unit: "bytes" },
      { name: "One edit, 500 nodes", value: large, unit: "bytes", target: { atMost: small } },
      { name: "The viewer's script, gzipped", value: viewer, unit: "kB", target: { atMost: 150 } },
      { name: "The studio's script, gzipped", value: studio, unit: "kB" },
    ];
  } finally {
    await browser.close();
  }
}

export const measure: Benchmark = () => withServer(measureOn);
