import { afterAll, beforeAll, expect, onTestFailed, test } from "vitest";
import { ServerProcess } from "../support/server-process";
import { plainEffect } from "./effects";
import { GREEN } from "./pixels";
import { Tab } from "./tab";

const server = new ServerProcess();

beforeAll(() => server.start().then(() => undefined));
afterAll(() => server.close());

test("the picture outlives a killed worker and a killed server, and no edit is lost", async () => {
  onTestFailed(() => console.error(`The server logged:\n${server.log}`));
  const tab = await Tab.showing(plainEffect("#a030c0"), { link: server.link });
  await tab.type("Fill hex code", "#208040");
  await tab.waitForColor(GREEN);

  const workers = server.workerPids();
  expect(workers).not.toHaveLength(0);
  for (const pid of workers) {
    process.kill(pid, "SIGKILL");
  }
  // More than can have been on their way.
  await tab.waitForMoreFrames(20);
  await tab.waitForColor(GREEN);

  await server.kill("SIGKILL");
  await expect.poll(() => tab.text()).toContain("No connection to the server");
  await tab.type("Fill hex code", "#c08020");
  await server.start();

  await tab.waitForColor([0xc0, 0x80, 0x20]);
  expect(await tab.text()).not.toContain("No connection");
  expect((await server.client.getEffect(tab.sessionId)).parameters?.fill?.value).toBe("#c08020");
});
