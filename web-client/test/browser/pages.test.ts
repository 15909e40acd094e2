import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { plainEffect } from "./effects";
import { GREEN } from "./pixels";
import { client, Tab } from "./tab";

const MARKUP = '<img src=x onerror="throw 1"><b>&amp;</b>';

test("the home page shows the examples, and opens one", async () => {
  const tab = await Tab.signedIn("/");
  const sparks = tab.page.getByRole("region", { name: "Examples" }).getByRole("button", { name: /^Sparks/ });
  const thumbnail = tab.page.locator(".thumbnail img").first();
  await expect.poll(() => thumbnail.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBe(480);

  await sparks.click();
  await tab.waitForPicture();
  await tab.page.goBack();

  await tab.page.locator(`a[href$="${(await client.listSessions())[0]?.id}"]`).waitFor();
});

test("a bad file gets its reason, and the session carries on", async () => {
  const tab = await Tab.showing(plainEffect("#a030c0"));
  const { sessionId } = tab;
  const alert = () => tab.page.getByRole("alert").innerText();

  await tab.pick("smoke.vdb", Buffer.from("These words are no volume."));
  await expect.poll(alert).toMatch(/Could not open smoke\.vdb\s+\S+/);
  await tab.pick("cut.json", Buffer.from('{\n"format": 1,\n"nodes": {'));
  await expect.poll(alert).toMatch(/Could not open cut\.json.*line 3/is);
  await tab.pick("typo.json", Buffer.from('{"format": 1, "nodes": {"fall": {"type": "gravty"}}}'));
  await expect.poll(alert).toMatch(/gravty.*gravity/s);

  await tab.waitForMoreFrames(3);
  expect(tab.sessionId).toBe(sessionId);
});

test("an effect saved as UTF-16, with a comment, opens like a clean one", async () => {
  const tab = await Tab.signedIn("/");
  const text = `\ufeff// Größe\r\n${JSON.stringify({ ...plainEffect("#208040"), name: "Größe" })}`;

  await tab.pick("notepad.json", Buffer.from(text, "utf16le"));

  await tab.waitForColor(GREEN);
  expect(await tab.page.title()).toBe("Größe · Embercast");
});

test("markup stays text as a session is duplicated, renamed and deleted, which ends it for its viewers", async () => {
  const viewer = await Tab.showing({
    format: 1,
    name: MARKUP,
    parameters: { mode: { type: "choice", value: MARKUP, options: [MARKUP], label: MARKUP } },
    nodes: {},
  });
  await viewer.pick(`${MARKUP.replace("/", "")}.vdb`, Buffer.from("No volume."));
  await viewer.page.getByRole("alert").getByText("<img src=x").first().waitFor();
  const home = await Tab.signedIn("/");
  await home.page.getByRole("link", { name: MARKUP }).waitFor();

  expect(await viewer.page.getByRole("heading", { level: 1 }).innerText()).toBe(MARKUP);
  expect(await viewer.page.getByRole("combobox", { name: MARKUP }).inputValue()).toBe(MARKUP);
  for (const { page } of [viewer, home]) {
    expect(await page.locator("b, img[src=x]").count()).toBe(0);
  }

  await home.press(`Duplicate ${MARKUP}`);
  await home.press(`Rename ${MARKUP} copy`);
  await home.type("Name", "Second");
  await home.page.getByRole("link", { name: "Second" }).waitFor();

  await home.press(`Delete ${MARKUP}`);
  await home.press("Delete");
  await home.page.getByRole("link", { name: MARKUP }).waitFor({ state: "detached" });
  await expect.poll(() => viewer.text()).toContain("This session is not here");
  await viewer.page.reload();
  await expect.poll(() => viewer.text()).toContain("This session is not here");
});

test("the viewer loads under 150 kB of compressed script", async () => {
  const { id } = await client.createSession({ effect: plainEffect("#208040") });
  const tab = await Tab.signedIn(`/sessions/${id}`);
  await tab.waitForPicture();

  const scripts = await tab.page.evaluate(() => {
    const urls = performance.getEntriesByType("resource").map(({ name }) => name);
    return Promise.all(urls.filter((url) => url.endsWith(".js")).map(async (url) => (await fetch(url)).text()));
  });

  expect(scripts).not.toHaveLength(0);
  expect(scripts.reduce((bytes, script) => bytes + gzipSync(script).length, 0)).toBeLessThan(150_000);
});
