import { useCallback, useEffect, useRef, useState } from "react";

export interface List<Item> {
  /** Undefined until the first answer. A later failure keeps the last one. */
  items?: Item[];
  error?: unknown;
  reload(): void;
}

/** Loads a list, and again whenever the user comes back to the window. */
export function useList<Item>(load: () => Promise<Item[]>): List<Item> {
  const [state, setState] = useState<Omit<List<Item>, "reload">>({});
  const newestCall = useRef(0);
  const reload = useCallback(async () => {
    const call = ++newestCall.current;
    const outcome = await load().then(
      (items) => ({ items, error: undefined }),
      (error: unknown) => ({ error }),
    );
    if (call === newestCall.current) {
      setState((before) => ({ ...before, ...outcome }));
    }
  }, [load]);

  useEffect(() => {
    void reload();
    addEventListener("focus", reload);
    return () => removeEventListener("focus", reload);
  }, [reload]);

  return { ...state, reload };
}
