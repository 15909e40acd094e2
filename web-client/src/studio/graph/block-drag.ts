import type { PointerEvent } from "react";
import { Store } from "../../app/shell/store";
import { followDrag } from "../controls/drag";
import { detachBlock, moveBlock, slotRefusal } from "../operations/stacking";
import type { Listing, Slot } from "../operations/workspace";
import type { ScreenPoint, Studio } from "../state/studio";

/** Where the block in hand would land. */
export const markedSlot = new Store<(Slot & { isRefused: boolean }) | undefined>(undefined);
/** The block in hand, while it is pulled from a stack. */
export const heldBlock = new Store<{ name: string; at: ScreenPoint } | undefined>(undefined);

export function slotAt({ x, y }: ScreenPoint): Slot | undefined {
  const stack = document.elementsFromPoint(x, y).find((it) => it.matches("[data-stack]")) as HTMLElement | undefined;
  const next = [...(stack?.querySelectorAll<HTMLElement>("[data-item]") ?? [])].find((item) => {
    const { top, height } = item.getBoundingClientRect();
    return y < top + height / 2;
  });
  return stack && { node: stack.dataset.owner ?? "", input: stack.dataset.stack ?? "", before: next?.dataset.item };
}

export function markSlot(studio: Studio, block: string, at: ScreenPoint | undefined): void {
  const slot = at && slotAt(at);
  markedSlot.set(slot && { ...slot, isRefused: slotRefusal(studio.workspace.get(), block, slot) !== undefined });
}

/** Drags a block to another place in a stack, or out on to the canvas. */
export function dragBlock(studio: Studio, press: PointerEvent, from: Listing): void {
  followDrag(press, {
    move({ clientX: x, clientY: y }) {
      heldBlock.set({ name: from.name, at: { x, y } });
      markSlot(studio, from.name, { x, y });
    },
    end(lift) {
      heldBlock.set(undefined);
      markSlot(studio, from.name, undefined);
      const at = lift && { x: lift.clientX, y: lift.clientY };
      const slot = at && slotAt(at);
      if (slot) {
        studio.attempt((workspace) => studio.edit(moveBlock(workspace, from.name, from, slot)));
      } else if (at && studio.canvas && document.elementFromPoint(at.x, at.y)?.matches(".react-flow__pane")) {
        studio.edit(detachBlock(from, studio.canvas.toGraph(at)));
      }
    },
  });
}
