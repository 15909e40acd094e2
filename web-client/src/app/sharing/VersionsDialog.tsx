import { Trash2 } from "lucide-react";
import { type SubmitEvent, useCallback, useState } from "react";
import type { Version } from "../../sdk";
import type { DialogProps } from "../session/dialog-props";
import { useRole } from "../session/use-role";
import { Dialog, Failure, useAction } from "../shell/Dialog";
import { server } from "../shell/server";
import { Thumbnail } from "../shell/Thumbnail";
import { showNotice } from "../shell/Toasts";
import { timeAgo } from "../shell/time-ago";
import { useList } from "../shell/use-list";

export function VersionsDialog({ sessionId, onClose }: DialogProps) {
  const versions = server.versions(sessionId);
  const list = useList(useCallback(() => server.versions(sessionId).list(), [sessionId]));
  const role = useRole(sessionId);
  const { run, isBusy, error } = useAction();
  const [name, setName] = useState("");
  const [doomed, setDoomed] = useState<string>();

  const save = (event: SubmitEvent) => {
    event.preventDefault();
    void run(async () => {
      await versions.save(name.trim() || `Version ${(list.items?.length ?? 0) + 1}`);
      setName("");
      list.reload();
    });
  };
  const restore = (version: Version) =>
    run(async () => {
      await versions.restore(version.id);
      showNotice(`Restored ${version.name}`);
      onClose();
    });
  const remove = ({ id }: Version) => run(() => versions.delete(id).finally(list.reload));

  return (
    <Dialog title="Versions" onClose={onClose}>
      <p>Keep the effect as it is now, to come back to. A restore first keeps what it replaces.</p>
      <form className="dialog-fields" onSubmit={save}>
        <label>
          <span>Name</span>
          <input
            type="text"
            value={name}
            maxLength={200}
            placeholder="Before the review"
            onChange={({ target }) => setName(target.value)}
          />
        </label>
        <button type="submit" className="button primary" disabled={isBusy}>
          Save version
        </button>
      </form>
      <Failure error={error ?? list.error} />
      <ul className="dialog-list" aria-label="Versions">
        {list.items?.map((version) => (
          <li key={version.id} onPointerLeave={({ pointerType }) => pointerType === "mouse" && setDoomed(undefined)}>
            <Thumbnail url={versions.thumbnailUrl(version.id)} />
            <div>
              <strong>{version.name}</strong>
              <small>{timeAgo(new Date(version.createdAt), new Date())}</small>
            </div>
            {doomed === version.id ? (
              <button type="button" className="button danger" disabled={isBusy} onClick={() => remove(version)}>
                Delete for good
              </button>
            ) : (
              <button
                type="button"
                className="button"
                aria-label={`Restore ${version.name}`}
                disabled={isBusy}
                onClick={() => restore(version)}
              >
                Restore
              </button>
            )}
            {role === "owner" && (
              <button
                type="button"
                className="icon-button"
                aria-label={`Delete ${version.name}`}
                aria-pressed={doomed === version.id}
                title="Delete"
                onClick={() => setDoomed(doomed === version.id ? undefined : version.id)}
              >
                <Trash2 />
              </button>
            )}
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
