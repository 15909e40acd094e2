// Builds the npm package into dist/, with the types of the catalogue that this checkout compiles.
import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { declareCatalogue } from "./declare-catalogue";

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

const catalogue = execFileSync(here("../../embercast"), ["nodes"], {
  encoding: "utf8",
  maxBuffer: 1 << 26,
  stdio: ["ignore", "pipe", "inherit"],
});
rmSync(here("dist"), { recursive: true, force: true });
execFileSync(here("../node_modules/.bin/tsc"), ["-p", here(".")], { stdio: "inherit" });
writeFileSync(here("dist/sdk/graph/catalogue.d.ts"), declareCatalogue(JSON.parse(catalogue)));
copyFileSync(here("../../LICENSE"), here("LICENSE"));

// The source's imports are written for a bundler. Node wants their endings.
for (const name of readdirSync(here("dist"), { recursive: true, encoding: "utf8" })) {
  if (/\.[jt]s$/.test(name)) {
    const file = here(`dist/${name}`);
    writeFileSync(file, readFileSync(file, "utf8").replace(/((?:from |import\()"\.\.?\/[^"]+)"/g, '$1.js"'));
  }
}
