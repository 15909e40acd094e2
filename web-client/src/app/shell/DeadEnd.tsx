import type { ReactNode } from "react";
import { Link } from "./Link";
import { useTitle } from "./navigation";
import { TopBar } from "./TopBar";

/** A whole page that says why there is nothing to show. */
export function DeadEnd({ title, children }: { title: string; children: ReactNode }) {
  useTitle(title);
  return (
    <>
      <TopBar />
      <main className="dead-end">
        <h1>{title}</h1>
        <p>{children}</p>
        <Link href="/" className="button">
          All sessions
        </Link>
      </main>
    </>
  );
}
