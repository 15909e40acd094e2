import { Trash2 } from "lucide-react";
import { useState } from "react";
import type { SessionSummary } from "../../sdk";
import { Link } from "../shell/Link";
import { sessionPage } from "../shell/navigation";
import { server } from "../shell/server";
import { showFailure } from "../shell/Toasts";
import { timeAgo } from "./time-ago";

export function SessionRow({ session, onDeleted }: { session: SessionSummary; onDeleted(): void }) {
  const [asking, setAsking] = useState(false);
  const name = session.name || "Untitled";
  const updatedAt = new Date(session.updatedAt);

  const ask = () => setAsking(true);
  const remove = () => {
    server
      .deleteSession(session.id)
      .catch((error) => showFailure(`Could not delete ${name}`, error))
      .finally(onDeleted);
  };

  return (
    <li>
      <Link href={sessionPage(session.id)}>
        <strong>{name}</strong>
        {session.viewers > 0 && <span className="watching">{session.viewers} watching</span>}
        <time dateTime={session.updatedAt} title={updatedAt.toLocaleString()}>
          {timeAgo(updatedAt, new Date())}
        </time>
      </Link>
      <button type="button" className="icon-button" aria-label={`Delete ${name}`} title="Delete" onClick={ask}>
        <Trash2 />
      </button>
      {asking && <DeleteDialog name={name} onDelete={remove} onClose={() => setAsking(false)} />}
    </li>
  );
}

/** Modal, so that the browser keeps the focus inside it and closes it on Escape. */
function DeleteDialog({ name, onDelete, onClose }: { name: string; onDelete(): void; onClose(): void }) {
  return (
    <dialog ref={showModal} className="confirmation" aria-label="Delete the session" onClose={onClose}>
      <h2>Delete {name}?</h2>
      <p>Its effect is lost for good, and it ends for everyone who is watching.</p>
      <form method="dialog">
        <button type="submit" className="button">
          Keep
        </button>
        <button type="submit" className="button danger" onClick={onDelete}>
          Delete
        </button>
      </form>
    </dialog>
  );
}

function showModal(dialog: HTMLDialogElement | null): void {
  dialog?.showModal();
}
