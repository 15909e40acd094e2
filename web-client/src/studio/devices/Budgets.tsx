import "./tables.css";
import { TriangleAlert } from "lucide-react";
import type { Held } from "./bench";
import type { Measured } from "./use-costs";

const FIGURES = [
  { figure: "particles", title: "Particles" },
  { figure: "overdraw", title: "Overdraw" },
  { figure: "drawCalls", title: "Draw calls" },
  { figure: "textureMegabytes", title: "Textures, MB" },
] as const;

/** The heat map's colours, as insight.proto gives them. */
const HEAT = { 0: "#000000", 1: "#1d3fa8", 2: "#12a5c9", 4: "#35c759", 8: "#ffd60a", 16: "#ff3b30", "32+": "#ffffff" };

const SHORT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

export function Budgets({ devices, costs }: { devices: readonly Held[]; costs: ReadonlyMap<string, Measured> }) {
  return (
    <table className="device-table budgets" aria-label="Budgets">
      <thead>
        <tr>
          <th scope="col">Budget</th>
          {FIGURES.map(({ title }) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {devices.map(({ slot, device }) => {
          const cost = costs.get(slot.key);
          return (
            <tr key={slot.key}>
              <th scope="row">{device.name}</th>
              {FIGURES.map(({ figure }) => (
                <Gauge key={figure} now={cost?.now[figure]} peak={cost?.peak[figure]} limit={device.budget[figure]} />
              ))}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

function Gauge({ now, peak = 0, limit }: { now: number | undefined; peak: number | undefined; limit: number }) {
  const share = (value: number) => `${value > limit ? 100 : (100 * value) / (limit || 1)}%`;
  return (
    <td className={peak > limit ? "is-over" : undefined} title={`The most seen since the last edit is ${short(peak)}`}>
      {now === undefined ? "–" : short(now)} <span className="muted">/ {short(limit)}</span>
      {peak > limit && <TriangleAlert role="img" aria-hidden={false} aria-label="Over budget" />}
      <div className="gauge">
        <span style={{ width: share(peak) }} />
        <span style={{ width: share(now ?? 0) }} />
      </div>
    </td>
  );
}

function short(value: number): string {
  return value >= 10_000 ? SHORT.format(value) : String(Number(value.toFixed(value < 100 ? 2 : 0)));
}

export function HeatLegend() {
  return (
    <ul className="heat-legend" aria-label="Times that a pixel is drawn">
      {Object.entries(HEAT).map(([times, color]) => (
        <li key={times} style={{ borderColor: color }}>
          {times}
        </li>
      ))}
    </ul>
  );
}
