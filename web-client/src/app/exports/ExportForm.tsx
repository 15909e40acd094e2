import { type ComponentProps, type SubmitEvent, useState } from "react";
import type { Camera, ExportFormat, ExportSettings, Take } from "../../sdk";
import { KINDS, labelOf, settingsIn, takesAlpha } from "./kinds";

interface Props {
  kind: keyof typeof KINDS;
  /** The session's time. */
  seconds: number;
  /** Where the user has put the camera, if they have moved it. */
  camera: Camera | undefined;
  takes: Readonly<Record<string, Take>>;
  /** The take that the session replays, if any. */
  replayed: string;
  isBusy: boolean;
  onStart(settings: ExportSettings): void;
}

export function ExportForm({ kind, seconds, camera, takes, replayed, isBusy, onStart }: Props) {
  const { formats, size, about } = KINDS[kind];
  const [format, setFormat] = useState<ExportFormat>(formats[0]);
  const [take, setTake] = useState(replayed);
  const takeSeconds = Object.entries(takes).find(([name]) => name === take)?.[1].duration;

  const start = (event: SubmitEvent<HTMLFormElement>) => {
    event.preventDefault();
    onStart(settingsIn(new FormData(event.currentTarget), camera));
  };

  return (
    <form className="export-form" onSubmit={start}>
      <p className="muted">{about}</p>
      <div className="dialog-fields">
        <label>
          <span>Format</span>
          <select name="format" value={format} onChange={({ target }) => setFormat(target.value as ExportFormat)}>
            {formats.map((option) => (
              <option key={option} value={option}>
                {labelOf(option)}
              </option>
            ))}
          </select>
        </label>
        <Field label="Width" name="width" defaultValue={size[0]} min={1} max={4096} step={1} />
        <Field label="Height" name="height" defaultValue={size[1]} min={1} max={4096} step={1} />
      </div>
      <div className="dialog-fields">
        {kind === "still" ? (
          <Field label="Time (s)" name="time" defaultValue={Number(seconds.toFixed(2))} />
        ) : (
          <>
            <Field label="Start (s)" name="time" defaultValue={0} />
            <Field
              key={take}
              defaultValue={takeSeconds && Number(takeSeconds.toFixed(2))}
              label="Duration (s)"
              name="duration"
              placeholder="Auto"
              title="By default the scene’s duration, or 4 seconds"
              required={false}
            />
          </>
        )}
        {(kind === "movie" || kind === "sequence") && <Field label="Frame rate" name="fps" defaultValue={30} />}
        {kind === "flipbook" && (
          <>
            <Field label="Columns" name="columns" defaultValue={8} min={1} max={99} step={1} />
            <Field label="Rows" name="rows" defaultValue={8} min={1} max={99} step={1} />
          </>
        )}
      </div>
      {Object.keys(takes).length > 0 && (
        <div className="dialog-fields">
          <label>
            <span>Take</span>
            <select name="take" value={take} onChange={({ target }) => setTake(target.value)}>
              <option value="">None</option>
              {Object.entries(takes).map(([name, { duration }]) => (
                <option key={name} value={name}>
                  {name} ({duration.toFixed(1)} s)
                </option>
              ))}
            </select>
          </label>
        </div>
      )}
      <div className="export-choices">
        <label title={takesAlpha(format) ? undefined : `${labelOf(format)} cannot be transparent. WebM can.`}>
          <input
            type="checkbox"
            name="alpha"
            defaultChecked={kind === "sequence" || kind === "flipbook"}
            disabled={!takesAlpha(format)}
          />
          Transparent background
        </label>
        {camera && (
          <label>
            <input type="checkbox" name="camera" defaultChecked />
            From my camera
          </label>
        )}
        <button type="submit" className="button primary" disabled={isBusy}>
          Render
        </button>
      </div>
    </form>
  );
}

function Field({ label, ...input }: ComponentProps<"input"> & { label: string }) {
  return (
    <label>
      <span>{label}</span>
      <input type="number" min={0} step="any" required {...input} />
    </label>
  );
}
