import type { ReactNode, SubmitEvent } from "react";
import { Dialog, Failure, useAction } from "../shell/Dialog";

interface Props {
  title: string;
  verb: "Rename" | "Delete";
  children: ReactNode;
  onConfirm(form: FormData): Promise<unknown>;
  onClose(): void;
}

/** Asks before a change, and stays open if the change fails. */
export function Question({ title, verb, children, onConfirm, onClose }: Props) {
  const { run, isBusy, error } = useAction();
  const confirm = (event: SubmitEvent<HTMLFormElement>) => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    void run(() => onConfirm(form).then(onClose));
  };
  return (
    <Dialog title={title} onClose={onClose}>
      <form className="question" onSubmit={confirm}>
        {children}
        <Failure error={error} />
        <div className="dialog-buttons">
          <button type="button" className="button" onClick={onClose}>
            Cancel
          </button>
          <button type="submit" className={verb === "Delete" ? "button danger" : "button primary"} disabled={isBusy}>
            {verb}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
