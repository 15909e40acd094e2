import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useId, useState } from "react";
import { useStudio } from "../state/studio";
import { Guard } from "./Guard";

export interface Tab {
  readonly title: string;
  readonly badge?: number;
  /** It stays alive while another tab shows, and keeps what is under way in it. */
  readonly isKept?: boolean;
  content(isShown: boolean): ReactNode;
}

interface Props {
  label: string;
  tabs: readonly Tab[];
  /** Only the titles show. */
  isFolded?: boolean;
  /** Someone wants to see a tab. Tabs with this are out of the way of other work, so they follow offers too. */
  onShow?(): void;
}

export function Tabs({ label, tabs, isFolded = false, onShow }: Props) {
  const { panel } = useStudio();
  const [chosen, choose] = useState(0);
  const shown = Math.min(chosen, tabs.length - 1);
  const show = (index: number) => {
    choose(index);
    onShow?.();
  };
  const follow = useEffectEvent(() => {
    const index = tabs.findIndex(({ title }) => title === panel.get()?.title);
    if (index >= 0 && (onShow || !panel.get()?.isOffer)) {
      show(index);
    }
  });
  useEffect(() => panel.subscribe(() => follow()), [panel]);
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
            aria-selected={index === shown && !isFolded}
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
          !isFolded &&
          (index === shown || isKept) && (
            <div key={title} role="tabpanel" aria-labelledby={`${id}${index}`} inert={index !== shown}>
              <Guard>{content(index === shown)}</Guard>
            </div>
          ),
      )}
    </div>
  );
}
