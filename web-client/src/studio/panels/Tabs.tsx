import { type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { Guard } from "./Guard";

export interface Tab {
  readonly title: string;
  readonly badge?: number;
  /** It stays alive while another tab shows, and keeps what is under way in it. */
  readonly isKept?: boolean;
  content(isShown: boolean): ReactNode;
}

export function Tabs({ label, tabs }: { label: string; tabs: readonly Tab[] }) {
  const [shown, show] = useState(0);
  const id = useId();
  const step = ({ key, currentTarget }: KeyboardEvent) => {
    const way = ["ArrowLeft", "", "ArrowRight"].indexOf(key) - 1;
    if (Math.abs(way) === 1) {
      const next = (shown + way + tabs.length) % tabs.length;
      show(next);
      (currentTarget.children[next] as HTMLElement).focus();
    }
  };
  return (
    <div className="tabs">
      <div role="tablist" aria-label={label} onKeyDown={step}>
        {tabs.map(({ title, badge }, index) => (
          <button
            key={title}
            id={`${id}${index}`}
            type="button"
            role="tab"
            aria-selected={index === shown}
            tabIndex={index === shown ? 0 : -1}
            onClick={() => show(index)}
          >
            {title}
            {Boolean(badge) && <span className="badge">{badge}</span>}
          </button>
        ))}
      </div>
      {tabs.map(
        ({ title, isKept, content }, index) =>
          (index === shown || isKept) && (
            <div key={title} role="tabpanel" aria-labelledby={`${id}${index}`} inert={index !== shown}>
              <Guard>{content(index === shown)}</Guard>
            </div>
          ),
      )}
    </div>
  );
}
