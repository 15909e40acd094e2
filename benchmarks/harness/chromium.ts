import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type * as Playwright from "../../web-client/node_modules/playwright-core";

const fromClient = createRequire(new URL("../../web-client/package.json", import.meta.url));

const CHROMIUM = process.env.CHROMIUM ?? "/usr/bin/chromium";
const PAGE_MILLISECONDS = 180_000;

/** These put WebGL on the driver that the engine uses. Chromium's own software renderer is far slower. */
export const SAME_DRIVER = ["--use-gl=angle", "--use-angle=gl-egl", "--ignore-gpu-blocklist", "--enable-gpu"];

export function launchChromium(args: string[]): Promise<Playwright.Browser> {
  const { chromium }: typeof Playwright = fromClient("playwright-core");
  return chromium.launch({
    executablePath: CHROMIUM,
    args,
    env: { ...process.env, EGL_PLATFORM: "surfaceless" },
  });
}

/** Lends a page that holds a 1280×720 canvas and has loaded a script from an npm package, served from loopback. */
export async function withPeerPage<Result>(script: string, use: (page: Playwright.Page) => Promise<Result>) {
  const html = '<body style="margin: 0"><canvas width="1280" height="720"></canvas><script src="/peer.js"></script>';
  const server = createServer((request, response) => {
    const isScript = request.url === "/peer.js";
    response.setHeader("Content-Type", `text/${isScript ? "javascript" : "html"}; charset=utf-8`);
    response.setHeader("Content-Security-Policy", "default-src 'self' 'unsafe-inline' data: blob:");
    response.end(isScript ? readFileSync(fromClient.resolve(script)) : html);
  });
  const browser = await launchChromium(SAME_DRIVER);
  try {
    await once(server.listen(0, "127.0.0.1"), "listening");
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    return await use(page);
  } finally {
    await browser.close();
    server.close();
  }
}

/** The processor time that all of the browser's processes have used so far. */
export async function cpuMillisecondsOf(page: Playwright.Page): Promise<number> {
  const session = await page.context().browser()?.newBrowserCDPSession();
  const info = await session?.send("SystemInfo.getProcessInfo");
  return 1000 * (info?.processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0) ?? Number.NaN);
}

/**
 * Opens a page, and gives the JSON that it logs after the word RESULT. No DevTools are attached, since they would be
 * sent a copy of every WebSocket message.
 */
export async function resultOfPage<Result>(url: string): Promise<Result> {
  const profile = mkdtempSync(join(tmpdir(), "embercast-chromium-"));
  const alone = [
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  ];
  const options = ["--headless", "--no-sandbox", "--window-size=1280,900", "--enable-logging=stderr", ...alone];
  const browser = spawn(CHROMIUM, [...options, `--user-data-dir=${profile}`, url], {
    stdio: ["ignore", "ignore", "pipe"],
    timeout: PAGE_MILLISECONDS,
  });
  // Its helpers write into the profile for as long as they hold the pipe.
  const ended = once(browser, "close");
  try {
    for await (const line of createInterface(browser.stderr)) {
      const json = /"RESULT (.*)", source: /.exec(line)?.[1];
      if (json) {
        return JSON.parse(json);
      }
    }
    throw new Error("The page logged no result.");
  } finally {
    browser.kill();
    browser.stderr.resume();
    await ended;
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}
