import { type KeyboardEvent, type RefObject, useEffect, useRef } from "react";
import type { Point } from "../../sdk";
import { effectText } from "../document/json-text";
import { copySelected, nudgeSelected, removeSelected } from "../state/actions";
import { chordOf, commandsFor, isTextEntry, pasteText } from "../state/commands";
import { useStudio } from "../state/studio";

const NUDGES = new Map<string, Point>([
  ["ArrowLeft", [-20, 0]],
  ["ArrowRight", [20, 0]],
  ["ArrowUp", [0, -20]],
  ["ArrowDown", [0, 20]],
]);

/** Gives the graph's handler of keys, and takes the clipboard's events while the graph has the focus. */
export function useGraphKeys(element: RefObject<HTMLElement | null>): (event: KeyboardEvent) => void {
  const studio = useStudio();
  const lastKey = useRef("");

  useEffect(() => {
    const handle = (event: ClipboardEvent) => {
      const focused = document.activeElement;
      if (!element.current?.contains(focused) || isTextEntry(focused)) {
        return;
      }
      event.preventDefault();
      const fragment = event.type === "paste" ? undefined : copySelected(studio);
      if (event.type === "paste") {
        pasteText(studio, event.clipboardData?.getData("text/plain") ?? "");
      } else if (fragment) {
        event.clipboardData?.setData("text/plain", effectText(fragment));
      }
      if (event.type === "cut") {
        removeSelected(studio);
      }
    };
    const lifetime = new AbortController();
    for (const type of ["copy", "cut", "paste"] as const) {
      document.addEventListener(type, handle, { signal: lifetime.signal });
    }
    return () => lifetime.abort();
  }, [studio, element]);

  return (event) => {
    const chord = chordOf(event);
    const isOnSurface = event.target === event.currentTarget;
    // Tab must not trap those who use only the keyboard.
    const leaves = chord === "Tab" && (lastKey.current === "Escape" || !isOnSurface);
    const isForControl =
      !isOnSurface && (chord === "Enter" || NUDGES.has(chord) || (event.target as Element).matches("select"));
    lastKey.current = isOnSurface ? chord : "";
    if (leaves && isOnSurface) {
      // Past the cards' own controls, which may be thousands, and which the inspector has too.
      event.preventDefault();
      element.current?.querySelector<HTMLElement>(".graph-tools button")?.focus();
    }
    if (leaves || isForControl || isTextEntry(event.target)) {
      return;
    }
    const command = commandsFor(studio).find(({ keys, isNative }) => keys.includes(chord) && !isNative);
    const nudge = NUDGES.get(chord);
    if (command) {
      command.run(studio);
    } else if (nudge) {
      nudgeSelected(studio, nudge);
    } else if (chord === "Escape") {
      studio.select([]);
    } else {
      return;
    }
    event.preventDefault();
  };
}
