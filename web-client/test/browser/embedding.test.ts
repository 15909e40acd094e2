import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { plainEffect } from "./effects";
import { client, signInLink, Tab } from "./tab";

const site = inject("otherSite");

function embed(link: string, origin = site.origin): Promise<Tab> {
  const page = `<!doctype html>
    <meta http-equiv="Content-Security-Policy" content="style-src 'none'">
    <embercast-player src="${link}"></embercast-player>
    <script src="${new URL(signInLink).origin}/embercast-player.js"></script>`;
  writeFileSync(join(site.folder, "embed.html"), page);
  return Tab.open(`${origin}/embed.html`, { viewport: { width: 336, height: 240 } });
}

const messageOf = ({ page }: Tab) => page.locator("embercast-player p").textContent();

test("a page on an allowed origin shows a session by its link, until the link is revoked", async () => {
  const { id } = await client.createSession({ effect: plainEffect("#20c040") });
  const link = await client.links(id).create({ role: "view" });
  const tab = await embed(link.url);
  await tab.waitForColor([0x20, 0xc0, 0x40]);
  expect(await tab.canvas.boundingBox()).toMatchObject({ width: 320, height: 180 });
  expect(await messageOf(tab)).toBe("");

  const element = await tab.page.locator("embercast-player").elementHandle();
  await element?.evaluate((it) => it.remove());
  await expect.poll(async () => (await client.getSession(id)).viewers).toBe(0);
  await element?.evaluate((it) => document.body.append(it));
  await tab.waitForPicture();

  await client.links(id).revoke(link.id);
  await expect.poll(() => messageOf(tab)).toContain("This link has ended");
});

test("a page on any other origin is told what it lacks, and so is one with no link", async () => {
  const { id } = await client.createSession({ effect: plainEffect("#20c040") });
  const { url } = await client.links(id).create({ role: "device" });
  const tab = await embed(url, site.origin.replace("127.0.0.1", "localhost"));
  await expect.poll(() => messageOf(tab)).toContain("--allow-origin");

  await tab.page.locator("embercast-player").evaluate((it) => it.setAttribute("src", "sparks"));
  expect(await messageOf(tab)).toContain("not a link to a session");
});
