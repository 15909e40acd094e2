import { useState } from "react";
import { useStore } from "../../app/shell/store";
import { labelOf } from "../catalogue/port-types";
import { entries } from "../document/records";
import { shortNumber } from "../state/insights";
import { useStudio } from "../state/studio";
import { Empty, Waiting } from "./Empty";
import { useInsight } from "./use-insight";

interface Table {
  count: number;
  particles: Record<string, number | string | (number | string)[]>[];
}

/** The oldest particles of one system, as they are shown. */
export function ParticlesPanel() {
  const studio = useStudio();
  const { effect, catalogue } = useStore(studio.workspace);
  const systems = entries(effect.nodes).flatMap(([name, node]) =>
    catalogue.typeOf(node).kind === "particleSystem" ? name : [],
  );
  const [chosen, choose] = useState(() => systems.find((name) => studio.selection.get().has(name)));
  const system = systems.find((name) => name === chosen) ?? systems[0];
  const json = useInsight({ particles: system ?? "" }, () => system !== undefined)?.particlesJson;
  if (system === undefined) {
    return <Empty title="No particles">Add a particle system, and its particles are listed here as they move.</Empty>;
  }
  const table: Table | undefined = json ? JSON.parse(json) : undefined;
  const columns = ["index", ...Object.keys(table?.particles[0] ?? {}).filter((column) => column !== "index")];
  return (
    <div className="table-panel">
      <header>
        <select aria-label="Particle system" value={system} onChange={({ target }) => choose(target.value)}>
          {systems.map((name) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </select>
        {table && (
          <span className="muted">
            {table.count.toLocaleString("en")} alive
            {table.count > table.particles.length && `, the oldest ${table.particles.length} listed`}
          </span>
        )}
      </header>
      {!table && <Waiting />}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: The keyboard must be able to scroll it. */}
      <div className="scroller" tabIndex={0}>
        {table && table.count > 0 && (
          <table aria-label="Particles">
            <thead>
              <tr>
                {columns.map((column) => (
                  <th key={column}>{labelOf(column)}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {[...table.particles.entries()].map(([row, particle]) => (
                <tr key={row}>
                  {columns.map((column) => (
                    <td key={column}>
                      {[particle[column] ?? ""]
                        .flat()
                        .map((it) => cellText(it, column))
                        .join(" ")}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
    </div>
  );
}

/** All of one width, so that columns stand still while the numbers run. */
function cellText(value: number | string, column: string): string {
  const isWhole = column === "index" || typeof value === "string";
  return (isWhole ? String(value) : Math.abs(value) < 100 ? value.toFixed(3) : shortNumber(value)).padStart(6);
}
