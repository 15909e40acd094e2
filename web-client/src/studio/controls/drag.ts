import type { PointerEvent as Press } from "react";
import type { Json, Port } from "../../sdk";
import { newId } from "../document/graphs";

/** Takes a new value. Those of one drag share a gesture, and are one step to undo. */
export type Change<Value = Json> = (value: Value, gesture?: string) => void;

export interface ControlProps {
  label: string;
  port: Port;
  /** Undefined while the input has its default. */
  value: Json | undefined;
  onChange: Change;
}

interface Drag {
  move(event: PointerEvent, gesture: string): void;
  /** After a drag. There is no event when the browser took the pointer away. */
  end?(lift: PointerEvent | undefined): void;
  /** In place of a drag, when the pointer hardly moved. */
  click?(): void;
}

const SLOP_PIXELS = 3;

/** Follows a pressed pointer anywhere in the window until it is lifted. */
export function followDrag(press: Press, { move, end, click }: Drag): void {
  if (press.button !== 0) {
    return;
  }
  const lifetime = new AbortController();
  const gesture = newId();
  let hasMoved = false;
  const on = (type: "pointermove" | "pointerup" | "pointercancel", listener: (event: PointerEvent) => void) =>
    addEventListener(type, (event) => event.pointerId === press.pointerId && listener(event), {
      signal: lifetime.signal,
    });
  const finish = (lift: PointerEvent | undefined) => {
    lifetime.abort();
    if (hasMoved) {
      // The browser follows a drag with a click on whatever holds both of its ends.
      const isOfThisDrag = (event: MouseEvent) => event.timeStamp === lift?.timeStamp;
      addEventListener("click", (event) => isOfThisDrag(event) && event.stopPropagation(), {
        capture: true,
        once: true,
      });
      end?.(lift);
    } else if (lift) {
      click?.();
    }
  };
  on("pointermove", (event) => {
    hasMoved ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > SLOP_PIXELS;
    if (hasMoved) {
      move(event, gesture);
    }
  });
  on("pointerup", finish);
  on("pointercancel", () => finish(undefined));
}

/** Where a pointer is in an element, from 0 to 1 rightwards and upwards. */
export function fractionIn(
  element: Element,
  { clientX, clientY }: { clientX: number; clientY: number },
): [number, number] {
  const { left, bottom, width, height } = element.getBoundingClientRect();
  return [(clientX - left) / width, (bottom - clientY) / height];
}

export function clamp(value: number, min = 0, max = 1): number {
  return Math.min(Math.max(value, min), max);
}

export function rounded(value: number, decimals = 3): number {
  return Number(value.toFixed(decimals));
}
