import "./dialog.css";
import { CircleAlert, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { explain } from "./server";

interface Props {
  title: string;
  onClose(): void;
  children: ReactNode;
}

/** Modal, so that the browser keeps the focus inside it and closes it on Escape. */
export function Dialog({ title, onClose, children }: Props) {
  return (
    // The page's shortcuts must not act on what is behind it.
    <dialog
      ref={showModal}
      className="dialog"
      aria-label={title}
      onClose={onClose}
      onKeyDown={(key) => key.stopPropagation()}
    >
      <h2>{title}</h2>
      {children}
      <form method="dialog" className="dialog-close">
        <button type="submit" className="icon-button" aria-label="Close">
          <X />
        </button>
      </form>
    </dialog>
  );
}

function showModal(dialog: HTMLDialogElement | null): void {
  dialog?.showModal();
}

/** Runs what the user asks for in a dialog, and keeps its failure for `Failure` to show. */
export function useAction() {
  const [state, setState] = useState<{ isBusy: boolean; error?: unknown }>({ isBusy: false });
  const run = async (action: () => Promise<unknown>) => {
    setState({ isBusy: true });
    try {
      await action();
      setState({ isBusy: false });
    } catch (error) {
      setState({ isBusy: false, error });
    }
  };
  return { ...state, run };
}

/** Toasts lie under a modal dialog, so it says its own failures. */
export function Failure({ error }: { error: unknown }) {
  return (
    error !== undefined && (
      <p className="failure" role="alert">
        <CircleAlert className="danger" />
        {explain(error).join(" ")}
      </p>
    )
  );
}
