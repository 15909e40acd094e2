import { CircleAlert, Info, X } from "lucide-react";
import type { ReactNode } from "react";
import { explain } from "./server";
import { Store, useStore } from "./store";

interface Toast {
  title: string;
  /** The causes of a failure. A notice has none. */
  causes?: readonly string[];
}

const MAX_TOASTS = 3;
const NOTICE_MILLISECONDS = 8000;

const toasts = new Store<readonly Toast[]>([]);

/** Says that something happened. It goes away by itself. */
export function showNotice(title: string): void {
  const toast = { title };
  show(toast);
  setTimeout(() => dismiss(toast), NOTICE_MILLISECONDS);
}

/** Says what failed and why. It stays, since the user may need it to mend a file. */
export function showFailure(title: string, error: unknown): void {
  show({ title, causes: [...new Set(explain(error))] });
}

export function clearToasts(): void {
  toasts.set([]);
}

function show(toast: Toast): void {
  const others = toasts.get().filter(({ title }) => title !== toast.title);
  toasts.set([...others, toast].slice(-MAX_TOASTS));
}

function dismiss(toast: Toast): void {
  toasts.set(toasts.get().filter((other) => other !== toast));
}

export function Toasts({ children }: { children: ReactNode }) {
  return (
    <div className="toasts">
      {useStore(toasts).map((toast) => (
        <div key={toast.title} className="toast" role={toast.causes ? "alert" : "status"}>
          {toast.causes ? <CircleAlert className="danger" /> : <Info className="muted" />}
          <div className="toast-text">
            <strong>{toast.title}</strong>
            {toast.causes?.map((cause) => (
              <p key={cause}>{cause}</p>
            ))}
          </div>
          <button type="button" className="icon-button" aria-label="Dismiss" onClick={() => dismiss(toast)}>
            <X />
          </button>
        </div>
      ))}
      {children}
    </div>
  );
}
