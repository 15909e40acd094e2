import { useEffect } from "react";
import { Store, useStore } from "./store";

const path = new Store(location.pathname);
addEventListener("popstate", () => path.set(location.pathname));

export function usePath(): string {
  return useStore(path);
}

export function navigate(to: string): void {
  if (to !== location.pathname) {
    history.pushState(null, "", to);
    scrollTo(0, 0);
    path.set(to);
  }
}

export function sessionPage(id: string): string {
  return `/sessions/${encodeURIComponent(id)}`;
}

export function useTitle(title?: string): void {
  useEffect(() => {
    document.title = title ? `${title} · Embercast` : "Embercast";
  }, [title]);
}
