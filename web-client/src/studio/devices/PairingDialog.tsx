import { TriangleAlert } from "lucide-react";
import { useCallback, useEffect, useEffectEvent, useState } from "react";
import { encode } from "uqr";
import { isOnThisMachine } from "../../app/sharing/ShareDialog";
import { Dialog, Failure, useAction } from "../../app/shell/Dialog";
import { server } from "../../app/shell/server";
import { timeUntil } from "../../app/shell/time-ago";
import type { ConnectedDevice, Link } from "../../sdk";

const LIFE_SECONDS = 24 * 3600;
const LEAST_LIFE_MILLISECONDS = 3600_000;
/** The blank margin that readers need, in modules. */
const QUIET_ZONE = 4;

interface Props {
  sessionId: string;
  connected: readonly ConnectedDevice[];
  onClose(): void;
}

/** Shows a device link as a QR code. It takes the session's newest, or makes one. */
export function PairingDialog({ sessionId, connected, onClose }: Props) {
  const [link, setLink] = useState<Link>();
  const [way, setWay] = useState<"url" | "plainUrl" | "certificateUrl">("url");
  const { run, isBusy, error } = useAction();
  const find = useCallback(async () => {
    const links = server.links(sessionId);
    const lasts = ({ expiresAt }: Link) => Date.parse(expiresAt) - Date.now() > LEAST_LIFE_MILLISECONDS;
    const found = (await links.list()).find((it) => it.role === "device" && lasts(it));
    setLink(found ?? (await links.create({ role: "device", expiresInSeconds: LIFE_SECONDS })));
  }, [sessionId]);
  const open = useEffectEvent(() => void run(find));
  useEffect(() => open(), []);
  const url = link?.[way];

  return (
    <Dialog title="Connect a phone" onClose={onClose}>
      <p>Scan the code with the phone's camera. It grants this session's picture and input, and nothing else.</p>
      <Failure error={error} />
      {link && url && (
        <>
          <QrCode text={url} />
          <div className="dialog-fields">
            {link.plainUrl && (
              <label className="pairing-way">
                <span>The code opens</span>
                <select value={way} onChange={({ target }) => setWay(target.value as typeof way)}>
                  <option value="url">HTTPS</option>
                  <option value="plainUrl">Plain HTTP</option>
                  {link.certificateUrl && <option value="certificateUrl">The certificate</option>}
                </select>
              </label>
            )}
            <label>
              <span>Expires {timeUntil(new Date(link.expiresAt), new Date())}</span>
              <input type="text" readOnly value={url} aria-label="Link" onFocus={({ target }) => target.select()} />
            </label>
            <button
              type="button"
              className="button"
              title="Disconnects the phones that used this code"
              disabled={isBusy}
              onClick={() => run(() => server.links(sessionId).revoke(link.id).finally(find))}
            >
              Revoke and renew
            </button>
          </div>
          <Advice link={link} url={url} />
          {connected.length > 0 && <p role="status">Connected: {connected.map(({ name }) => name).join(", ")}</p>}
        </>
      )}
    </Dialog>
  );
}

function Advice({ link, url }: { link: Link; url: string }) {
  if (isOnThisMachine(url)) {
    return (
      <p className="caution">
        <TriangleAlert className="warning" />
        <span>
          A phone cannot reach this address. Start the server with <code>embercast serve --lan</code>.
        </span>
      </p>
    );
  }
  if (url === link.certificateUrl) {
    return <p>Once the phone has installed and trusts this certificate, HTTPS opens without a warning.</p>;
  }
  if (url.startsWith("http:")) {
    return <p>Plain HTTP gives picture and touch. Motion sensors, H.264 and staying awake need HTTPS.</p>;
  }
  return (
    link.certificateUrl && (
      <p>The phone must be on this network. It warns of the server's own certificate: go on, or install that first.</p>
    )
  );
}

function QrCode({ text }: { text: string }) {
  const { size, data } = encode(text, { ecc: "M", border: QUIET_ZONE });
  const modules = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg className="qr-code" viewBox={`0 0 ${size} ${size}`} role="img" aria-label="QR code of the link">
      <path d={modules.join("")} />
    </svg>
  );
}
