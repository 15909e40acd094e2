import { showNotice } from "../../app/shell/Toasts";
import { OUTPUT } from "../document/graphs";
import { effectText } from "../document/json-text";
import { own } from "../document/records";
import { readFragment } from "../operations/clipboard";
import { formulaToWatch, watch } from "../watches/watching";
import {
  addNote,
  copySelected,
  duplicateSelected,
  mutableSelected,
  pasteFragment,
  removeSelected,
  selectAll,
  selectedNames,
  shiftSelected,
  toggleMuted,
} from "./actions";
import type { Studio } from "./studio";

/** Something that the graph's menu and its keys both do. */
export interface Command {
  readonly label: string;
  /** As {@link chordOf} writes them. The first is shown. */
  readonly keys: readonly string[];
  /** The browser's own event for these keys does it, since only that may reach the clipboard everywhere. */
  readonly isNative?: boolean;
  readonly isForViewers?: boolean;
  readonly applies?: (studio: Studio) => boolean;
  readonly run: (studio: Studio) => void;
}

const hasSelection = (studio: Studio) => studio.selection.get().size > 0;
const hasNames = (studio: Studio) => selectedNames(studio).length > 0;
const hasBlocks = (studio: Studio) => mutableSelected(studio).length > 0;

function popUp(studio: Studio, kind: "palette" | "collapse"): void {
  studio.popup.set(studio.canvas && { kind, at: studio.canvas.focusPoint() });
}

function selectedSubgraph(studio: Studio): string | undefined {
  const { graph, catalogue } = studio.workspace.get();
  const type = own(graph.nodes, selectedNames(studio)[0] ?? "")?.type;
  return type !== undefined && catalogue.isSubgraph(type) ? type : undefined;
}

/** The text may come from anywhere, so the server checks its shape first. Its wires may well lead outside it. */
export function pasteText(studio: Studio, text: string): void {
  studio.attempt(() => {
    const effect = readFragment(text);
    void studio.session.tryEdits([{ replaceEffect: { effect } }]).then((problems) => {
      const fault = problems?.find(({ node, code }) => !node && code !== "unknown-name");
      if (fault) {
        showNotice(`That cannot be pasted. ${fault.message}`);
      } else {
        studio.attempt(() => pasteFragment(studio, effect));
      }
    });
  });
}

async function throughClipboard(use: (clipboard: Clipboard) => Promise<void>): Promise<void> {
  try {
    await use(navigator.clipboard);
  } catch {
    showNotice("The browser keeps the clipboard from this menu. The keys for copy and paste still work.");
  }
}

export const COMMANDS: readonly Command[] = [
  { label: "Add node", keys: ["Tab", "Shift+A"], run: (studio) => popUp(studio, "palette") },
  { label: "Add note", keys: ["C"], run: addNote },
  {
    label: "Rename",
    keys: ["F2"],
    applies: (studio) => selectedNames(studio).filter((name) => name !== OUTPUT).length === 1,
    run: (studio) => studio.renaming.set(selectedNames(studio)[0]),
  },
  { label: "Mute or unmute", keys: ["M"], applies: hasBlocks, run: (studio) => toggleMuted(studio) },
  {
    label: "Watch",
    keys: ["W"],
    isForViewers: true,
    applies: (studio) => selectedNames(studio).some((name) => formulaToWatch(studio, name)),
    run: (studio) => watch(studio, selectedNames(studio)),
  },
  { label: "Move block up", keys: ["Alt+ArrowUp"], applies: hasBlocks, run: (studio) => shiftSelected(studio, -1) },
  { label: "Move block down", keys: ["Alt+ArrowDown"], applies: hasBlocks, run: (studio) => shiftSelected(studio, 1) },
  { label: "Duplicate", keys: ["Ctrl+D"], applies: hasSelection, run: duplicateSelected },
  {
    label: "Copy",
    keys: ["Ctrl+C"],
    isNative: true,
    isForViewers: true,
    applies: hasSelection,
    run: (studio) => throughClipboard((clipboard) => clipboard.writeText(effectText(copySelected(studio) ?? {}))),
  },
  {
    label: "Paste",
    keys: ["Ctrl+V"],
    isNative: true,
    run: (studio) => throughClipboard(async (clipboard) => pasteText(studio, await clipboard.readText())),
  },
  { label: "Delete", keys: ["Delete", "Backspace"], applies: hasSelection, run: removeSelected },
  {
    label: "Collapse into a sub-graph",
    keys: ["Ctrl+G"],
    applies: (studio) => hasNames(studio) && !studio.subgraph.get(),
    run: (studio) => popUp(studio, "collapse"),
  },
  {
    label: "Open sub-graph",
    keys: ["Enter"],
    isForViewers: true,
    applies: (studio) => selectedSubgraph(studio) !== undefined,
    run: (studio) => studio.open(selectedSubgraph(studio) ?? ""),
  },
  {
    label: "Leave sub-graph",
    keys: ["Shift+Enter"],
    isForViewers: true,
    applies: (studio) => studio.subgraph.get() !== "",
    run: (studio) => studio.open(""),
  },
  { label: "Select all", keys: ["Ctrl+A"], isForViewers: true, run: selectAll },
  {
    label: "Zoom to selection",
    keys: ["F"],
    isForViewers: true,
    run: (studio) => studio.canvas?.show(selectedNames(studio)),
  },
  { label: "Arrange all", keys: ["Shift+L"], run: (studio) => studio.canvas?.arrange() },
];

export function commandsFor(studio: Studio): Command[] {
  return COMMANDS.filter((it) => (it.isForViewers || !studio.isReadOnly) && (it.applies?.(studio) ?? true));
}

/** Such as `Ctrl+Shift+Z`. A Mac's Command key counts as Ctrl. */
export function chordOf(event: Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey">): string {
  const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
  const held = [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && "Shift"].filter(Boolean);
  return [...held, key.length === 1 ? key.toUpperCase() : key].join("+");
}

/** Whether keys that are pressed there write text. */
export function isTextEntry(target: EventTarget | null): boolean {
  const fields = "textarea, [contenteditable=true], input:not([type=checkbox], [type=range], [readonly])";
  return target instanceof Element && target.matches(fields);
}
