import "./studio.css";
import "./controls/controls.css";
import "./panels/panels.css";
import { MonitorPlay, Redo2, Undo2 } from "lucide-react";
import { useEffect, useState } from "react";
import { SessionActions } from "../app/session/SessionActions";
import { SessionFacts } from "../app/session/SessionFacts";
import { useOnEvent } from "../app/session/use-on-event";
import { useRole } from "../app/session/use-role";
import { DeadEnd } from "../app/shell/DeadEnd";
import { Link } from "../app/shell/Link";
import { sessionPage, useTitle } from "../app/shell/navigation";
import { explain, server } from "../app/shell/server";
import { useStore } from "../app/shell/store";
import { TopBar } from "../app/shell/TopBar";
import { SoundButton } from "../app/sound/SoundButton";
import type { LiveSession, NodeType } from "../sdk";
import { useDroppedAssets } from "./assets/uploading";
import { IconButton } from "./controls/IconButton";
import { HeldBlock } from "./graph/StackView";
import { Panels } from "./Panels";
import { Popups } from "./popups/Popups";
import { People } from "./presence/People";
import { chordOf, isTextEntry } from "./state/commands";
import { Studio, StudioContext, useFact, useStudio } from "./state/studio";
import { TakeStatus } from "./takes/TakeStatus";

/** The editor. It is loaded on demand, so the viewer's pages never carry it. */
export default function StudioPage({ id, session }: { id: string; session: LiveSession }) {
  const hasEffect = useOnEvent(session, "effect", () => session.effect !== undefined);
  const isOpen = useOnEvent(session, "state", () => session.state === "open");
  const role = useRole(id);
  const [types, setTypes] = useState<NodeType[]>();
  const [failure, setFailure] = useState<unknown>();
  const [studio, setStudio] = useState<Studio>();

  useEffect(() => {
    if (isOpen && !types) {
      server.listNodeTypes().then(setTypes, setFailure);
    }
  }, [isOpen, types]);

  useEffect(() => {
    const made =
      hasEffect && session.effect && types && role
        ? new Studio(id, session, session.effect, types, role === "view")
        : undefined;
    setStudio(made);
    return () => {
      made?.close();
    };
  }, [id, session, hasEffect, types, role]);

  if (!studio) {
    return failure ? (
      <DeadEnd title="The studio could not start">{explain(failure).join(" ")}</DeadEnd>
    ) : (
      <>
        <TopBar />
        <p className="opening" role="status">
          <span className="spinner" />
          Opening the studio
        </p>
      </>
    );
  }
  return (
    <StudioContext value={studio}>
      <div className="studio">
        <StudioBar id={id} />
        <Panels />
        <Popups />
        <HeldBlock />
      </div>
    </StudioContext>
  );
}

function StudioBar({ id }: { id: string }) {
  const studio = useStudio();
  const { document, session } = studio;
  const name = useFact(studio.workspace, ({ effect }) => effect.name || "Untitled");
  const canUndo = useOnEvent(document, "change", () => document.canUndo);
  const canRedo = useOnEvent(document, "change", () => document.canRedo);
  const waiting = useOnEvent(session, "unsettled", () =>
    session.state === "open" ? undefined : session.unsettled.length,
  );
  const player = useStore(studio.player);
  useTitle(name);
  useDroppedAssets();
  useWindowKeys(studio);
  return (
    <TopBar title={name}>
      {waiting !== undefined && (
        <span className="fact warning" role="status">
          Offline{waiting > 0 && <span className="wide-only">· your changes are sent when the server is back</span>}
        </span>
      )}
      <TakeStatus />
      {!studio.isReadOnly && (
        <div className="history">
          <IconButton icon={Undo2} label="Undo" keys="Ctrl+Z" disabled={!canUndo} onClick={() => studio.undo()} />
          <IconButton icon={Redo2} label="Redo" keys="Ctrl+Shift+Z" disabled={!canRedo} onClick={() => studio.redo()} />
        </div>
      )}
      <div className="facts">
        <SessionFacts session={session} />
      </div>
      <SoundButton sessionId={id} session={session} player={player} />
      <People />
      <Link href={sessionPage(id)} className="button studio-link" title="Open the viewer">
        <MonitorPlay />
        <span className="wide-only">Viewer</span>
      </Link>
      <SessionActions sessionId={id} session={session} player={player} />
    </TopBar>
  );
}

/** Undo and redo from anywhere but a text that is being written, and a warning before unsent edits are lost. */
function useWindowKeys(studio: Studio): void {
  useEffect(() => {
    const lifetime = new AbortController();
    const onKey = (event: KeyboardEvent) => {
      const chord = chordOf(event);
      const isIdleField = event.target instanceof HTMLInputElement && event.target.dataset.idle === "true";
      if (["Ctrl+Z", "Ctrl+Shift+Z", "Ctrl+Y"].includes(chord) && (isIdleField || !isTextEntry(event.target))) {
        event.preventDefault();
        chord === "Ctrl+Z" ? studio.undo() : studio.redo();
      }
    };
    addEventListener("keydown", onKey, lifetime);
    addEventListener(
      "beforeunload",
      (event) => studio.session.unsettled.length > 0 && event.preventDefault(),
      lifetime,
    );
    return () => lifetime.abort();
  }, [studio]);
}
