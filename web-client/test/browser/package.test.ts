import { execFile } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { build } from "vite";
import { beforeAll, expect, inject, test } from "vitest";
import type { Effect } from "../../src/sdk";
import { REPOSITORY } from "../support/server-process";
import { signInLink, Tab } from "./tab";

const { folder: project, origin: site } = inject("otherSite");
const WEB_CLIENT = join(REPOSITORY, "web-client");
const server = { url: new URL(signInLink).origin, token: new URL(signInLink).searchParams.get("token") };
const OUTCOME = { born: 25, particles: 25, drawCalls: 1, heatMap: [236, 512], frame: [48, 32] };

async function run(command: string, ...words: string[]): Promise<string> {
  const done = await promisify(execFile)(command, words, { cwd: project }).catch(({ stdout, stderr }) => {
    throw new Error(`${command} failed.\n${stdout}${stderr}`);
  });
  return done.stdout.trim();
}

/** As `npm install` would, but with this checkout's copies of its dependencies, so that no registry is asked. */
async function install(): Promise<void> {
  const archive = await run("npm", "pack", "--silent", join(WEB_CLIENT, "sdk"));
  const installed = join(project, "node_modules/embercast");
  mkdirSync(installed, { recursive: true });
  await run("tar", "-xf", archive, "-C", installed, "--strip-components=1");
  for (const name of Object.keys(JSON.parse(readFileSync(join(installed, "package.json"), "utf8")).dependencies)) {
    mkdirSync(dirname(join(project, "node_modules", name)), { recursive: true });
    symlinkSync(join(WEB_CLIENT, "node_modules", name), join(project, "node_modules", name));
  }
}

/** Each node of each example, as a call that the types must allow. */
function examplesAsCalls(): string {
  const folder = join(REPOSITORY, "examples");
  const calls = readdirSync(folder)
    .filter((name) => name.endsWith(".json"))
    .flatMap((name) => {
      const { nodes = {}, subgraphs = {} } = JSON.parse(readFileSync(join(folder, name), "utf8")) as Partial<Effect>;
      return Object.values(nodes).filter(({ type }) => !(type in subgraphs));
    })
    .map(({ type, inputs = {} }) => `new Graph().add("${type}", ${JSON.stringify(inputs)});`);
  expect(calls.length).toBeGreaterThan(100);
  return ['import { Graph } from "embercast";', ...calls].join("\n");
}

beforeAll(async () => {
  await install();
  cpSync(join(WEB_CLIENT, "test/outside"), project, { recursive: true });
  writeFileSync(join(project, "package.json"), '{"type": "module"}');
  writeFileSync(join(project, "examples.ts"), examplesAsCalls());
  const options = ["--strict", "--module", "nodenext", "--target", "es2023"];
  await run(join(WEB_CLIENT, "node_modules/.bin/tsc"), ...options, "story.ts", "mistakes.ts", "examples.ts");
}, 180_000);

test("the package builds, edits, drives and renders an effect in Node, and lets the program end", async () => {
  const program = `import "embercast/player"; import { story } from "./story.js";
    console.log(JSON.stringify(await story(${JSON.stringify(server)})));`;
  expect(JSON.parse(await run(process.execPath, "--input-type=module", "-e", program))).toEqual(OUTCOME);
});

test("the same program runs in a page on another origin", async () => {
  const main = 'import "embercast/player"; import { story } from "./story.js"; window.story = story;';
  writeFileSync(join(project, "index.html"), `<script type="module">${main}</script>`);
  await build({ root: project, base: "./", configFile: false, logLevel: "warn" });
  const { page } = await Tab.open(`${site}/dist/index.html`);
  expect(await page.evaluate(`story(${JSON.stringify(server)})`)).toEqual(OUTCOME);
  expect(await page.evaluate('"session" in document.createElement("embercast-player")')).toBe(true);
});
