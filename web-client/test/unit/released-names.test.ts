import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";

const SDK = new URL("../../src/sdk/", import.meta.url);
const RELEASED = new URL("../../../compatibility/names/sdk.txt", import.meta.url);
const ENTRIES = { embercast: "index.ts", "embercast/browser": "browser/index.ts" };

// TypeScript has no stable API for reading types, but the formatter gives each declaration one layout.
const MEMBER = /^ {2}(?:(?:readonly|get|set|async|static|override) )*(\w+)[?(<:]/gm;
const read = (name: string) => readFileSync(new URL(name, SDK), "utf8");

function membersOf(type: string, source: string): string[] {
  const declaration = new RegExp(
    `^export (?:abstract class|class|interface) ${type}\\b([^]*?) \\{\\n([^]*?)^\\}`,
    "m",
  ).exec(source);
  const parent = /(?:^|>) extends (\w+)/.exec(declaration?.[1] ?? "")?.[1];
  const own = [...(declaration?.[2] ?? "").matchAll(MEMBER)].map(([, name]) => name ?? "");
  return parent === undefined ? own : [...own, ...membersOf(parent, everySource())];
}

function everySource(): string {
  const names = readdirSync(SDK, { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => name.endsWith(".ts"))
    .map(read)
    .join("\n");
}

function exportsOf(entry: string): string[] {
  return [...read(entry).matchAll(/^export (?:type )?\{([^}]*)\} from "(.*)";/gm)].flatMap(([, list = "", path]) => {
    const source = read(new URL(`${path}.ts`, new URL(entry, SDK)).href);
    const names = list.replaceAll(/\btype |\w+ as /g, "").match(/\w+/g) ?? [];
    return names.flatMap((name) => [name, ...membersOf(name, source).map((member) => `${name}.${member}`)]);
  });
}

test("the package keeps its released exports and their members", () => {
  const present = new Set(
    Object.entries(ENTRIES).flatMap(([name, entry]) => exportsOf(entry).map((member) => `${name} ${member}`)),
  );
  const released = () => readFileSync(RELEASED, "utf8").split("\n").filter(Boolean);

  expect(released().filter((name) => !present.has(name))).toEqual([]);
  if (process.env.EMBERCAST_UPDATE_NAMES) {
    writeFileSync(RELEASED, `${[...present].sort().join("\n")}\n`);
  }
  expect(released()).toContain("embercast LiveSession.on");
});
