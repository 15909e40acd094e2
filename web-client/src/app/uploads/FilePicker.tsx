import { type ChangeEvent, type ReactNode, useRef } from "react";
import { openFiles } from "./open-files";

/** A button that opens the files that the user picks. */
export function FilePicker({ className, children }: { className: string; children: ReactNode }) {
  const input = useRef<HTMLInputElement>(null);
  const open = ({ target }: ChangeEvent<HTMLInputElement>) => {
    const files = [...(target.files ?? [])];
    // Picking the same file again, after mending it, must count as a change.
    target.value = "";
    if (files.length > 0) {
      void openFiles(files);
    }
  };
  return (
    <>
      <button type="button" className={className} onClick={() => input.current?.click()}>
        {children}
      </button>
      <input ref={input} type="file" multiple hidden aria-label="Files to open" onChange={open} />
    </>
  );
}
