import { useEffect, useEffectEvent } from "react";
import { useStore } from "../../app/shell/store";
import { showFailure } from "../../app/shell/Toasts";
import type { Point } from "../../sdk";
import { mapValues, own } from "../document/records";
import { useStudio } from "../state/studio";
import { arrange, inOneRow } from "./arrange";
import type { Card, Wire } from "./cards";
import { measure } from "./measures";

const GAP = 60;

/** Finds places for the cards that the document gives none, under those that have one. Gives whether it is at work. */
export function useAutoLayout(cards: readonly Card[], wires: readonly Wire[]): boolean {
  const studio = useStudio();
  useStore(studio.autoPositions);
  const positions = studio.positions();
  const unplaced = cards.filter(({ name }) => !own(positions, name));
  const wanted = JSON.stringify(unplaced.map(({ name }) => name));

  const place = useEffectEvent(async (signal: AbortSignal) => {
    const subgraph = studio.subgraph.get();
    const placed = cards.flatMap((card) => {
      const position = own(positions, card.name);
      return position ? { left: position[0], bottom: position[1] + measure(card).height + GAP } : [];
    });
    const left = placed.length > 0 ? Math.min(...placed.map((it) => it.left)) : GAP;
    const top = placed.length > 0 ? Math.max(...placed.map((it) => it.bottom)) : GAP;
    const found = await arrange(unplaced, wires).catch((error) => {
      showFailure("The graph could not be laid out", error);
      return inOneRow(unplaced, wires);
    });
    if (!signal.aborted) {
      const all = studio.autoPositions.get();
      const moved = mapValues(found, ([x, y]): Point => [x + left, y + top]);
      studio.autoPositions.set({ ...all, [subgraph]: { ...own(all, subgraph), ...moved } });
    }
  });

  useEffect(() => {
    const attempt = new AbortController();
    if (wanted !== "[]") {
      place(attempt.signal);
    }
    return () => attempt.abort();
  }, [wanted]);

  return unplaced.length > 0;
}
