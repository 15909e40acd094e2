import { Download, Trash2, X } from "lucide-react";
import type { Export } from "../../sdk";
import { timeAgo } from "../shell/time-ago";
import { describe } from "./kinds";

export function isUnderWay({ state }: Export): boolean {
  return state === "queued" || state === "running";
}

export function ExportRow({ job, onDelete }: { job: Export; onDelete(): void }) {
  const { fileName, state, progress, problems } = job;
  const removal = isUnderWay(job) ? "Cancel" : "Delete";
  return (
    <li>
      <div>
        <strong>{fileName}</strong>
        {isUnderWay(job) && <progress value={progress} aria-label={`Rendering ${fileName}`} />}
        <small role="status" className={state === "failed" ? "export-failure" : undefined}>
          {state === "queued" && "Waiting for a renderer"}
          {state === "running" && `Rendering, ${Math.floor(progress * 100)}%`}
          {state === "done" && `${describe(job.format)} · ${timeAgo(new Date(job.createdAt), new Date())}`}
          {state === "failed" && problems.map(({ message }) => message).join(" ")}
        </small>
      </div>
      {state === "done" && (
        <a className="button" href={job.url} download={fileName}>
          <Download />
          Download
        </a>
      )}
      <button
        type="button"
        className="icon-button"
        aria-label={`${removal} ${fileName}`}
        title={removal}
        onClick={onDelete}
      >
        {isUnderWay(job) ? <X /> : <Trash2 />}
      </button>
    </li>
  );
}
