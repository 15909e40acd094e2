import type { ReactNode } from "react";

/** One of the small buttons on a card: `verb` is what it does to the thing called `name`. */
export function CardTool({
  verb,
  name,
  onClick,
  children,
}: {
  verb: string;
  name: string;
  onClick(): void;
  children: ReactNode;
}) {
  return (
    <button type="button" className="icon-button" aria-label={`${verb} ${name}`} title={verb} onClick={onClick}>
      {children}
    </button>
  );
}
