import { Handle, type NodeProps, Position, useStore as useFlow, useUpdateNodeInternals } from "@xyflow/react";
import { FileBox } from "lucide-react";
import { type CSSProperties, memo, useEffect, useRef } from "react";
import { colorOf, hueOf, labelOf } from "../catalogue/port-types";
import { InlineValue } from "../controls/InlineValue";
import { usePeerColor } from "../presence/peers";
import { readingText } from "../state/insights";
import { handleId } from "../state/keys";
import { useFact, useStudio } from "../state/studio";
import { type Card, type Part, withBlocks } from "./cards";
import { READABLE_ZOOM } from "./flow-canvas";
import type { CardNode, FlowNode } from "./flow-items";
import { Name, PartView } from "./PartView";
import { StackView } from "./StackView";

const TONES = new Map([
  ["particleSystem", "#ff8a3d"],
  ["function", "#6f8fc9"],
  ["", "#b18cf0"],
  ["scene", "#8b93a1"],
  ["camera", "#8b93a1"],
  ["volume", "#5fb8c9"],
  ["light", "#e8c75a"],
]);

/** The colour of a card's header, and of its mark in the minimap. */
export function toneOf(node: Pick<FlowNode, "data">): string {
  const card = "card" in node.data ? node.data.card : undefined;
  if (card?.kind !== "node") {
    return card ? "#6bbf8e" : "#f2c66122";
  }
  const { kind, category } = card.part.type;
  return (category === "Sub-graphs" ? "#b18cf0" : TONES.get(kind)) ?? `hsl(${hueOf(kind)} 45% 60%)`;
}

export const CardView = memo(({ id, data }: NodeProps<CardNode>) => {
  const { card } = data;
  const isFar = useFlow(({ transform }) => transform[2] < READABLE_ZOOM);
  usePortsMeasured(id, card);
  return (
    <div className="card" style={{ "--tone": toneOf({ data }) } as CSSProperties}>
      {card.kind === "node" ? <NodeCard part={card.part} isFar={isFar} /> : <ValueCard card={card} isFar={isFar} />}
    </div>
  );
});

/** React Flow finds ports again when a card changes its size, but not when they only change places. */
function usePortsMeasured(id: string, card: Card): void {
  const measureAgain = useUpdateNodeInternals();
  const parts = card.kind === "node" ? withBlocks(card.part) : [];
  const ports = parts
    .map(({ name, type, rows, outputs }) => [
      name,
      type.type,
      rows.map(({ port }) => port.name),
      outputs.map((it) => it.name),
    ])
    .join();
  const lists = card.kind === "node" ? card.part.stacks.map(({ items }) => items.length).join() : "";
  const measured = useRef(ports + lists);
  useEffect(() => {
    if (measured.current !== ports + lists) {
      measured.current = ports + lists;
      measureAgain(id);
    }
  }, [id, ports, lists, measureAgain]);
}

function Output({ name, member = "", type }: { name: string; member?: string; type: string }) {
  return (
    <Handle
      id={handleId(name, member)}
      type="source"
      position={Position.Right}
      className="port wired"
      data-output={member}
      title={type}
      style={{ color: colorOf(type) }}
    />
  );
}

function NodeCard({ part, isFar }: { part: Part; isFar: boolean }) {
  const { name, type } = part;
  const { insights } = useStudio();
  const known = useFact(insights.types, (types) => types.get(name));
  const [self] = type.outputs;
  const given = self?.type === "any" ? (known ?? "any") : self?.type;
  const hasPort = given !== undefined && !type.canBeMuted && type.kind !== "scene";
  return (
    <PartView part={part} isFar={isFar} port={hasPort && <Output name={name} type={given} />}>
      {type.canBeMuted && <p className="card-remark">Not in use. Drag it into a stack.</p>}
      {part.stacks.map((stack) => (
        <StackView key={stack.port.name} owner={name} stack={stack} isFar={isFar} />
      ))}
      {part.outputs.map((output) => (
        <div key={output.name} className="row result">
          {output.name === "count" && <Reading name={name} />}
          <span title={output.summary}>{labelOf(output.name)}</span>
          <Output name={name} member={output.name} type={output.type} />
        </div>
      ))}
      {type.kind === "function" && (
        <>
          <div className="row result">
            {!isFar && <Reading name={name} />}
            <span style={{ color: colorOf(given ?? "") }}>{given}</span>
          </div>
          <Preview name={name} />
        </>
      )}
    </PartView>
  );
}

function Reading({ name }: { name: string }) {
  return <output aria-live="off">{useFact(useStudio().insights.readings, (all) => readingText(all.get(name)))}</output>;
}

function Preview({ name }: { name: string }) {
  const url = useFact(useStudio().insights.previews, (previews) => previews.get(name));
  return url && <img className="preview" src={url} alt={`Preview of ${name}`} draggable={false} />;
}

function ValueCard({ card, isFar }: { card: Exclude<Card, { kind: "node" }>; isFar: boolean }) {
  const studio = useStudio();
  const { name } = card;
  const isSelected = useFact(studio.selection, (selection) => selection.has(name));
  const peerColor = usePeerColor(name);
  const parameter = card.kind === "parameter" ? card.parameter : undefined;
  return (
    <div
      className={isSelected ? "value-card selected" : "value-card"}
      style={{ "--peer": peerColor } as CSSProperties}
      {...{ [`data-${card.kind}`]: name }}
    >
      {!parameter && <FileBox />}
      <Name name={name} />
      {parameter && !isFar && (
        <InlineValue
          label={name}
          port={{ ...parameter, name, default: parameter.value }}
          value={parameter.value}
          onChange={(value, gesture) => value !== null && studio.edit([{ setParameter: { name, value } }], { gesture })}
        />
      )}
      <Output name={name} type={parameter?.type ?? "asset"} />
    </div>
  );
}
