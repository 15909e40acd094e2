import "./watches.css";
import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import { keymap, placeholder, tooltips } from "@codemirror/view";
import { ListX } from "lucide-react";
import { useState } from "react";
import { useStore } from "../../app/shell/store";
import { CodeEditor } from "../code/CodeEditor";
import { formulaCompletions, formulaLanguage } from "../code/formula-language";
import { IconButton } from "../controls/IconButton";
import { useStudio } from "../state/studio";
import { HostControls } from "./HostControls";
import { Plots } from "./Plots";
import { partsOf } from "./plot";
import { LONGEST_PLOT_SECONDS } from "./watch-list";

const SPANS = [2, 5, 15, LONGEST_PLOT_SECONDS];

/** Watched values over time, beside the effect's inputs and a log of its events. */
export function WatchesPanel() {
  const [spanSeconds, setSpanSeconds] = useState(5);
  return (
    <div className="watches">
      <div className="panel-tools">
        <NewWatch />
        <select
          aria-label="Seconds plotted"
          value={spanSeconds}
          onChange={({ target }) => setSpanSeconds(Number(target.value))}
        >
          {SPANS.map((seconds) => (
            <option key={seconds} value={seconds}>
              Last {seconds} s
            </option>
          ))}
        </select>
      </div>
      <Plots spanSeconds={spanSeconds} />
      <aside>
        <HostControls />
        <Log />
      </aside>
    </div>
  );
}

function NewWatch() {
  const studio = useStudio();
  const [text, setText] = useState("");
  const add = (formula: string) => {
    studio.watchList.add(formula);
    setText("");
    return true;
  };
  const extensions = () => [
    formulaLanguage,
    placeholder("Watch a node or a formula"),
    autocompletion({ override: [formulaCompletions(studio)], icons: false }),
    tooltips({ parent: document.body }),
    keymap.of([
      { key: "Enter", run: ({ state }) => add(state.doc.toString()) },
      { key: "Tab", run: acceptCompletion },
    ]),
  ];
  return (
    <div className="formula">
      <CodeEditor label="Formula to watch" text={text} extensions={extensions} onType={setText} />
    </div>
  );
}

function Log() {
  const { watchList } = useStudio();
  const lines = useStore(watchList.log);
  return (
    <section className="event-log">
      <h2>
        Log
        {lines.length > 0 && <IconButton icon={ListX} label="Clear the log" onClick={() => watchList.clearLog()} />}
      </h2>
      {lines.length === 0 && (
        <p className="muted">Watched events are listed as they fire, and flags and text as they change.</p>
      )}
      <ul aria-label="Log of events">
        {lines.map(({ id, seconds, formula, value }) => (
          <li key={id}>
            <time>{seconds.toFixed(2)}</time>
            <code title={formula}>{formula}</code>
            {value !== undefined && <span>{partsOf(value)}</span>}
          </li>
        ))}
      </ul>
    </section>
  );
}
