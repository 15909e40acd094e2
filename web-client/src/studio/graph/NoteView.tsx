import { type NodeProps, NodeResizeControl } from "@xyflow/react";
import { memo, useRef } from "react";
import type { Note } from "../../sdk";
import { newId } from "../document/graphs";
import { noteKey } from "../state/keys";
import { useFact, useStudio } from "../state/studio";
import type { NoteNode, RerouteNode } from "./flow-items";

const focusAtEnd = (field: HTMLTextAreaElement | null) => {
  // React Flow keeps a new node hidden, and so out of the focus's reach, until it has measured it.
  requestAnimationFrame(() => {
    field?.focus({ preventScroll: true });
    field?.setSelectionRange(field.value.length, field.value.length);
  });
};

/** A comment on the canvas. It lies behind the cards, so it can frame a group of them. */
export const NoteView = memo(({ data: { id, note }, selected }: NodeProps<NoteNode>) => {
  const studio = useStudio();
  const isWriting = useFact(studio.renaming, (key) => key === noteKey(id));
  const gesture = useRef("");
  const change = (parts: Partial<Note>, step?: string) =>
    studio.edit([{ setNote: { id, note: { ...note, ...parts } } }], { gesture: step });
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: The inspector edits a selected note by keyboard.
    <div className="note" data-note={id} onDoubleClick={() => !studio.isReadOnly && studio.renaming.set(noteKey(id))}>
      {isWriting ? (
        <textarea
          ref={focusAtEnd}
          className="nodrag nowheel"
          aria-label="Note"
          placeholder="Write a note"
          defaultValue={note.text}
          onBlur={({ target }) => {
            studio.renaming.set(undefined);
            change({ text: target.value });
          }}
          onKeyDown={({ key }) => key === "Escape" && studio.canvas?.focus()}
        />
      ) : (
        <p className={note.text ? undefined : "muted"}>{note.text || "Double-click to write"}</p>
      )}
      {selected && !studio.isReadOnly && (
        <NodeResizeControl
          minWidth={80}
          minHeight={40}
          onResizeStart={() => {
            gesture.current = newId();
          }}
          onResize={(_, { width, height }) =>
            change({ size: [Math.round(width), Math.round(height)] }, gesture.current)
          }
        />
      )}
    </div>
  );
});

export const RerouteView = memo(({ data }: NodeProps<RerouteNode>) => (
  <div className="reroute" style={{ background: data.color }} />
));
