import "./popups.css";
import { type ReactNode, useLayoutEffect, useRef } from "react";
import { useStore } from "../../app/shell/store";
import { colorOf, labelOf } from "../catalogue/port-types";
import { TextField } from "../controls/TextField";
import { own } from "../document/records";
import { type Purpose, serves } from "../operations/adding";
import { collapse } from "../operations/collapsing";
import { connect, wireRefusal } from "../operations/wiring";
import { offerOf, portOf } from "../operations/workspace";
import { addOfType, selectedNames } from "../state/actions";
import { commandsFor } from "../state/commands";
import { type Popup, type ScreenPoint, type Studio, useStudio } from "../state/studio";
import { type Choice, Palette } from "./Palette";

const MARGIN = 8;

export function Popups() {
  const studio = useStudio();
  const popup = useStore(studio.popup);
  const close = () => {
    studio.popup.set(undefined);
    studio.canvas?.focus();
  };
  return (
    popup && (
      <Floating key={popup.kind} at={popup.at} close={close}>
        <Content popup={popup} close={close} />
      </Floating>
    )
  );
}

function Content({ popup, close }: { popup: Popup; close(): void }) {
  const studio = useStudio();
  switch (popup.kind) {
    case "palette":
      return (
        <Palette
          label={titleFor(studio, popup.purpose)}
          choices={nodeChoices(studio, popup.at, popup.purpose)}
          close={close}
        />
      );
    case "inputs":
      return (
        <Palette
          label={`Wire to an input of ${popup.node}`}
          choices={inputChoices(studio, popup.node, popup.purpose)}
          close={close}
        />
      );
    case "menu":
      return <Menu close={close} />;
    case "collapse":
      return (
        <div className="ask">
          <span>Name of the new sub-graph</span>
          <TextField
            aria-label="Name of the new sub-graph"
            autoFocus
            value=""
            onCommit={(type) => collapseSelected(studio, type.trim())}
            onDone={close}
          />
        </div>
      );
  }
}

function collapseSelected(studio: Studio, type: string): void {
  studio.attempt((workspace) => {
    const { name, edits } = collapse(workspace, new Set(selectedNames(studio)), type, studio.positions());
    studio.storeAutoPositions();
    studio.edit(edits);
    studio.select([name]);
  });
}

function titleFor(studio: Studio, purpose: Purpose | undefined): string {
  const workspace = studio.workspace.get();
  if (!purpose) {
    return "Search nodes";
  }
  if ("from" in purpose) {
    return `Search nodes that take ${offerOf(workspace, purpose.from.name, purpose.from.member).type}`;
  }
  return "to" in purpose
    ? `Search nodes that give ${portOf(workspace, purpose.to)?.type}`
    : `Search blocks for ${labelOf(purpose.slot.input)}`;
}

function nodeChoices(studio: Studio, at: ScreenPoint, purpose: Purpose | undefined): Choice[] {
  const workspace = studio.workspace.get();
  const isInside = studio.subgraph.get() !== "";
  return workspace.catalogue.all
    .filter((type) => serves(workspace, type, purpose) && type.type !== studio.subgraph.get())
    .filter((type) => !isInside || type.kind === "function" || type.canBeMuted)
    .map((type) => ({
      title: labelOf(type.type),
      group: type.category,
      summary: type.summary,
      color: colorOf(type.outputs[0]?.type ?? "node"),
      choose: () => addOfType(studio, type, at, purpose),
    }));
}

function inputChoices(studio: Studio, node: string, purpose: Purpose): Choice[] {
  const workspace = studio.workspace.get();
  const found = own(workspace.graph.nodes, node);
  if (!found || !("from" in purpose)) {
    return [];
  }
  return workspace.catalogue
    .typeOf(found)
    .inputs.filter(({ name: input }) => !wireRefusal(workspace, purpose.from, { node, input }))
    .map(({ name: input, type, summary = "" }) => ({
      title: labelOf(input),
      group: "Inputs",
      summary,
      color: colorOf(type),
      choose: () => studio.attempt((now) => studio.edit(connect(now, purpose.from, { node, input }))),
    }));
}

function Menu({ close }: { close(): void }) {
  const studio = useStudio();
  return (
    <div
      className="menu"
      role="menu"
      aria-label="Graph"
      onKeyDown={({ key, target }) => {
        const item = target as HTMLElement;
        const next = key === "ArrowDown" ? item.nextElementSibling : key === "ArrowUp" && item.previousElementSibling;
        (next as HTMLElement | undefined)?.focus?.();
      }}
    >
      {commandsFor(studio).map(({ label, keys, run }) => (
        <button
          key={label}
          type="button"
          role="menuitem"
          onClick={() => {
            close();
            run(studio);
          }}
        >
          {label}
          <kbd aria-hidden>{keys[0]?.replace("ArrowUp", "↑").replace("ArrowDown", "↓")}</kbd>
        </button>
      ))}
    </div>
  );
}

/** A modal box at a point, moved as far as it must be to stay in the window. Escape and a press outside close it. */
function Floating({ at, close, children }: { at: ScreenPoint; close(): void; children: ReactNode }) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const box = dialog.current;
    if (box) {
      box.showModal();
      box.style.left = `${Math.max(MARGIN, Math.min(at.x, innerWidth - box.offsetWidth - MARGIN))}px`;
      box.style.setProperty("--top", `${Math.max(MARGIN, Math.min(at.y, innerHeight - box.offsetHeight - MARGIN))}px`);
    }
  }, [at]);
  return (
    <dialog
      ref={dialog}
      className="floating"
      aria-label="Graph"
      onCancel={close}
      onContextMenu={(event) => event.preventDefault()}
      onPointerDown={({ target, currentTarget }) => target === currentTarget && close()}
    >
      {children}
    </dialog>
  );
}
