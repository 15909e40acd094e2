import { CircleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { explain } from "../shell/server";
import type { List } from "./use-list";

interface Props<Item> {
  title: string;
  list: List<Item>;
  className: string;
  whenEmpty: string;
  children(item: Item): ReactNode;
}

/** A titled list, or the reason why there is none yet. */
export function ListSection<Item>({ title, list, className, whenEmpty, children }: Props<Item>) {
  const { items, error, reload } = list;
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
      {items && items.length > 0 && <ul className={className}>{items.map(children)}</ul>}
    </section>
  );
}
