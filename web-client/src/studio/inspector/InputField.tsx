import { Diamond, RotateCcw, SlidersHorizontal, SquareFunction } from "lucide-react";
import { useState } from "react";
import type { Json, Point, Port } from "../../sdk";
import { colorOf, labelOf } from "../catalogue/port-types";
import { FormulaEditor } from "../code/FormulaEditor";
import { IconButton } from "../controls/IconButton";
import { isPlain } from "../controls/PlainValue";
import { asFormula } from "../controls/ramps";
import { ValueEditor } from "../controls/ValueEditor";
import { formulasIn, isFormula, plainWire } from "../document/formulas";
import { own } from "../document/records";
import { expose, parameterFor } from "../operations/wiring";
import { useProblemsOf } from "../state/problems";
import { useFact, useStudio } from "../state/studio";
import { startAnimating, stopAnimating } from "../timeline/actions";
import { KeyButtons } from "../timeline/KeyButtons";
import { canAnimate } from "../timeline/key-edits";
import { trackOf } from "../timeline/score";
import { KeysField, TrackValue } from "../timeline/TrackValue";
import { SourcePicker } from "./SourcePicker";

/** For an input whose default is itself a formula. */
const PLAIN_VALUES = new Map<string, Json>([
  ["color", "#ffffff"],
  ["bool", false],
]);

function hasEditor(type: string): boolean {
  return isPlain(type) || ["color", "curve", "gradient", "array", "keys"].includes(type);
}

interface Props {
  node: string;
  port: Port;
  value: Json | undefined;
}

/** One input of a node: its value or its formula, and the ways from one to the other. */
export function InputField(props: Props) {
  return props.port.type === "code" ? <CodeField {...props} /> : <ValueField {...props} />;
}

/** Code needs more room than the inspector has. */
function CodeField({ node, port }: Props) {
  const studio = useStudio();
  const problems = useProblemsOf(node, port.name);
  return (
    <div className="field" data-field={port.name}>
      <button type="button" className="button" onClick={() => studio.showPanel("GLSL")}>
        Edit the code
      </button>
      {problems && <p className="fault">{problems}</p>}
    </div>
  );
}

function ValueField({ node, port, value }: Props) {
  const studio = useStudio();
  const workspace = studio.workspace.get();
  const [isWriting, setWriting] = useState(false);
  const problems = useProblemsOf(node, port.name);
  const socket = { node, input: port.name };
  const label = labelOf(port.name);
  const shown = value ?? port.default;
  const editsFor = (next: Json) => [{ setInput: { ...socket, value: next } }];
  const onChange = (next: Json, gesture?: string) => studio.edit(editsFor(next), { gesture });

  const found = useFact(studio.timeline.score, (score) => trackOf(score, socket));
  const track = isWriting ? undefined : found;
  const isKeys = port.type === "keys";
  const hasFormula = isKeys ? isFormula(shown) : formulasIn(shown).length > 0 && !track;
  const isPicked =
    !hasEditor(port.type) && port.type !== "result" && (value === undefined || plainWire(value) !== undefined);
  const showsFormula = isWriting || (!isPicked && (hasFormula || !hasEditor(port.type)));
  const wire = plainWire(value);
  const parameter = wire && !wire.member ? own(workspace.graph.parameters, wire.name) : undefined;
  const isRamp = port.type === "curve" || port.type === "gradient" || isKeys;

  const toggleFormula = () => {
    setWriting(!showsFormula);
    if (showsFormula && !isWriting) {
      const isDefaultPlain = formulasIn(port.default).length === 0;
      onChange(parameter?.value ?? (isDefaultPlain ? null : (PLAIN_VALUES.get(port.type) ?? 0)));
    }
  };
  const exposeIt = () => {
    const [x, y] = studio.canvas?.positionOf(node) ?? [0, 0];
    const wanted: Point = [x - 260, y];
    studio.attempt((now) => studio.edit(expose(now, socket, studio.canvas?.freeSpot(wanted) ?? wanted)));
  };

  return (
    <div className={value === undefined ? "field" : "field is-set"} data-field={port.name}>
      <div className="field-label">
        <span className="dot" style={{ background: colorOf(port.type) }} title={port.type} />
        <span title={port.summary}>{label}</span>
        {value !== undefined && port.type !== "result" && (
          <IconButton
            icon={RotateCcw}
            label={track ? `Stop animating ${label}` : `Reset ${label}`}
            onClick={() => (track ? stopAnimating(studio, socket, track) : onChange(null))}
          />
        )}
        {parameterFor(workspace, socket) && (
          <IconButton icon={SlidersHorizontal} label={`Expose ${label} as a parameter`} onClick={exposeIt} />
        )}
        {(!showsFormula || isWriting || hasEditor(port.type)) && (
          <IconButton
            icon={SquareFunction}
            label={showsFormula ? `Use a plain value for ${label}` : `Write a formula for ${label}`}
            aria-pressed={showsFormula}
            onClick={toggleFormula}
          />
        )}
        {track && <KeyButtons track={track} label={label} />}
        {canAnimate(workspace, socket) && (
          <IconButton icon={Diamond} label={`Add a key to ${label}`} onClick={() => startAnimating(studio, socket)} />
        )}
      </div>
      {showsFormula && (
        <FormulaEditor
          {...{ label, node, editsFor }}
          formula={isRamp && !isKeys && !hasFormula ? "=" : asFormula(shown, port.type)}
          isNew={isWriting}
          onClose={() => setWriting(false)}
        />
      )}
      {!showsFormula && isPicked && <SourcePicker {...{ label, socket, port, value }} />}
      {!showsFormula && track && <TrackValue track={track} label={label} />}
      {!showsFormula && isKeys && <KeysField node={node} value={shown} />}
      {!showsFormula && !isPicked && !track && !isKeys && <ValueEditor {...{ label, port, value, onChange }} />}
      {wire && parameter && (
        <ValueEditor
          label={`Parameter ${wire.name}`}
          port={{ ...parameter, name: wire.name, default: parameter.value }}
          value={parameter.value}
          onChange={(next, gesture) =>
            next !== null && studio.edit([{ setParameter: { name: wire.name, value: next } }], { gesture })
          }
        />
      )}
      {problems && <p className="fault">{problems}</p>}
    </div>
  );
}
