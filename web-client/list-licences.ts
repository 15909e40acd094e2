// Prints, as Markdown, the packages that the pages are built from, and the text of each one's licence.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

interface Locked {
  version: string;
  license?: string;
  dev?: boolean;
  devOptional?: boolean;
}

const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8")) as { packages: Record<string, Locked> };
const rows: string[] = [];
const namesByText = new Map<string, string[]>();

for (const [folder, { version, license, dev, devOptional }] of Object.entries(packages)) {
  if (folder === "" || dev || devOptional) {
    continue;
  }
  const name = folder.replace(/.*node_modules\//, "");
  if (license === undefined) {
    throw new Error(`${name} names no licence.`);
  }
  rows.push(`| \`${name}\` | ${version} | ${license} |`);
  for (const file of readdirSync(folder).filter((it) => /^(licen[cs]e|notice)/i.test(it))) {
    const text = readFileSync(join(folder, file), "utf8").trim();
    namesByText.set(text, [...(namesByText.get(text) ?? []), name]);
  }
}

console.log(["## npm packages", "", "| Package | Version | Licence |", "|---|---|---|", ...rows].join("\n"));
for (const [text, names] of namesByText) {
  console.log(`\n### ${names.join(", ")}\n\n~~~~text\n${text}\n~~~~`);
}
