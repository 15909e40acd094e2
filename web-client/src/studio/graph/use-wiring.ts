import type { Connection, Edge, FinalConnectionState } from "@xyflow/react";
import { type MouseEvent, useMemo } from "react";
import { showNotice } from "../../app/shell/Toasts";
import { newId } from "../document/graphs";
import { connect, disconnect, type Source, wireRefusal } from "../operations/wiring";
import type { Socket } from "../operations/workspace";
import { fromHandleId, rerouteKey, toId, wireKey } from "../state/keys";
import { type Studio, useStudio } from "../state/studio";
import type { Wire } from "./cards";
import type { WireEdge } from "./flow-items";

interface End {
  id?: string | null | undefined;
  type: "source" | "target";
}

function sourceAt(handle: string | null | undefined): Source {
  const [name, member] = fromHandleId(handle);
  return { name, member };
}

function socketAt(handle: string | null | undefined): Socket {
  const [node, input] = fromHandleId(handle);
  return { node, input };
}

/** Why a wire between two ports cannot be made. */
export function refusalBetween(studio: Studio, from: End, to: End): string | undefined {
  if (from.type === to.type) {
    return from.id === to.id ? undefined : "A wire runs from an output to an input.";
  }
  const [source, target] = from.type === "source" ? [from, to] : [to, from];
  return wireRefusal(studio.workspace.get(), sourceAt(source.id), socketAt(target.id));
}

/** Pulling at a wired input takes hold of its wire. React Flow's own grip for that lies beside the port. */
export function liftWire(press: MouseEvent, source: string | undefined, socket: Socket): void {
  const edge = source !== undefined && `[data-id^="${toId(wireKey(source, socket))}:"]`;
  const grip = edge && document.querySelector(`${edge} .react-flow__edgeupdater-target`);
  if (grip) {
    press.stopPropagation();
    grip.dispatchEvent(new globalThis.MouseEvent("mousedown", press.nativeEvent));
  }
}

/** React Flow's handlers for making, moving and cutting wires. */
export function useWiring() {
  const studio = useStudio();
  return useMemo(() => {
    /** The wire that was pulled off its input. */
    let lifted: Wire | undefined;
    const cut = (wire: Wire) => disconnect(studio.workspace.get(), wire, (source) => source === wire.source);
    const join = ({ sourceHandle, targetHandle }: Connection, old?: Wire) =>
      studio.attempt((workspace) => {
        const socket = socketAt(targetHandle);
        const hasMoved = old && (old.node !== socket.node || old.input !== socket.input);
        studio.edit([...(hasMoved ? cut(old) : []), ...connect(workspace, sourceAt(sourceHandle), socket)]);
      });

    return {
      isValidConnection: ({ sourceHandle, targetHandle }: Connection | Edge) =>
        !wireRefusal(studio.workspace.get(), sourceAt(sourceHandle), socketAt(targetHandle)),
      onConnect: (connection: Connection) => join(connection),
      onReconnectStart(_: unknown, edge: WireEdge) {
        lifted = edge.data?.wire;
      },
      onReconnect: (edge: WireEdge, connection: Connection) => join(connection, edge.data?.wire),
      onConnectEnd(event: globalThis.MouseEvent | TouchEvent, { isValid, fromHandle, toHandle }: FinalConnectionState) {
        const { clientX: x = 0, clientY: y = 0 } = ("changedTouches" in event ? event.changedTouches[0] : event) ?? {};
        const wire = lifted;
        lifted = undefined;
        if (isValid || !fromHandle) {
          return;
        }
        const under = document.elementFromPoint(x, y);
        const node = under?.closest<HTMLElement>("[data-node]")?.dataset.node;
        const refusal = toHandle && refusalBetween(studio, fromHandle, toHandle);
        const purpose =
          fromHandle.type === "source" ? { from: sourceAt(fromHandle.id) } : { to: socketAt(fromHandle.id) };
        if (refusal) {
          showNotice(refusal);
        } else if (wire) {
          studio.edit(cut(wire));
        } else if (node !== undefined && purpose.from && node !== purpose.from.name) {
          studio.popup.set({ kind: "inputs", at: { x, y }, node, purpose });
        } else if (under?.closest(".graph") && !under.closest(".react-flow__node-card")) {
          studio.popup.set({ kind: "palette", at: { x, y }, purpose });
        }
      },
      onEdgeClick({ shiftKey }: MouseEvent, { data }: WireEdge) {
        if (data && !shiftKey) {
          studio.select([wireKey(data.wire.source, data.wire)]);
        }
      },
      onEdgeDoubleClick({ clientX: x, clientY: y }: MouseEvent, { data }: WireEdge) {
        if (data && studio.canvas) {
          const { source, node, input } = data.wire;
          const id = newId();
          studio.storeAutoPositions();
          studio.edit([
            { setReroute: { id, reroute: { source, node, input, position: studio.canvas.toGraph({ x, y }) } } },
          ]);
          studio.select([rerouteKey(id)]);
        }
      },
    };
  }, [studio]);
}
