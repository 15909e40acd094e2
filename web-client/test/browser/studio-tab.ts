import type { Locator } from "playwright-core";
import { expect } from "vitest";
import type { Effect, SessionSource } from "../../src/sdk";
import { client, Tab } from "./tab";

type Place = { x: number; y: number };

/** A window on the studio, worked by mouse and keyboard. */
export class StudioTab {
  private constructor(readonly tab: Tab) {}

  /** Takes what a new session is made from, or the id of one. */
  static async open(source: SessionSource | string, options: Parameters<typeof Tab.signedIn>[1] = {}) {
    const id = typeof source === "string" ? source : (await client.createSession(source)).id;
    const tab = await Tab.signedIn(`/sessions/${id}/studio`, { viewport: { width: 1440, height: 900 }, ...options });
    await tab.page.locator(".graph[aria-busy=false]").waitFor();
    return new StudioTab(tab);
  }

  get page() {
    return this.tab.page;
  }

  get inspector(): Locator {
    return this.page.getByRole("complementary", { name: "Inspector" });
  }

  /** The document as the server has it. */
  effect(): Promise<Effect> {
    return client.getEffect(this.tab.sessionId);
  }

  async expectInput(node: string, input: string, value: unknown): Promise<void> {
    await expect.poll(async () => (await this.effect()).nodes[node]?.inputs?.[input]).toEqual(value);
  }

  node(name: string): Locator {
    return this.page.locator(`[data-node=${JSON.stringify(name)}]`);
  }

  title(name: string): Locator {
    return this.node(name).locator(".node-name").first();
  }

  output(name: string): Locator {
    return this.node(name).locator('[data-output=""]');
  }

  input(name: string, input: string): Locator {
    return this.node(name).locator(`[data-input="${input}"] .port`).first();
  }

  /** A point of the graph's panel, as fractions of its size. */
  async spot(right: number, down: number): Promise<Place> {
    const { x = 0, y = 0, width = 0, height = 0 } = (await this.page.locator(".graph").boundingBox()) ?? {};
    return { x: x + right * width, y: y + down * height };
  }

  async middleOf(target: Locator | Place): Promise<Place> {
    if ("x" in target) {
      return target;
    }
    const { x = 0, y = 0, width = 0, height = 0 } = (await target.boundingBox()) ?? {};
    return { x: x + width / 2, y: y + height / 2 };
  }

  async drag(from: Locator | Place, to: Locator | Place): Promise<void> {
    const [start, end] = [await this.middleOf(from), await this.middleOf(to)];
    await this.page.mouse.move(start.x, start.y);
    await this.page.mouse.down();
    await this.page.mouse.move(end.x, end.y, { steps: 5 });
    await this.page.mouse.up();
  }

  async dragBy(from: Locator, right: number, down: number): Promise<void> {
    const { x, y } = await this.middleOf(from);
    await this.drag(from, { x: x + right, y: y + down });
  }

  /** Types into whatever has the focus, such as the palette, and presses Enter. */
  async enter(text: string): Promise<void> {
    await this.page.keyboard.insertText(text);
    await this.page.keyboard.press("Enter");
  }

  async add(search: string): Promise<void> {
    await this.page.locator(".graph").press("Tab");
    await this.enter(search);
  }

  /** Types a time into the timeline, which pauses there. */
  async goTo(seconds: number): Promise<void> {
    await this.page.getByLabel("Playhead seconds").click();
    await this.enter(String(seconds));
  }

  async set(label: string, text: string): Promise<void> {
    await this.inspector.getByLabel(label, { exact: true }).click();
    await this.enter(text);
  }
}
