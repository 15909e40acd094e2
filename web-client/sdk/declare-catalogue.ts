import type { NodeType, Port } from "../src/sdk";

/** The declarations that stand in the package for `src/sdk/graph/catalogue.ts`. */
export function declareCatalogue(types: readonly NodeType[]): string {
  const kinds = new Set(types.map(({ kind }) => kind));
  const entries = types.flatMap((type) => declareType(type, kinds));
  const lines = ['import type { TakenBy, Wired } from "./values";', ...block("export interface NodeTypes", entries)];
  return `${lines.join("\n")}\n`;
}

function declareType({ type, kind, summary, inputs, outputs }: NodeType, kinds: ReadonlySet<string>): string[] {
  const own = outputs.find(({ name }) => name === "")?.type ?? "node";
  const members = inputs.flatMap((port) => [
    ...comment(describe(port)),
    `${quote(port.name)}?: ${takes(port, kinds)};`,
  ]);
  if (type === "glsl") {
    members.push("/** The inputs that its code declares. */", "[name: string]: unknown;");
  }
  const others = outputs
    .filter(({ name }) => name !== "")
    .flatMap((output) => [...comment(output.summary), `${quote(output.name)}: ${quote(output.type)};`]);
  return [
    ...comment(summary),
    ...block(`${quote(type)}:`, [
      // An empty type would take any object.
      ...(members.length > 0 ? block("inputs:", members) : ["inputs: Record<string, never>;"]),
      `lists: ${union(inputs.filter((port) => port.type === "list").map(({ name }) => name))};`,
      `gives: ${quote(own === "node" ? `${kind} node` : own)};`,
      ...block("outputs:", others),
    ]),
  ];
}

function takes({ type, options = [], kinds: wanted = [], alsoTakes = [] }: Port, kinds: ReadonlySet<string>): string {
  const nodes = (words: readonly string[]) => `Wired<${union(words.map((kind) => `${kind} node`))}>`;
  switch (type) {
    case "choice":
      return `${union(options)} | Wired<"choice" | "text" | "any">`;
    case "node":
      return nodes(wanted);
    case "list":
      return `readonly ${nodes(wanted)}[]`;
    default: {
      const otherKinds = alsoTakes.filter((word) => kinds.has(word));
      // A choice is taken as the text that it is. A word such as `text` may name both a type and a kind.
      const otherTypes = alsoTakes.filter((word) => word === "text" || !(kinds.has(word) || word === "choice"));
      return [`TakenBy<${union([type, ...otherTypes])}>`, ...(otherKinds.length > 0 ? [nodes(otherKinds)] : [])].join(
        " | ",
      );
    }
  }
}

function describe({ summary, default: initial }: Port): string {
  return [summary, initial !== null && `@default ${JSON.stringify(initial)}`].filter(Boolean).join(" ");
}

function block(head: string, lines: readonly string[]): string[] {
  return [`${head} {`, ...lines.map((line) => `  ${line}`), "}"];
}

function comment(text: string | undefined): string[] {
  return text ? [`/** ${text.replaceAll("*/", "* /")} */`] : [];
}

function union(words: readonly string[]): string {
  return words.map(quote).join(" | ") || "never";
}

function quote(word: string): string {
  return JSON.stringify(word);
}
