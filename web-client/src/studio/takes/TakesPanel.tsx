import "./takes.css";
import { Circle, Eraser, FileDown, Play, Save, Square, Trash2 } from "lucide-react";
import { useState } from "react";
import { save } from "../../app/exports/EffectFiles";
import { useOnEvent } from "../../app/session/use-on-event";
import { server } from "../../app/shell/server";
import { showFailure, showNotice } from "../../app/shell/Toasts";
import type { Take } from "../../sdk";
import { IconButton } from "../controls/IconButton";
import { TextField } from "../controls/TextField";
import { entries, own } from "../document/records";
import { Empty } from "../panels/Empty";
import { useFact, useStudio } from "../state/studio";
import { usePlayhead } from "../timeline/use-playhead";
import { TakeMarks } from "./TakeMarks";

/** Records what is done to the effect, and lists the takes that it has. */
export function TakesPanel() {
  const studio = useStudio();
  const takes = entries(useFact(studio.workspace, ({ effect }) => effect.takes));
  return (
    <div className="takes">
      <fieldset disabled={studio.isReadOnly}>
        <Recorder />
      </fieldset>
      {takes.length === 0 && (
        <Empty title="No takes">
          Press Record, then touch the picture, fire events or move parameters. A take replays exactly, here, in an
          export and as a test.
        </Empty>
      )}
      <ul aria-label="Takes">
        {takes.map(([name, take]) => (
          <TakeRow key={name} name={name} take={take} />
        ))}
      </ul>
    </div>
  );
}

function freeName(takes: Readonly<Record<string, Take>> | undefined): string {
  let count = 1;
  while (own(takes, `take_${count}`)) {
    count++;
  }
  return `take_${count}`;
}

function Recorder() {
  const studio = useStudio();
  const { session } = studio;
  const isRecording = useOnEvent(session, "status", () => session.status?.clock?.recording ?? false);
  const hasLog = useOnEvent(
    session,
    "status",
    () => !session.status?.clock?.take && Boolean(session.status?.clock?.inputSeconds),
  );
  const takes = useFact(studio.workspace, ({ effect }) => effect.takes);
  const [typed, setTyped] = useState("");
  const name = typed.trim() || freeName(takes);
  const keep = async () => {
    if (await studio.saveTake(name)) {
      setTyped("");
    }
  };
  const replacing = own(takes, name) && `It replaces the take "${name}"`;
  return (
    <div className="panel-tools">
      <input
        type="text"
        aria-label="Name of the next take"
        placeholder={name}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        onKeyDown={({ key }) => key === "Enter" && isRecording && keep()}
      />
      {isRecording ? (
        <>
          <button type="button" className="button primary" title={replacing} onClick={keep}>
            <Square />
            {replacing ? "Stop and replace" : "Stop and save"}
          </button>
          <button type="button" className="button" onClick={() => session.cancelRecording()}>
            Discard
          </button>
        </>
      ) : (
        <>
          <button
            type="button"
            className="button record"
            title="Start from 0 with no input, and record"
            onClick={() => session.record()}
          >
            <Circle />
            Record
          </button>
          <IconButton icon={Save} label="Save the input so far as a take" disabled={!hasLog} onClick={keep} />
          <IconButton icon={Eraser} label="Clear the input log" onClick={() => session.clearInput()} />
        </>
      )}
    </div>
  );
}

function TakeRow({ name, take }: { name: string; take: Take }) {
  const studio = useStudio();
  const { session, sessionId, isReadOnly } = studio;
  const isReplayed = useOnEvent(session, "status", () => session.status?.clock?.take === name);
  const [isBusy, setBusy] = useState(false);
  const replay = () => {
    session.replay(isReplayed ? undefined : name);
    isReplayed || session.play();
  };
  const rename = (typed: string) => {
    const to = typed.trim();
    if (own(studio.document.effect.takes, to)) {
      showNotice(`There is a take "${to}" already.`);
    } else if (to) {
      studio.editEffect([{ putTake: { name: to, take } }, { removeTake: { name } }]);
    }
  };
  // A browser says nothing of why a download failed, so the file is fetched first.
  const download = async () => {
    setBusy(true);
    try {
      const url = URL.createObjectURL(await server.input(sessionId).downloadScenario(name));
      save(url, `${name}.scenario.json`);
      setTimeout(() => URL.revokeObjectURL(url), 60_000);
    } catch (error) {
      showFailure(`Could not download "${name}"`, error);
    }
    setBusy(false);
  };
  return (
    <li data-take={name} className={isReplayed ? "is-replayed" : undefined}>
      <IconButton
        icon={isReplayed ? Square : Play}
        label={isReplayed ? `Stop replaying ${name}` : `Replay ${name}`}
        aria-pressed={isReplayed}
        disabled={isReadOnly}
        onClick={replay}
      />
      <TextField aria-label={`Name of ${name}`} disabled={isReadOnly} value={name} onCommit={rename} />
      <div className="take-strip">
        <TakeMarks take={take} />
        {isReplayed && <Progress duration={take.duration} />}
      </div>
      <small>
        {take.duration.toFixed(1)} s · {take.steps.length} {take.steps.length === 1 ? "step" : "steps"}
      </small>
      <IconButton icon={FileDown} label={`Download ${name} as a scenario`} disabled={isBusy} onClick={download} />
      <IconButton
        icon={Trash2}
        label={`Delete the take ${name}`}
        disabled={isReadOnly}
        onClick={() => studio.editEffect([{ removeTake: { name } }])}
      />
    </li>
  );
}

function Progress({ duration }: { duration: number }) {
  return <span className="take-progress" style={{ width: `${Math.min((100 * usePlayhead()) / duration, 100)}%` }} />;
}
