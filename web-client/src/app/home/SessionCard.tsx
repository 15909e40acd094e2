import { Copy, PencilLine, Trash2 } from "lucide-react";
import { useState } from "react";
import type { SessionSummary } from "../../sdk";
import { Link } from "../shell/Link";
import { sessionPage } from "../shell/navigation";
import { server } from "../shell/server";
import { Thumbnail } from "../shell/Thumbnail";
import { showFailure } from "../shell/Toasts";
import { timeAgo } from "../shell/time-ago";
import { CardTool } from "./CardTool";
import { Question } from "./Question";

export function SessionCard({ session, onChanged }: { session: SessionSummary; onChanged(): void }) {
  const { id, name, revision, viewers } = session;
  const [asking, setAsking] = useState<"Rename" | "Delete">();
  const updatedAt = new Date(session.updatedAt);

  const close = () => setAsking(undefined);
  const rename = (form: FormData) => server.renameSession(id, String(form.get("name")).trim()).then(onChanged);
  const remove = () => server.deleteSession(id).finally(onChanged);
  const duplicate = () =>
    server.createSession({ session: id }).then(onChanged, (error) => showFailure(`Could not duplicate ${name}`, error));

  return (
    <li className="tile">
      <Link href={sessionPage(id)} className="tile-face">
        <Thumbnail url={`${server.sessionFileUrl(id, "thumbnail.png")}?revision=${revision}`} />
        <strong title={name}>{name}</strong>
        {viewers > 0 && <span className="watching">{viewers} watching</span>}
      </Link>
      <div className="tile-foot">
        <time dateTime={session.updatedAt} title={updatedAt.toLocaleString()}>
          {timeAgo(updatedAt, new Date())}
        </time>
        <CardTool verb="Rename" name={name} onClick={() => setAsking("Rename")}>
          <PencilLine />
        </CardTool>
        <CardTool verb="Duplicate" name={name} onClick={duplicate}>
          <Copy />
        </CardTool>
        <CardTool verb="Delete" name={name} onClick={() => setAsking("Delete")}>
          <Trash2 />
        </CardTool>
      </div>
      {asking === "Rename" && (
        <Question title="Rename the session" verb="Rename" onConfirm={rename} onClose={close}>
          <input
            type="text"
            name="name"
            aria-label="Name"
            defaultValue={name}
            required
            onFocus={({ target }) => target.select()}
          />
        </Question>
      )}
      {asking === "Delete" && (
        <Question title={`Delete ${name}?`} verb="Delete" onConfirm={remove} onClose={close}>
          <p className="muted">
            Its effect and its versions are lost for good, and it ends for everyone who is watching.
          </p>
        </Question>
      )}
    </li>
  );
}
