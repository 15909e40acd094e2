import { Download } from "lucide-react";
import type { MouseEvent } from "react";
import type { Effect } from "../../sdk";
import { Failure, useAction } from "../shell/Dialog";
import { server } from "../shell/server";

/** The effect itself, to keep, to diff or to open elsewhere. */
export function EffectFiles({ sessionId, effect }: { sessionId: string; effect: Effect | undefined }) {
  const { run, error } = useAction();
  const name = effect?.name || "effect";

  // A browser says nothing of why a download failed, and a missing asset is a likely cause.
  const checkFirst = (event: MouseEvent<HTMLAnchorElement>) => {
    event.preventDefault();
    const { href } = event.currentTarget;
    void run(() => server.checkEffectZip(sessionId).then(() => save(href)));
  };

  return (
    <>
      <ul className="dialog-list">
        <li>
          <div>
            <strong>The effect, as JSON</strong>
            <small>Text that suits version control. It names its assets and does not hold them.</small>
          </div>
          <a className="button" href={server.sessionFileUrl(sessionId, "effect")} download={`${name}.json`}>
            <Download />
            JSON
          </a>
        </li>
        <li>
          <div>
            <strong>With its assets, as a zip</strong>
            <small>Drop it on any Embercast page, or give it to embercast render.</small>
          </div>
          <a className="button" href={server.sessionFileUrl(sessionId, "effect.zip")} download onClick={checkFirst}>
            <Download />
            Zip
          </a>
        </li>
      </ul>
      <Failure error={error} />
    </>
  );
}

/** Has the browser download a file, by default under the name that the server gives it. */
export function save(url: string, name = ""): void {
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
}
