import { FRAMES_KEPT, type FrameTiming, latencyOf, STAGES, type StageName } from "../../sdk/browser/stream-meter";
import "./stage-chart.css";

/** The worker's stages are warm, the network's blue and the browser's green. */
const LOOKS: Record<StageName, { label: string; color: string; meaning: string }> = {
  wait: { label: "Wait", color: "#8d8f99", meaning: "An edit or an input waits for the renderer" },
  apply: { label: "Apply", color: "#c792ea", meaning: "Edits are taken in, with any compiling" },
  step: { label: "Step", color: "#f0719b", meaning: "The simulation runs" },
  draw: { label: "Draw", color: "#ff8a3d", meaning: "The scene is drawn" },
  readBack: { label: "Read-back", color: "#c9622a", meaning: "Tone mapping, and the pixels' way back from the GPU" },
  encode: { label: "Encode", color: "#f2c661", meaning: "The pixels become video" },
  hold: { label: "Server", color: "#d8dbe2", meaning: "The frame waits for this viewer's socket" },
  roundTrip: { label: "Round trip", color: "#4a7fe0", meaning: "There and back, for a small message" },
  transfer: { label: "Transfer", color: "#74c7f5", meaning: "What a frame's size and any queue add to that" },
  decode: { label: "Decode", color: "#7fd98b", meaning: "The browser decodes the frame" },
  display: { label: "Display", color: "#359a78", meaning: "Until the browser next paints" },
};

const SCALE_STEP_MILLISECONDS = 50;

/** A bar for each of the last frames, from input to display, and the figures behind them. */
export function StageChart({ frames }: { frames: readonly FrameTiming[] }) {
  const last = frames.at(-1);
  if (!last) {
    return <p className="stage-chart">No video frame has come yet.</p>;
  }
  // One slow frame must not flatten the rest.
  const top =
    SCALE_STEP_MILLISECONDS * Math.max(1, Math.ceil(percentile(frames.map(latencyOf), 95) / SCALE_STEP_MILLISECONDS));
  const figures = (measure: (frame: FrameTiming) => number) => (
    <>
      <td>{measure(last).toFixed(1)}</td>
      <td>{percentile(frames.map(measure), 50).toFixed(1)}</td>
      <td>{percentile(frames.map(measure), 95).toFixed(1)}</td>
    </>
  );
  return (
    <section className="stage-chart" aria-label="Stage times">
      <p>
        <span>{top} ms</span>
        <span>Render scale {Math.round(100 * last.renderScale)}%</span>
      </p>
      <svg viewBox={`${frames.length - FRAMES_KEPT} ${-top} ${FRAMES_KEPT} ${top}`} preserveAspectRatio="none">
        <title>The latency of each of the last frames</title>
        {STAGES.map((stage) => (
          <path key={stage} fill={LOOKS[stage].color} d={frames.map((frame, x) => barOf(frame, stage, x)).join("")} />
        ))}
      </svg>
      <table>
        <thead>
          <tr>
            <th>Milliseconds</th>
            <th>Last</th>
            <th>Median</th>
            <th>95%</th>
          </tr>
        </thead>
        <tbody>
          {STAGES.map((stage) => (
            <tr key={stage} title={LOOKS[stage].meaning}>
              <th>
                <i style={{ background: LOOKS[stage].color }} />
                {LOOKS[stage].label}
              </th>
              {figures(({ milliseconds }) => milliseconds[stage])}
            </tr>
          ))}
        </tbody>
        <tfoot>
          <tr>
            <th>Input to display</th>
            {figures(latencyOf)}
          </tr>
        </tfoot>
      </table>
    </section>
  );
}

function barOf({ milliseconds }: FrameTiming, stage: StageName, x: number): string {
  const below = STAGES.slice(0, STAGES.indexOf(stage)).reduce((sum, earlier) => sum + milliseconds[earlier], 0);
  return `M${x} ${-below.toFixed(1)}v${-milliseconds[stage].toFixed(1)}h1V${-below.toFixed(1)}z`;
}

function percentile(values: number[], percent: number): number {
  return values.sort((a, b) => a - b)[Math.ceil((percent / 100) * values.length) - 1] ?? 0;
}
