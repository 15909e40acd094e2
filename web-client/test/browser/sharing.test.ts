import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { plainEffect } from "./effects";
import { GREEN, PURPLE } from "./pixels";
import { client, Tab } from "./tab";

/** Presses something that makes the browser download a file, and gives the file. */
async function download(tab: Tab, press: () => Promise<void>): Promise<{ name: string; content: Buffer }> {
  const [file] = await Promise.all([tab.page.waitForEvent("download"), press()]);
  return { name: file.suggestedFilename(), content: await readFile(await file.path()) };
}

test("a guest with a link watches, edits only when allowed, and is shown out when it is revoked", async () => {
  const owner = await Tab.showing(plainEffect("#a030c0"));
  await owner.press("Share");
  await owner.press("Create link");
  const guest = await Tab.open(await owner.page.getByLabel("Can view").inputValue());

  await guest.waitForColor(PURPLE);
  await guest.page.getByText("View only").waitFor();
  expect(guest.page.url()).not.toContain("token");
  expect(await guest.page.getByLabel("Fill hex code").isDisabled()).toBe(true);
  expect(await guest.page.evaluate(async () => (await fetch("/api/v1/sessions")).status)).toBe(403);

  await owner.press("Revoke");
  await expect.poll(() => guest.text()).toContain("was revoked");

  const link = await client.links(owner.sessionId).create({ role: "edit" });
  await guest.page.goto(link.url.replace("/studio", ""));
  await guest.type("Fill hex code", "#208040");
  await owner.waitForColor(GREEN);
});

test("a version comes back, a still is rendered, and the effect's zip opens again", async () => {
  const tab = await Tab.showing(plainEffect("#a030c0"));
  const { page, sessionId } = tab;
  await tab.press("Versions");
  await tab.type("Name", "<b>Purple</b>");
  await page.getByText("<b>Purple</b>").waitFor();
  await page.keyboard.press("Escape");
  await tab.type("Fill hex code", "#208040");
  await tab.waitForColor(GREEN);

  await tab.press("Versions");
  await tab.press("Restore <b>Purple</b>");
  await tab.waitForColor(PURPLE);

  await tab.press("Export");
  await page.getByLabel("Width").fill("48");
  await page.getByLabel("Height").fill("27");
  const still = await download(tab, () => tab.press("Render"));
  expect([still.name, still.content.readUInt32BE(16), still.content.readUInt32BE(20)]).toEqual(["Plain.png", 48, 27]);

  await page.getByLabel("Movie").check();
  await page.getByLabel("Duration").fill("100");
  await tab.press("Render");
  await tab.press("Cancel Plain.mp4");
  await expect.poll(() => client.exports(sessionId).list()).toMatchObject([{ format: "png" }]);

  await page.getByLabel("Effect", { exact: true }).check();
  const zip = await download(tab, () => page.getByRole("link", { name: "Zip" }).click());
  await tab.pick(zip.name, zip.content);
  await expect.poll(() => tab.sessionId).not.toBe(sessionId);
  expect(await client.getEffect(tab.sessionId)).toEqual(await client.getEffect(sessionId));
});
