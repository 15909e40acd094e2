import type { ReactNode } from "react";

/** Says why a panel shows nothing, and what would fill it. */
export function Empty({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="empty">
      <strong>{title}</strong>
      <p>{children}</p>
    </div>
  );
}

export function Waiting() {
  return (
    <div className="empty" role="status">
      <span className="spinner" />
      <p>Asking the renderer</p>
    </div>
  );
}
