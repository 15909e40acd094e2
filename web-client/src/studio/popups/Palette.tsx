import { Search } from "lucide-react";
import { Fragment, type KeyboardEvent, useState } from "react";
import { search } from "../catalogue/search";

export interface Choice {
  readonly title: string;
  readonly group: string;
  readonly summary: string;
  readonly color: string;
  choose(): void;
}

const keepInView = (option: HTMLElement | null) => option?.scrollIntoView({ block: "nearest" });

/** A list that is narrowed by typing. */
export function Palette({ label, choices, close }: { label: string; choices: readonly Choice[]; close(): void }) {
  const [query, setQuery] = useState("");
  const [active, setActive] = useState(0);
  const found = search(choices, query);
  const take = (choice: Choice | undefined) => {
    if (choice) {
      close();
      choice.choose();
    }
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const step = ["ArrowUp", "Tab", "ArrowDown"].indexOf(event.key) - 1;
    if (event.key === "Enter") {
      take(found[active]);
    } else if (step >= -1) {
      setActive((active + step + found.length) % Math.max(found.length, 1));
    } else {
      return;
    }
    event.preventDefault();
  };
  return (
    <div className="palette">
      <div className="palette-search">
        <Search className="muted" />
        <input
          role="combobox"
          aria-label={label}
          aria-expanded
          aria-controls="palette-choices"
          aria-activedescendant={found[active] && `palette-choice-${active}`}
          placeholder={label}
          spellCheck={false}
          autoComplete="off"
          value={query}
          onChange={({ target }) => {
            setQuery(target.value);
            setActive(0);
          }}
          onKeyDown={onKeyDown}
        />
      </div>
      <div id="palette-choices" className="palette-choices" role="listbox" aria-label="Choices">
        {found.map((choice, index) => (
          <Fragment key={`${choice.group} ${choice.title}`}>
            {!query && choice.group !== found[index - 1]?.group && (
              <div className="group" aria-hidden>
                {choice.group}
              </div>
            )}
            <button
              ref={index === active ? keepInView : undefined}
              id={`palette-choice-${index}`}
              type="button"
              role="option"
              tabIndex={-1}
              aria-selected={index === active}
              onPointerMove={() => setActive(index)}
              onClick={() => take(choice)}
            >
              <span className="dot" style={{ background: choice.color }} />
              {choice.title}
              {query && <small aria-hidden>{choice.group}</small>}
            </button>
          </Fragment>
        ))}
        {found.length === 0 && <p className="empty">Nothing fits{query && ` "${query}"`}.</p>}
      </div>
      <p className="palette-summary">{found[active]?.summary}</p>
    </div>
  );
}
