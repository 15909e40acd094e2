import { type ComponentProps, type KeyboardEvent, useRef, useState } from "react";

type Props = Omit<ComponentProps<"input">, "value"> & {
  value: string;
  onCommit(text: string): void;
  /** After Enter, Escape or leaving the field. */
  onDone?(): void;
};

/** Keeps what is typed until Enter or until it is left. Escape throws it away. */
export function TextField({ value, onCommit, onDone, onKeyDown, ...input }: Props) {
  const [draft, setDraft] = useState<string>();
  // Enter may move the focus, and the blur that follows comes before the next render.
  const unsent = useRef<string>(undefined);
  const finish = (isKept: boolean) => {
    const text = unsent.current;
    unsent.current = undefined;
    setDraft(undefined);
    if (isKept && text !== undefined && text !== value) {
      onCommit(text);
    }
    onDone?.();
  };
  const press = (event: KeyboardEvent<HTMLInputElement>) => {
    if (event.key === "Enter" || event.key === "Escape") {
      event.preventDefault();
      finish(event.key === "Enter");
    } else if (draft === undefined) {
      onKeyDown?.(event);
    }
  };
  return (
    <input
      type="text"
      spellCheck={false}
      autoComplete="off"
      data-idle={draft === undefined}
      {...input}
      value={draft ?? value}
      onChange={({ target }) => {
        unsent.current = target.value;
        setDraft(target.value);
      }}
      onFocus={({ target }) => target.select()}
      onBlur={() => finish(true)}
      onKeyDown={press}
    />
  );
}

/** The same for several lines. */
export function TextArea({ value, onCommit, ...area }: ComponentProps<"textarea"> & Pick<Props, "value" | "onCommit">) {
  const [draft, setDraft] = useState<string>();
  return (
    <textarea
      {...area}
      value={draft ?? value}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={() => {
        if (draft !== undefined) {
          onCommit(draft);
        }
        setDraft(undefined);
      }}
    />
  );
}
