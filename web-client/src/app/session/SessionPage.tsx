import "./session.css";
import { FolderOpen, Workflow } from "lucide-react";
import { lazy, Suspense, useEffect, useState } from "react";
import type { LiveSession } from "../../sdk";
import type { Player } from "../../sdk/browser";
import { ParameterPanel } from "../parameters/ParameterPanel";
import { DeadEnd } from "../shell/DeadEnd";
import { Link } from "../shell/Link";
import { sessionPage, useTitle } from "../shell/navigation";
import { SIGN_IN_ADVICE, server } from "../shell/server";
import { showNotice } from "../shell/Toasts";
import { TopBar } from "../shell/TopBar";
import { SoundButton } from "../sound/SoundButton";
import { FilePicker } from "../uploads/FilePicker";
import { Problems } from "./Problems";
import { SessionActions } from "./SessionActions";
import { SessionFacts } from "./SessionFacts";
import { Stage } from "./Stage";
import { TouchSwitch } from "./TouchSwitch";
import { TransportBar } from "./TransportBar";
import { useOnEvent } from "./use-on-event";
import { useRole } from "./use-role";

const StudioPage = lazy(() => import("../../studio/StudioPage"));

export function SessionPage({ id, isStudio }: { id: string; isStudio: boolean }) {
  const [session, setSession] = useState<LiveSession>();
  const state = useOnEvent(session, "state", () => session?.state);

  useEffect(() => {
    const live = server.connect(id);
    live.on("notice", ({ message }) => showNotice(message));
    setSession(live);
    return () => live.close();
  }, [id]);

  if (state === "gone") {
    return <DeadEnd title="This session is not here">It was deleted, or the link is incomplete.</DeadEnd>;
  }
  if (state === "unauthorized") {
    return <DeadEnd title="You are not signed in">{SIGN_IN_ADVICE}</DeadEnd>;
  }
  if (session && isStudio) {
    return (
      <Suspense fallback={<TopBar />}>
        <StudioPage id={id} session={session} />
      </Suspense>
    );
  }
  return session && <Viewer id={id} session={session} />;
}

function Viewer({ id, session }: { id: string; session: LiveSession }) {
  const [player, setPlayer] = useState<Player>();
  const effect = useOnEvent(session, "effect", () => session.effect);
  const name = effect && (effect.name || "Untitled");
  const role = useRole(id);
  useTitle(name);
  return (
    <div className="viewer">
      <TopBar title={name}>
        <SessionFacts session={session} />
        <SoundButton sessionId={id} session={session} player={player} />
        {role === "owner" && (
          <FilePicker className="button roomy-only">
            <FolderOpen />
            Open a file
          </FilePicker>
        )}
        <Link href={`${sessionPage(id)}/studio`} className="button studio-link" title="Open the node editor">
          <Workflow />
          <span className="wide-only">Studio</span>
        </Link>
        <SessionActions sessionId={id} session={session} player={player} />
      </TopBar>
      <main>
        <Stage session={session} player={player} onPlayer={setPlayer}>
          {player && role && role !== "view" && <TouchSwitch session={session} player={player} />}
        </Stage>
        <TransportBar session={session} player={player} isLocked={role === "view"} />
      </main>
      <aside aria-label="Controls">
        <fieldset disabled={role === "view"}>
          {effect && <ParameterPanel session={session} parameters={effect.parameters ?? {}} />}
        </fieldset>
        <Problems session={session} />
      </aside>
    </div>
  );
}
