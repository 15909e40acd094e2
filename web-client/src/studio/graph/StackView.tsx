import { Plus } from "lucide-react";
import type { CSSProperties, MouseEvent, PointerEvent } from "react";
import { createPortal } from "react-dom";
import { useStore } from "../../app/shell/store";
import { hueOf, labelOf } from "../catalogue/port-types";
import { IconButton } from "../controls/IconButton";
import { useFact, useStudio } from "../state/studio";
import { dragBlock, heldBlock, markedSlot } from "./block-drag";
import type { Stack } from "./cards";
import { PartView } from "./PartView";

const HUES = new Map([
  ["emit", 150],
  ["initialize", 45],
  ["update", 20],
  ["output", 275],
]);

/** A list input, with its blocks in order. */
export function StackView({ owner, stack: { port, items }, isFar }: { owner: string; stack: Stack; isFar: boolean }) {
  const studio = useStudio();
  const socket = { node: owner, input: port.name };
  const mark = useFact(markedSlot, (slot) => (slot?.node === owner && slot.input === port.name ? slot : undefined));
  const marker = <div className={mark?.isRefused ? "slot-marker refused" : "slot-marker"} />;
  const addBlock = (event: MouseEvent) => {
    event.stopPropagation();
    studio.popup.set({ kind: "palette", at: { x: event.clientX, y: event.clientY }, purpose: { slot: socket } });
  };
  const pick = (event: PointerEvent, name: string) => {
    if (!event.currentTarget.contains(document.activeElement)) {
      // A field of the inspector stores what was typed as it loses the focus, which must be before it goes.
      studio.canvas?.focus();
    }
    const selection = studio.selection.get();
    const others = [...selection].filter((key) => key !== name);
    if (event.shiftKey || event.ctrlKey || event.metaKey) {
      studio.select(selection.has(name) ? others : [...others, name]);
    } else if (event.button === 0) {
      studio.select([name]);
    }
  };
  const uses = new Map<string, number>();
  return (
    <div
      className="stack"
      data-stack={port.name}
      data-owner={owner}
      style={{ "--stack": `hsl(${HUES.get(port.name) ?? hueOf(port.name)} 70% 68%)` } as CSSProperties}
    >
      <div className="stack-header" title={port.summary}>
        {labelOf(port.name)}
        {!studio.isReadOnly && !isFar && <IconButton icon={Plus} label={`Add to ${port.name}`} onClick={addBlock} />}
      </div>
      {items.map(({ item, part }) => (
        // biome-ignore lint/a11y: This only keeps the card from taking the click. The outline selects by keyboard.
        <div
          key={`${uses.set(item, (uses.get(item) ?? 0) + 1).get(item)} ${item}`}
          className="block nodrag nopan"
          data-item={item}
          onPointerDown={(event) => part && pick(event, part.name)}
          onClick={(event) => event.stopPropagation()}
        >
          {mark?.before === item && marker}
          {part ? (
            <PartView
              part={part}
              isFar={isFar}
              header={{
                onPointerDown(event) {
                  if (!studio.isReadOnly && !(event.target as Element).closest("button, input")) {
                    dragBlock(studio, event, { ...socket, item, name: part.name });
                  }
                },
              }}
            />
          ) : (
            <code className="formula-text">{item}</code>
          )}
        </div>
      ))}
      {mark && mark.before === undefined && marker}
      {items.length === 0 && (
        <button type="button" className="empty-stack nodrag" disabled={studio.isReadOnly} onClick={addBlock}>
          {port.summary || "Add a block"}
        </button>
      )}
    </div>
  );
}

/** The name of the block in hand, beside the pointer. */
export function HeldBlock() {
  const held = useStore(heldBlock);
  return (
    held &&
    createPortal(
      <div className="held-block" style={{ left: held.at.x, top: held.at.y }}>
        {held.name}
      </div>,
      document.body,
    )
  );
}
