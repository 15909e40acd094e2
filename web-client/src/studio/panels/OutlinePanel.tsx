import {
  AudioLines,
  Box,
  Camera,
  Cloud,
  Eye,
  EyeOff,
  Flag,
  Globe,
  Lightbulb,
  type LucideIcon,
  Minus,
  Sigma,
  SlidersHorizontal,
  Sparkles,
} from "lucide-react";
import { type CSSProperties, memo } from "react";
import { useStore } from "../../app/shell/store";
import { isSceneObject } from "../catalogue/catalogue";
import { labelOf } from "../catalogue/port-types";
import { IconButton } from "../controls/IconButton";
import { isFormula, plainWire } from "../document/formulas";
import { OUTPUT } from "../document/graphs";
import { entries, own } from "../document/records";
import { listingsIn, type Workspace } from "../operations/workspace";
import { useFact, useStudio } from "../state/studio";
import { Empty } from "./Empty";
import { dragToParent } from "./reparenting";

const ICONS = new Map<string, LucideIcon>([
  ["scene", Globe],
  ["camera", Camera],
  ["volume", Cloud],
  ["light", Lightbulb],
  ["particleSystem", Sparkles],
  ["audioTrack", AudioLines],
  ["cue", Flag],
  ["function", Sigma],
  ["parameter", SlidersHorizontal],
]);

/** The browser skips whole runs that are out of sight, which keeps a long outline from slowing every frame. */
const LINES_IN_A_RUN = 25;

interface Line {
  name: string;
  depth: number;
  icon: LucideIcon;
  detail: string;
  /** Undefined where it cannot be switched. */
  isOn?: boolean | undefined;
  isBlock?: boolean;
}

/** Objects under their parents and blocks under their owners, then the parameters and the functions. */
function linesOf(workspace: Workspace): Line[] {
  const { graph, catalogue } = workspace;
  const owners = new Map(listingsIn(workspace).map(({ name, node }) => [name, node]));
  const children = new Map<string | undefined, string[]>();
  for (const name of new Set([...owners.keys(), ...Object.keys(graph.nodes)])) {
    const parent = owners.get(name) ?? plainWire(own(own(graph.nodes, name)?.inputs, "parent"))?.name;
    const key = own(graph.nodes, parent ?? "") ? parent : undefined;
    const siblings = children.get(key) ?? [];
    siblings.push(name);
    children.set(key, siblings);
  }
  const under = (parent: string | undefined, depth: number): Line[] =>
    (children.get(parent) ?? []).flatMap((name) => {
      const node = own(graph.nodes, name) ?? { type: "" };
      const type = catalogue.typeOf(node);
      const visible = own(node.inputs, "visible");
      const isOn = type.canBeMuted
        ? !node.muted
        : isSceneObject(type) && !isFormula(visible)
          ? visible !== false
          : undefined;
      const icon = ICONS.get(type.type) ?? ICONS.get(type.kind) ?? (type.canBeMuted ? Minus : Box);
      return [
        { name, depth, icon, detail: labelOf(type.type), isOn, isBlock: type.canBeMuted },
        ...under(name, depth + 1),
      ];
    });
  const nodes = under(undefined, 0);
  const parameters = entries(graph.parameters).map(([name, { type }]) => ({
    name,
    depth: 0,
    icon: SlidersHorizontal,
    detail: type,
  }));
  return [...nodes.filter(({ icon }) => icon !== Sigma), ...parameters, ...nodes.filter(({ icon }) => icon === Sigma)];
}

export function OutlinePanel() {
  const lines = linesOf(useStore(useStudio().structure));
  const starts = [...lines.keys()].filter((index) => index % LINES_IN_A_RUN === 0);
  if (lines.length === 0) {
    return <Empty title="Nothing here yet">The nodes that you add to the graph are listed here.</Empty>;
  }
  return (
    <ul className="list outline" aria-label="Outline">
      {starts.map((start) => (
        <li key={start} className="run">
          <ul>
            {lines.slice(start, start + LINES_IN_A_RUN).map((line) => (
              <LineView key={line.name} {...line} />
            ))}
          </ul>
        </li>
      ))}
    </ul>
  );
}

const LineView = memo(({ name, depth, icon: Icon, detail, isOn, isBlock }: Line) => {
  const studio = useStudio();
  const isSelected = useFact(studio.selection, (selection) => selection.has(name));
  const [turnOn, turnOff] = isBlock ? ["Unmute", "Mute"] : ["Show", "Hide"];
  const toggle = () =>
    studio.edit([
      isBlock
        ? { setMuted: { node: name, muted: Boolean(isOn) } }
        : { setInput: { node: name, input: "visible", value: isOn ? false : null } },
    ]);
  return (
    <li
      data-line={name}
      className={isOn === false ? "is-off" : undefined}
      style={{ "--depth": depth } as CSSProperties}
    >
      <button
        type="button"
        className="line"
        aria-pressed={isSelected}
        onClick={({ shiftKey }) => {
          studio.select([...(shiftKey ? studio.selection.get() : []), name]);
          studio.canvas?.bringIntoView(name);
        }}
        onPointerDown={(press) => dragToParent(studio, press, name)}
        onDoubleClick={() => studio.canvas?.show([name])}
      >
        <Icon />
        <span>{name === OUTPUT ? "Output" : name}</span>
        <small>{detail}</small>
      </button>
      {isOn !== undefined && (
        <IconButton
          icon={isOn ? Eye : EyeOff}
          label={`${isOn ? turnOff : turnOn} ${name}`}
          disabled={studio.isReadOnly}
          onClick={toggle}
        />
      )}
    </li>
  );
});
