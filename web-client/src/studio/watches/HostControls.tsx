import { Zap } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { useOnEvent } from "../../app/session/use-on-event";
import { useStore } from "../../app/shell/store";
import { showNotice } from "../../app/shell/Toasts";
import { LiveValues } from "../../app/sound/live-values";
import type { Json } from "../../sdk";
import { PlainValue } from "../controls/PlainValue";
import { formulasIn, wireTo } from "../document/formulas";
import { entries } from "../document/records";
import { useStudio } from "../state/studio";
import { numbersOf } from "../timeline/keyframes";

/** For this long after a change by hand, the server's older values do not move the control. */
const HAND_MILLISECONDS = 600;

/** Stands in for the page that hosts the effect: it fires the effect's external events and feeds its signals. */
export function HostControls() {
  const { session, structure, isReadOnly } = useStudio();
  const { effect } = useStore(structure);
  const take = useOnEvent(session, "status", () => session.status?.clock?.take);
  const named = (wanted: string) => [
    ...new Map(
      entries(effect.nodes)
        .filter(([, { type }]) => type === wanted)
        .map(([node, { inputs }]) => [String(inputs?.name || node), { node, initial: inputs?.initial ?? 0 }] as const),
    ),
  ];
  const [events, signals] = [named("externalEvent"), named("externalSignal")];
  const fire = (name: string) => {
    if (!session.fire(name)) {
      showNotice("There is no connection, so the event was not fired.");
    } else if (!session.status?.clock?.playing) {
      showNotice(`The clock is paused. "${name}" fires in the next step.`);
    }
  };
  if (events.length + signals.length === 0) {
    return null;
  }
  return (
    <section className="host-controls" aria-label="Inputs">
      <h2>Inputs</h2>
      {take && <p className="muted">They are off while a take is replayed.</p>}
      <fieldset disabled={isReadOnly || Boolean(take)}>
        <div className="events">
          {events.map(([name]) => (
            <button key={name} type="button" className="button" aria-label={`Fire ${name}`} onClick={() => fire(name)}>
              <Zap />
              {name}
            </button>
          ))}
        </div>
        {signals.map(([name, signal]) => (
          <Signal key={`${name} ${JSON.stringify(signal.initial)}`} name={name} {...signal} />
        ))}
      </fieldset>
    </section>
  );
}

function Signal({ name, node, initial }: { name: string; node: string; initial: Json }) {
  const { session } = useStudio();
  const [value, setValue] = useState(formulasIn(initial).length > 0 ? 0 : initial);
  const touchedAt = useRef(Number.NEGATIVE_INFINITY);
  useEffect(() => {
    const follow = () => {
      const given = values.read((evaluate) => evaluate(wireTo(node)));
      if (given !== undefined && performance.now() - touchedAt.current > HAND_MILLISECONDS) {
        setValue(given);
      }
    };
    const values = new LiveValues(session, 1, follow);
    follow();
    return () => values.close();
  }, [session, node]);

  const feed = (typed: Json) => {
    const next = typed ?? initial;
    if (formulasIn(next).length === 0) {
      touchedAt.current = performance.now();
      setValue(next);
      session.feed({ [name]: numbersOf(next) });
    }
  };
  const shown = typeof value === "string" ? numbersOf(value) : value;
  return (
    <div className={Array.isArray(shown) ? "field" : "field inline"}>
      <span className="muted">{name}</span>
      <PlainValue label={`Signal ${name}`} port={{ name, type: "any", default: 0 }} value={shown} onChange={feed} />
    </div>
  );
}
