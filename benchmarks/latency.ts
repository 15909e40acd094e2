// From a parameter change to its decoded pixels on a canvas in Chromium, for effects/light.json at 1280×720.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { LiveSession, Picture } from "../web-client/src/sdk";
import { REPOSITORY, ServerProcess } from "../web-client/test/support/server-process";
import { startSite } from "../web-client/test/support/site";
import { resultOfPage } from "./harness/chromium";
import { type Benchmark, type Figure, median, percentile } from "./harness/figures";

type Site = Awaited<ReturnType<typeof startSite>>;

const CHANGES = 150;

/** As much of <embercast-player> as is used here, without the types of a browser. */
interface PlayerElement {
  session?: LiveSession;
  player?: {
    picture?: Picture;
    on(event: "picture", listener: () => void): () => void;
    timings: readonly { milliseconds: { decode: number; display: number } }[];
  };
}

/** Runs in the page, so it can use nothing from outside itself. The first half of the changes warms the JVMs. */
async function timeChanges(element: PlayerElement, { changes, playing }: { changes: number; playing: boolean }) {
  while (!element.player?.picture) {
    await new Promise((wake) => setTimeout(wake, 50));
  }
  const { player, session } = element;
  const timings = [];
  if (!playing) {
    session?.pause();
  }
  for (let change = 0; change < 2 * changes && session && player; change++) {
    // Spreads the changes evenly over a frame's time. Sent right after a frame, all would meet the same phase.
    await new Promise((wake) => setTimeout(wake, 17 * (1 + ((change * 1.618) % 1))));
    const before = player.picture?.revision ?? 0;
    const sentAt = performance.now();
    void session.setParameter("tint", change % 2 ? "#ff8030" : "#3080ff");
    while ((player.picture?.revision ?? 0) === before) {
      await new Promise((wake) => {
        const stop = player.on("picture", () => wake(stop()));
      });
    }
    const total = performance.now() - sentAt;
    // Until the next animation frame, `display` is only the drawing on the canvas.
    const { decode = Number.NaN, display: paint = Number.NaN } = player.timings.at(-1)?.milliseconds ?? {};
    timings.push({ total, decode, paint, stages: player.picture?.stages });
  }
  return timings.slice(changes);
}

async function timeOn(server: ServerProcess, site: Site, playing: boolean) {
  const { client } = server;
  const { id } = await client.createSession(
    new Blob([readFileSync(join(REPOSITORY, "benchmarks/effects/light.json"))]),
  );
  const { url } = await client.links(id).create({ role: "edit" });
  // The TypeScript loader wraps named functions in __name.
  const html = `<!doctype html><body style="margin: 0">
    <embercast-player src="${url}" style="width: 1280px; height: 720px"></embercast-player>
    <script src="${new URL(url).origin}/embercast-player.js"></script>
    <script>
      const __name = (it) => it;
      (${timeChanges})(document.querySelector("embercast-player"), ${JSON.stringify({ changes: CHANGES, playing })})
        .then((timings) => console.log("RESULT", JSON.stringify(timings)));
    </script>`;
  writeFileSync(join(site.folder, "player.html"), html);
  try {
    return await resultOfPage<Awaited<ReturnType<typeof timeChanges>>>(`${site.origin}/player.html`);
  } finally {
    await client.deleteSession(id);
  }
}

async function measureWhile(playing: boolean, server: ServerProcess, site: Site): Promise<Figure[]> {
  const timings = await timeOn(server, site, playing);
  const totals = timings.map(({ total }) => total);
  const parts = {
    waiting: timings.map(({ stages }) => stages?.waitMilliseconds ?? 0),
    applying: timings.map(({ stages }) => stages?.applyMilliseconds ?? 0),
    draw: timings.map(({ stages: it }) =>
      it ? it.stepMilliseconds + it.drawMilliseconds + it.readBackMilliseconds : 0,
    ),
    encode: timings.map(({ stages }) => stages?.encodeMilliseconds ?? 0),
    decode: timings.map(({ decode }) => decode),
    painting: timings.map(({ paint }) => paint),
  };
  const work = median(parts.draw) + median(parts.encode) + median(parts.decode);
  const toDecoded = median(timings.map(({ total, paint }) => total - paint));
  const name = playing ? "Playing" : "Paused";
  return [
    { name: `${name}: change to pixels, median`, value: median(totals), unit: "ms", target: { atMost: 50 } },
    { name: "  95th percentile", value: percentile(totals, 95), unit: "ms", target: { atMost: 80 } },
    { name: "  Against draw, encode and decode", value: median(totals) / work, unit: "×" },
    { name: "  The same, to the decoder's output", value: toDecoded / work, unit: "×", target: { atMost: 1.5 } },
    { name: "  Render scale", value: median(timings.map(({ stages }) => stages?.renderScale ?? 0)), unit: "×" },
    ...Object.entries(parts).map(([part, values]) => ({
      name: `  Of that, ${part}`,
      value: median(values),
      unit: "ms",
    })),
  ];
}

export const measure: Benchmark = async () => {
  const site = await startSite();
  const server = new ServerProcess(["--allow-origin", site.origin]);
  try {
    await server.start();
    return [...(await measureWhile(true, server, site)), ...(await measureWhile(false, server, site))];
  } finally {
    site.close();
    await server.close();
  }
};
