import "./shell.css";
import type { ReactNode } from "react";
import ember from "./ember.svg";
import { Link } from "./Link";

export function TopBar({ title, children }: { title?: string; children?: ReactNode }) {
  return (
    <header className="top-bar">
      <Link href="/" className="brand" aria-label="Embercast home">
        <img src={ember} alt="" width={22} height={22} />
        <span className={title ? "wide-only" : undefined}>Embercast</span>
      </Link>
      {title && <h1 title={title}>{title}</h1>}
      <div className="top-bar-tools">{children}</div>
    </header>
  );
}
