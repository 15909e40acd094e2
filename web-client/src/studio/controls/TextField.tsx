import { type ComponentProps, type KeyboardEvent, useLayoutEffect, useRef, useState } from "react";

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
  // A value that changes under the cursor would lose its selection, and what is typed next would be added to it.
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (field.current?.value === value && field.current === document.activeElement && unsent.current === undefined) {
      field.current.select();
    }
  }, [value]);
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
      ref={field}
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

type AreaProps = ComponentProps<"textarea"> & Pick<Props, "value" | "onCommit"> & { endsOnEnter?: boolean };

/** The same for several lines. */
export function TextArea({ value, onCommit, endsOnEnter, ...area }: AreaProps) {
  const [draft, setDraft] = useState<string>();
  return (
    <textarea
      {...area}
      value={draft ?? value}
      onChange={({ target }) => setDraft(target.value)}
      onKeyDown={(event) => {
        if (endsOnEnter && event.key === "Enter" && !event.shiftKey && !event.nativeEvent.isComposing) {
          event.preventDefault();
          event.currentTarget.blur();
        }
      }}
      onBlur={() => {
        if (draft !== undefined) {
          onCommit(draft);
        }
        setDraft(undefined);
      }}
    />
  );
}
