import { CircleAlert } from "lucide-react";
import { type ReactNode, useState } from "react";
import { explain } from "../shell/server";
import type { List } from "../shell/use-list";

interface Props<Item> {
  title: string;
  list: List<Item>;
  /** Without it, an empty list is left out. */
  whenEmpty?: string;
  /** How many to show until the user asks for all. */
  atFirst?: number;
  children(item: Item): ReactNode;
}

/** A titled list, or the reason why there is none yet. */
export function ListSection<Item>({
  title,
  list,
  whenEmpty,
  atFirst = Number.POSITIVE_INFINITY,
  children,
}: Props<Item>) {
  const { items, error, reload } = list;
  const [limit, setLimit] = useState(atFirst);
  if (!whenEmpty && !items?.length) {
    return null;
  }
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      {error !== undefined && (
        <div className="placeholder" role="alert">
          <CircleAlert className="danger" />
          {explain(error).join(" ")}
          <button type="button" className="button" onClick={reload}>
            Try again
          </button>
        </div>
      )}
      {error === undefined && !items && (
        <div className="placeholder" role="status">
          <span className="spinner" />
          Loading
        </div>
      )}
      {error === undefined && items?.length === 0 && <div className="placeholder">{whenEmpty}</div>}
      {items && items.length > 0 && <ul className="tiles">{items.slice(0, limit).map(children)}</ul>}
      {items && items.length > limit && (
        <button type="button" className="button show-all" onClick={() => setLimit(Number.POSITIVE_INFINITY)}>
          Show all {items.length}
        </button>
      )}
    </section>
  );
}
