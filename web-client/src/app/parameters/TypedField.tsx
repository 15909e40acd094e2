import { type ComponentProps, type KeyboardEvent, useEffect, useEffectEvent, useState } from "react";

type Props = Omit<ComponentProps<"input">, "value"> & {
  value: string;
  /** Takes what was typed, which may be nonsense. */
  onCommit(text: string): void;
};

/** Long enough that 5000 is not sent as 5, 50 and 500 first. */
const TYPING_REST_MILLISECONDS = 500;

/** A field that keeps what is being typed, and hands it over on Enter, on leaving it or when the typing rests. */
export function TypedField({ value, onCommit, ...input }: Props) {
  const [draft, setDraft] = useState<{ text: string; committed: boolean }>();
  const commit = () => {
    if (draft && !draft.committed) {
      onCommit(draft.text);
      setDraft({ ...draft, committed: true });
    }
  };
  const finish = () => {
    commit();
    setDraft(undefined);
  };
  const onRest = useEffectEvent(commit);

  useEffect(() => {
    const timer = draft && setTimeout(() => onRest(), TYPING_REST_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [draft]);

  const onKeyDown = ({ key }: KeyboardEvent) => {
    if (key === "Enter") {
      finish();
    } else if (key === "Escape") {
      setDraft(undefined);
    }
  };

  return (
    <input
      {...input}
      value={draft?.text ?? value}
      onChange={({ target }) => setDraft({ text: target.value, committed: false })}
      onBlur={finish}
      onKeyDown={onKeyDown}
    />
  );
}
