import { Handle, Position } from "@xyflow/react";
import { ChevronDown, ChevronUp, FolderOpen, Link2, TriangleAlert } from "lucide-react";
import type { ComponentProps, CSSProperties, ReactNode } from "react";
import { colorOf, labelOf } from "../catalogue/port-types";
import { IconButton } from "../controls/IconButton";
import { InlineValue } from "../controls/InlineValue";
import { TextField } from "../controls/TextField";
import { plainWire } from "../document/formulas";
import { OUTPUT } from "../document/graphs";
import { usePeerColor } from "../presence/peers";
import { rename, toggleMuted } from "../state/actions";
import { handleId } from "../state/keys";
import { useProblemsOf } from "../state/problems";
import { useFact, useStudio } from "../state/studio";
import type { Part, Row } from "./cards";
import { liftWire } from "./use-wiring";

interface Props {
  part: Part;
  /** Too small to read, so its controls are left out. */
  isFar: boolean;
  port?: ReactNode;
  header?: ComponentProps<"div">;
  children?: ReactNode;
}

/** A node's header and inputs, on a card or in a stack. */
export function PartView({ part, isFar, port, header, children }: Props) {
  const studio = useStudio();
  const { name, node, type, rows, spareRows, isExpanded } = part;
  const isSelected = useFact(studio.selection, (selection) => selection.has(name));
  const problems = useProblemsOf(name);
  const peerColor = usePeerColor(name);
  const isSubgraph = studio.workspace.get().catalogue.isSubgraph(node.type);
  const toggleExpanded = () => {
    const others = [...studio.expanded.get()].filter((other) => other !== name);
    studio.expanded.set(new Set(isExpanded ? others : [...others, name]));
  };
  const states = [isSelected && "selected", node.muted && "is-muted", problems && "faulty"].filter(Boolean);
  return (
    <div className={["node", ...states].join(" ")} data-node={name} style={{ "--peer": peerColor } as CSSProperties}>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: Enter and F2 do the same. */}
      <div
        className="node-header"
        title={type.summary}
        onDoubleClick={({ target }) => {
          if (!(target as Element).closest("button, input")) {
            isSubgraph ? studio.open(node.type) : studio.renaming.set(name);
          }
        }}
        {...header}
      >
        {type.canBeMuted && (
          <input
            type="checkbox"
            className="nodrag"
            aria-label={`${name} is on`}
            title="On or muted (M)"
            checked={!node.muted}
            disabled={studio.isReadOnly}
            onChange={() => toggleMuted(studio, [name])}
          />
        )}
        <Name name={name} />
        {part.isShared && !isFar && (
          <Link2 className="muted">
            <title>This block stands in other stacks too</title>
          </Link2>
        )}
        {name !== node.type && <span className="node-type">{labelOf(type.type)}</span>}
        {!isFar && isSubgraph && (
          <IconButton icon={FolderOpen} label={`Open ${node.type}`} onClick={() => studio.open(node.type)} />
        )}
        {!isFar && spareRows > 0 && (
          <IconButton
            icon={isExpanded ? ChevronUp : ChevronDown}
            label={isExpanded ? `Show fewer inputs of ${name}` : `Show all inputs of ${name}`}
            onClick={toggleExpanded}
          />
        )}
        {port}
      </div>
      {problems && (
        <p className="node-problem">
          <TriangleAlert />
          {problems}
        </p>
      )}
      {node.comment && (
        <p className="card-remark" title={node.comment}>
          {node.comment}
        </p>
      )}
      {rows.map((row) => (
        <RowView key={row.port.name} node={name} row={row} isFar={isFar} />
      ))}
      {children}
    </div>
  );
}

export function Name({ name }: { name: string }) {
  const studio = useStudio();
  const isRenaming = useFact(studio.renaming, (key) => key === name) && name !== OUTPUT && !studio.isReadOnly;
  if (!isRenaming) {
    return <span className="node-name">{name === OUTPUT ? "Output" : name}</span>;
  }
  return (
    <TextField
      className="node-name nodrag"
      aria-label="New name"
      autoFocus
      value={name}
      onCommit={(to) => rename(studio, name, to)}
      onDone={() => {
        studio.renaming.set(undefined);
        studio.canvas?.focus();
      }}
    />
  );
}

function RowView({ node, row: { port, value, isWired }, isFar }: { node: string; row: Row; isFar: boolean }) {
  const studio = useStudio();
  const input = port.name;
  return (
    <div className="row" data-input={input}>
      <Handle
        id={handleId(node, input)}
        type="target"
        position={Position.Left}
        className={isWired ? "port wired" : "port"}
        onMouseDownCapture={(press) => liftWire(press, plainWire(value)?.name, { node, input })}
        title={port.type}
        style={{ color: colorOf(port.type) }}
      />
      {!isFar && (
        <>
          <span className="row-label" title={port.summary}>
            {labelOf(input)}
          </span>
          <InlineValue
            label={`${node} ${input}`}
            port={port}
            value={value}
            onChange={(next, gesture) => studio.edit([{ setInput: { node, input, value: next } }], { gesture })}
          />
        </>
      )}
    </div>
  );
}
