import type { Completion, CompletionSource } from "@codemirror/autocomplete";
import { StreamLanguage } from "@codemirror/language";
import { quoteName } from "../document/formulas";
import { namesIn, OUTPUT } from "../document/graphs";
import { offerOf } from "../operations/workspace";
import type { Studio } from "../state/studio";

export const formulaLanguage = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?/)) {
      return "number";
    }
    if (stream.match(/^(#\w*|"[^"]*"?|'[^']*'?)/)) {
      return "string";
    }
    if (stream.match(/^([\p{L}_][\p{L}\p{M}\p{N}_]*|`[^`]*`?)/u)) {
      return stream.peek() === "(" ? "variableName.function" : "variableName";
    }
    stream.next();
    return "operator";
  },
});

/** Offers the document's names, the built-in names and the catalogue's functions. */
export function formulaCompletions(studio: Studio): CompletionSource {
  return (context) => {
    const word = context.matchBefore(/(?<![\p{L}\p{N}_#.])[\p{L}_][\p{L}\p{N}_.]*/u);
    if (!word && !context.explicit) {
      return null;
    }
    const workspace = studio.workspace.get();
    const names = [...new Set([...namesIn(workspace.graph), ...namesIn(workspace.effect)])].filter(
      (it) => it !== OUTPUT,
    );
    const own = names.flatMap((name): Completion[] => {
      const { type, node } = offerOf(workspace, name);
      const members = (node?.outputs.slice(1) ?? []).map((it) => ({
        label: `${quoteName(name)}.${it.name}`,
        detail: it.type,
      }));
      return node?.canBeMuted ? [] : [{ label: name, apply: quoteName(name), detail: type, boost: 2 }, ...members];
    });
    const builtIns = Object.entries({ ...studio.insights.builtIns.get(), pi: "float" }).map(([label, detail]) => ({
      label,
      detail,
      boost: 1,
    }));
    const functions = workspace.catalogue.all
      .filter(({ kind }) => kind === "function")
      .map(({ type, inputs, summary }) => ({
        label: type,
        detail: `(${inputs.map(({ name }) => name).join(", ")})`,
        info: summary,
        apply: `${quoteName(type)}(${inputs.length === 0 ? ")" : ""}`,
      }));
    return {
      from: word?.from ?? context.pos,
      options: [...own, ...builtIns, ...functions],
      validFor: /^[\p{L}\p{N}_.]*$/u,
    };
  };
}
