import { useCallback, useSyncExternalStore } from "react";

interface Source<Name> {
  on(name: Name, listener: () => void): () => void;
}

/** Reads a value from a session or a player, and renders again when the event has changed it. */
export function useOnEvent<Name extends string, Value>(
  source: Source<NoInfer<Name>> | undefined,
  name: Name,
  read: () => Value,
): Value {
  const subscribe = useCallback((notify: () => void) => source?.on(name, notify) ?? (() => {}), [source, name]);
  return useSyncExternalStore(subscribe, read);
}
