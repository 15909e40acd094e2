import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { Annotation, EditorState, type Extension, Transaction } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { useEffect, useEffectEvent, useRef } from "react";

interface Props {
  label: string;
  text: string;
  /** Read once. */
  extensions(): Extension;
  onType?(text: string): void;
  autoFocus?: boolean;
  /** Words whose last place in the text is at the top at first. */
  startAt?: string;
}

const FROM_OUTSIDE = Annotation.define<boolean>();

const HIGHLIGHTS = HighlightStyle.define([
  { tag: [tags.number, tags.bool, tags.null], color: "#f0d567" },
  { tag: tags.string, color: "#9be07c" },
  { tag: [tags.propertyName, tags.function(tags.variableName), tags.standard(tags.variableName)], color: "#7cc4f5" },
  { tag: [tags.keyword, tags.typeName, tags.meta], color: "#d79cf7" },
  { tag: [tags.comment, tags.operator], color: "#9aa1ad" },
]);

/** CodeMirror, showing `text`. Without `onType` it can only be read. */
export function CodeEditor({ label, text, extensions, onType, autoFocus, startAt }: Props) {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const typed = useEffectEvent((now: string) => onType?.(now));
  const create = useEffectEvent(() => {
    const editor = new EditorView({
      parent: host.current ?? undefined,
      doc: text,
      scrollTo: startAt ? EditorView.scrollIntoView(Math.max(text.lastIndexOf(startAt), 0), { y: "start" }) : undefined,
      selection: autoFocus ? { anchor: Math.min(1, text.length), head: text.length } : undefined,
      extensions: [
        extensions(),
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        syntaxHighlighting(HIGHLIGHTS),
        EditorView.theme({}, { dark: true }),
        EditorState.readOnly.of(!onType),
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((it) => it.annotation(FROM_OUTSIDE))) {
            typed(state.doc.toString());
          }
        }),
      ],
    });
    if (autoFocus) {
      editor.focus();
    }
    return editor;
  });

  useEffect(() => {
    const editor = create();
    view.current = editor;
    return () => editor.destroy();
  }, []);

  useEffect(() => {
    const old = view.current?.state.doc.toString() ?? text;
    if (old !== text) {
      const annotations = [FROM_OUTSIDE.of(true), Transaction.addToHistory.of(false)];
      view.current?.dispatch({ changes: smallestChange(old, text), annotations });
    }
  }, [text]);

  return <div ref={host} className="code" />;
}

/** So that the cursor and the scroll stay where they are when a colleague changes another line. */
function smallestChange(old: string, text: string) {
  const shortest = Math.min(old.length, text.length);
  let [from, tail] = [0, 0];
  while (from < shortest && old[from] === text[from]) {
    from++;
  }
  while (tail < shortest - from && old.at(-1 - tail) === text.at(-1 - tail)) {
    tail++;
  }
  return { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
}
