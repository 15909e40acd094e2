import { useEffect } from "react";
import { useOnEvent } from "../../app/session/use-on-event";
import { Store } from "../../app/shell/store";
import type { Presence } from "../../sdk";
import { sortKeys } from "../state/keys";
import { useStudio } from "../state/studio";

export const MAX_NAME_LENGTH = 64;
const MAX_SELECTION = 100;
const INTERVAL_MILLISECONDS = 60;
const NAME_KEY = "embercast.name";
const COLORS = ["#5fd0b4", "#7cc4f5", "#d79cf7", "#f0d567", "#ff9ad5", "#9be07c"];

/** What the others see this person called. */
export const ownName = new Store(localStorage.getItem(NAME_KEY) ?? "");
ownName.subscribe(() => localStorage.setItem(NAME_KEY, ownName.get()));

export function peerColor(id: number): string {
  return COLORS[id % COLORS.length] ?? "";
}

export function peerName(id: number, { name }: Presence): string {
  return name.trim() || `Guest ${id}`;
}

export function usePeers(): [number, Presence][] {
  const { session } = useStudio();
  return [...useOnEvent(session, "peers", () => session.peers)].sort(([a], [b]) => a - b);
}

/** The colour of someone else who has selected the thing. */
export function usePeerColor(name: string): string | undefined {
  const { session, subgraph } = useStudio();
  return useOnEvent(session, "peers", () => {
    for (const [id, presence] of session.peers) {
      if (presence.subgraph === subgraph.get() && presence.selection.includes(name)) {
        return peerColor(id);
      }
    }
    return undefined;
  });
}

/** Tells the others this person's name, selection and pointer. */
export function useSharedPresence(): void {
  const { session, subgraph, selection, pointer } = useStudio();
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const send = () => {
      timer = undefined;
      const [x, y] = pointer.get() ?? [];
      session.setPresence({
        name: ownName.get().slice(0, MAX_NAME_LENGTH),
        subgraph: subgraph.get(),
        selection: sortKeys(selection.get()).names.slice(0, MAX_SELECTION),
        pointer: x === undefined ? undefined : { x, y },
      });
    };
    const sendSoon = () => {
      timer ??= setTimeout(send, INTERVAL_MILLISECONDS);
    };
    const stops = [ownName, subgraph, selection].map((store) => store.subscribe(sendSoon));
    stops.push(pointer.subscribe(() => session.peers.size > 0 && sendSoon()));
    send();
    return () => {
      clearTimeout(timer);
      // The connection may live on in the viewer.
      session.setPresence({ name: ownName.get().slice(0, MAX_NAME_LENGTH) });
      for (const stop of stops) {
        stop();
      }
    };
  }, [session, subgraph, selection, pointer]);
}
