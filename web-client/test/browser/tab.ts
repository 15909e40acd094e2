import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, inject, onTestFinished } from "vitest";
import type { Effect } from "../../src/sdk";
import { clientFor } from "../support/server-process";
import { distance, Pixels, type Rgb } from "./pixels";

interface TabOptions extends BrowserContextOptions {
  /** Runs in the page before its own scripts. */
  prepare?: () => void;
  /** The sign-in link of a server other than the shared one. */
  link?: string;
}

export const signInLink = inject("signInLink");
export const client = clientFor(signInLink);

let browser: Browser;

beforeAll(async () => {
  const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";
  browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
});

afterAll(() => browser.close());

/** The window that leaves this much for the picture, beside the panel and between the two bars. */
function windowAround(width: number, height: number) {
  return { width: width + 304, height: height + 2 * 52 };
}

/** A browser window with cookies of its own. It lasts for one test, which fails if the page throws. */
export class Tab {
  private constructor(readonly page: Page) {}

  static async open(url: string, { prepare, link: _, ...options }: TabOptions = {}): Promise<Tab> {
    const context = await browser.newContext({ viewport: windowAround(640, 360), ...options });
    const errors: Error[] = [];
    onTestFinished(async ({ task }) => {
      if (task.result?.state === "fail") {
        const said = context.pages().map((it) => it.locator("body").innerText({ timeout: 3000 }).catch(String));
        console.error(`The page said:\n${(await Promise.all(said)).join("\n")}`);
      }
      await context.close();
      expect(errors).toEqual([]);
    });
    const page = await context.newPage();
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => errors.push(error));
    if (prepare) {
      await page.addInitScript(prepare);
    }
    await page.goto(url);
    return new Tab(page);
  }

  static signedIn(path: string, options: TabOptions = {}): Promise<Tab> {
    const url = new URL(options.link ?? signInLink);
    url.pathname = path;
    return Tab.open(url.href, options);
  }

  /** Opens a new session of the effect, and waits for its picture. */
  static async showing(effect: Effect, options: TabOptions = {}): Promise<Tab> {
    const { id } = await clientFor(options.link ?? signInLink).createSession({ effect });
    const tab = await Tab.signedIn(`/sessions/${id}`, options);
    await tab.waitForPicture();
    return tab;
  }

  get sessionId(): string {
    return new URL(this.page.url()).pathname.split("/")[2] ?? "";
  }

  get canvas() {
    return this.page.locator("canvas[data-frames]");
  }

  text(): Promise<string> {
    return this.page.locator("body").innerText();
  }

  press(buttonName: string): Promise<void> {
    return this.page.getByRole("button", { name: buttonName, exact: true }).click();
  }

  async type(label: string, text: string): Promise<void> {
    const field = this.page.getByLabel(label, { exact: true });
    await field.fill(text);
    await field.press("Enter");
  }

  async frames(): Promise<number> {
    return Number(await this.canvas.getAttribute("data-frames"));
  }

  async waitForPicture(): Promise<void> {
    await expect.poll(() => this.frames()).toBeGreaterThan(0);
  }

  async waitForMoreFrames(count: number): Promise<void> {
    const wanted = (await this.frames()) + count;
    await expect.poll(() => this.frames()).toBeGreaterThanOrEqual(wanted);
  }

  /** Waits until the middle of the picture has this colour, within what the codecs may change. */
  async waitForColor(color: Rgb): Promise<void> {
    const middle = () =>
      this.canvas.evaluate((canvas: HTMLCanvasElement) => {
        const pixel = canvas.getContext("2d")?.getImageData(canvas.width / 2, canvas.height / 2, 1, 1);
        return [...(pixel?.data ?? [])];
      });
    await expect.poll(async () => distance(color, await middle())).toBeLessThanOrEqual(10);
  }

  /** Sizes the window so that the picture has this size, and waits for a frame of it. */
  async resizePicture(width: number, height: number): Promise<void> {
    await this.page.setViewportSize(windowAround(width, height));
    const size = () => this.canvas.evaluate((canvas: HTMLCanvasElement) => [canvas.width, canvas.height]);
    await expect.poll(size).toEqual([width, height]);
  }

  /** What is on the canvas, or in the image at this address. */
  async pixels(imageUrl?: string): Promise<Pixels> {
    const { width, height, dataUrl } = await this.canvas.first().evaluate(async (canvas: HTMLCanvasElement, url) => {
      const image = url ? await createImageBitmap(await (await fetch(url)).blob()) : canvas;
      const { width, height } = image;
      const context = new OffscreenCanvas(width, height).getContext("2d");
      context?.drawImage(image, 0, 0);
      // By far the quickest way to get this many bytes out of a page.
      const reader = new FileReader();
      reader.readAsDataURL(new Blob([context?.getImageData(0, 0, width, height).data ?? ""]));
      await new Promise((resolve) => reader.addEventListener("load", resolve));
      return { width, height, dataUrl: String(reader.result) };
    }, imageUrl);
    return new Pixels(width, height, Buffer.from(dataUrl.slice(dataUrl.indexOf(",") + 1), "base64"));
  }

  /** Drags across an element, between points given as fractions of its width. */
  async drag(element: ReturnType<Page["locator"]>, from: number, to: number): Promise<void> {
    await element.hover();
    const { x = 0, y = 0, width = 0, height = 0 } = (await element.boundingBox()) ?? {};
    await this.page.mouse.move(x + from * width, y + height / 2);
    await this.page.mouse.down();
    await this.page.mouse.move(x + to * width, y + height / 2, { steps: 8 });
    await this.page.mouse.up();
  }

  /** Drops files or a folder on the page, through the browser's own drag and drop. */
  async drop(...files: string[]): Promise<void> {
    const input = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files, dragOperationsMask: 1 };
    await this.page.getByRole("main").waitFor();
    for (const type of ["dragEnter", "dragOver", "drop"] as const) {
      await input.send("Input.dispatchDragEvent", { type, x: 200, y: 200, data });
    }
  }

  pick(name: string, content: Buffer): Promise<void> {
    return this.page.setInputFiles("input[type=file]", { name, mimeType: "application/octet-stream", buffer: content });
  }
}
