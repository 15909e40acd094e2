import "./sharing.css";
import { Check, Copy, Eye, Link2Off, Pencil, TriangleAlert } from "lucide-react";
import { useCallback, useRef, useState } from "react";
import type { Link } from "../../sdk";
import type { DialogProps } from "../session/dialog-props";
import { Dialog, Failure, useAction } from "../shell/Dialog";
import { server } from "../shell/server";
import { timeUntil } from "../shell/time-ago";
import { useList } from "../shell/use-list";

const HOUR = 3600;
const LIVES = { "1 hour": HOUR, "1 day": 24 * HOUR, "7 days": 7 * 24 * HOUR, "30 days": 30 * 24 * HOUR };
const THIS_MACHINE = /^(127\.[\d.]+|\[::1]|(.*\.)?localhost)$/;

export function isOnThisMachine(url: string): boolean {
  return THIS_MACHINE.test(new URL(url).hostname);
}

export function ShareDialog({ sessionId, onClose }: DialogProps) {
  const links = useList(useCallback(() => server.links(sessionId).list(), [sessionId]));
  const { run, isBusy, error } = useAction();
  const [role, setRole] = useState<Link["role"]>("view");
  const [expiresInSeconds, setExpiresInSeconds] = useState(LIVES["7 days"]);

  const create = () => run(() => server.links(sessionId).create({ role, expiresInSeconds }).then(links.reload));
  const revoke = ({ id }: Link) => run(() => server.links(sessionId).revoke(id).finally(links.reload));

  return (
    <Dialog title="Share this session" onClose={onClose}>
      <p>Anyone with a link gets into this session and no other, until it expires or you revoke it.</p>
      <div className="dialog-fields">
        <label>
          <span>Guests can</span>
          <select value={role} onChange={({ target }) => setRole(target.value as Link["role"])}>
            <option value="view">View</option>
            <option value="edit">Edit</option>
          </select>
        </label>
        <label>
          <span>Expires after</span>
          <select value={expiresInSeconds} onChange={({ target }) => setExpiresInSeconds(Number(target.value))}>
            {Object.entries(LIVES).map(([label, seconds]) => (
              <option key={label} value={seconds}>
                {label}
              </option>
            ))}
          </select>
        </label>
        <button type="button" className="button primary" disabled={isBusy} onClick={create}>
          Create link
        </button>
      </div>
      <Failure error={error ?? links.error} />
      <ul className="dialog-list" aria-label="Links">
        {links.items?.map((link) => (
          <LinkRow key={link.id} link={link} onRevoke={() => revoke(link)} />
        ))}
      </ul>
      {links.items?.some(({ url }) => isOnThisMachine(url)) && (
        <p className="caution">
          <TriangleAlert className="warning" />
          <span>
            Links to {location.hostname} work only on this machine. For others, start the server with <code>--lan</code>
            .
          </span>
        </p>
      )}
    </Dialog>
  );
}

function LinkRow({ link, onRevoke }: { link: Link; onRevoke(): void }) {
  const field = useRef<HTMLInputElement>(null);
  const [isCopied, setIsCopied] = useState(false);
  const title = { edit: "Can edit", view: "Can view", device: "For a phone" }[link.role];

  const copy = () => {
    field.current?.select();
    // The Clipboard API is missing on plain HTTP, which is how a server on a LAN is reached.
    setIsCopied(document.execCommand("copy"));
  };

  return (
    <li className="shared-link">
      <div>
        <span className="link-role">
          {link.role === "edit" ? <Pencil className="muted" /> : <Eye className="muted" />}
          <strong>{title}</strong>
          <small>Expires {timeUntil(new Date(link.expiresAt), new Date())}</small>
        </span>
        <input
          ref={field}
          type="text"
          readOnly
          value={link.url}
          aria-label={title}
          onFocus={() => field.current?.select()}
        />
      </div>
      <button type="button" className="button" onClick={copy} onBlur={() => setIsCopied(false)}>
        {isCopied ? <Check /> : <Copy />}
        <span className="wide-only">{isCopied ? "Copied" : "Copy"}</span>
      </button>
      <button type="button" className="icon-button" aria-label="Revoke" title="Revoke" onClick={onRevoke}>
        <Link2Off />
      </button>
    </li>
  );
}
