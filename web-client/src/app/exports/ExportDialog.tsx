import "./exports.css";
import { useCallback, useEffect, useRef, useState } from "react";
import type { ExportSettings } from "../../sdk";
import type { DialogProps } from "../session/dialog-props";
import { Dialog, Failure, useAction } from "../shell/Dialog";
import { server } from "../shell/server";
import { useList } from "../shell/use-list";
import { EffectFiles, save } from "./EffectFiles";
import { ExportForm } from "./ExportForm";
import { ExportRow, isUnderWay } from "./ExportRow";
import { KINDS } from "./kinds";

const POLL_MILLISECONDS = 400;
const RETRY_MILLISECONDS = 3000;
const TABS = { ...KINDS, effect: { label: "Effect" } };

export function ExportDialog({ sessionId, session, player, onClose }: DialogProps) {
  const [tab, setTab] = useState<keyof typeof TABS>("still");
  const [seconds] = useState(() => player?.picture?.timeSeconds ?? session.status?.clock?.timeSeconds ?? 0);
  const jobs = useList(useCallback(() => server.exports(sessionId).list(), [sessionId]));
  const { run, isBusy, error } = useAction();
  /** Those that were started here, and are saved as soon as they are done. */
  const awaited = useRef(new Set<string>());

  useEffect(() => {
    for (const job of jobs.items ?? []) {
      if (job.state === "done" && awaited.current.delete(job.id)) {
        save(job.url);
      }
    }
    const delay = jobs.error ? RETRY_MILLISECONDS : POLL_MILLISECONDS;
    const timer = jobs.items?.some(isUnderWay) ? setTimeout(jobs.reload, delay) : undefined;
    return () => clearTimeout(timer);
  }, [jobs.items, jobs.error, jobs.reload]);

  const start = (settings: ExportSettings) =>
    run(async () => {
      awaited.current.add((await server.exports(sessionId).start(settings)).id);
      jobs.reload();
    });
  const remove = (id: string) => run(() => server.exports(sessionId).delete(id).finally(jobs.reload));

  return (
    <Dialog title="Export" onClose={onClose}>
      <div className="export-kinds" role="radiogroup" aria-label="What to export">
        {Object.entries(TABS).map(([name, { label }]) => (
          <label key={name}>
            <input type="radio" name="kind" checked={name === tab} onChange={() => setTab(name as typeof tab)} />
            {label}
          </label>
        ))}
      </div>
      {tab === "effect" ? (
        <EffectFiles sessionId={sessionId} effect={session.effect} />
      ) : (
        <ExportForm
          key={tab}
          kind={tab}
          seconds={seconds}
          camera={player?.camera}
          takes={session.effect?.takes ?? {}}
          replayed={session.status?.clock?.take ?? ""}
          isBusy={isBusy}
          onStart={start}
        />
      )}
      <Failure error={error ?? jobs.error} />
      <ul className="dialog-list" aria-label="Exports">
        {jobs.items?.map((job) => (
          <ExportRow key={job.id} job={job} onDelete={() => remove(job.id)} />
        ))}
      </ul>
    </Dialog>
  );
}
