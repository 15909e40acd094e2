import type { Camera } from "../../generated/embercast/v1/picture_pb";
import { orbit, pan, zoom } from "../orbit";

type Move = (camera: Camera) => Camera;

interface CameraRig {
  move(move: Move): void;
  reset(): void;
}

interface Point {
  x: number;
  y: number;
}

const ORBIT_RADIANS_PER_VIEW_HEIGHT = 1.5 * Math.PI;
const ZOOM_PER_WHEEL_PIXEL = 0.0015;
/** A pinch on a trackpad comes as a wheel with Ctrl held, in far smaller steps. */
const ZOOM_PER_PINCH_PIXEL = 0.01;
const MAX_ZOOM_PER_EVENT = 0.3;
const PIXELS_PER_WHEEL_LINE = 32;
const KEY_STEP_VIEW_HEIGHTS = 0.025;
const KEY_ZOOM = 1.15;
const LEFT_BUTTON = 1;

const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const ZOOM_KEYS: Readonly<Record<string, number>> = { "+": KEY_ZOOM, "=": KEY_ZOOM, "-": 1 / KEY_ZOOM };

/** Lets mouse, touch and keyboard on the element move the camera, until the signal aborts. */
export function attachCameraControls(element: HTMLElement, rig: CameraRig, signal: AbortSignal): void {
  const pointers = new Map<number, Point>();
  const pointOf = ({ clientX, clientY }: PointerEvent): Point => ({
    x: clientX / element.clientHeight,
    y: clientY / element.clientHeight,
  });

  const press = (event: PointerEvent) => {
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pointOf(event));
  };
  const slide = (event: PointerEvent) => {
    const from = pointers.get(event.pointerId);
    if (!from) {
      return;
    }
    const to = pointOf(event);
    pointers.set(event.pointerId, to);
    const otherFinger = [...pointers.values()].find((point) => point !== to);
    const pans = event.shiftKey || event.buttons !== LEFT_BUTTON;
    rig.move(otherFinger ? pinch(from, to, otherFinger) : drag(to.x - from.x, to.y - from.y, pans));
  };
  const lift = (event: PointerEvent) => pointers.delete(event.pointerId);

  element.addEventListener("pointerdown", press, { signal });
  element.addEventListener("pointermove", slide, { signal });
  element.addEventListener("pointerup", lift, { signal });
  element.addEventListener("pointercancel", lift, { signal });
  element.addEventListener("wheel", (event) => turnWheel(event, rig), { signal, passive: false });
  element.addEventListener("keydown", (event) => pressKey(event, rig), { signal });
  element.addEventListener("dblclick", () => rig.reset(), { signal });
  element.addEventListener("contextmenu", (event) => event.preventDefault(), { signal });
}

/** The scene follows the hand, so the camera goes the other way. Distances are in view heights. */
function drag(right: number, down: number, pans: boolean): Move {
  return (camera) =>
    pans
      ? pan(camera, -right, down)
      : orbit(camera, -right * ORBIT_RADIANS_PER_VIEW_HEIGHT, down * ORBIT_RADIANS_PER_VIEW_HEIGHT);
}

/** One of two fingers moved: the point between them pans, and their distance zooms. */
function pinch(from: Point, to: Point, other: Point): Move {
  const before = Math.hypot(from.x - other.x, from.y - other.y);
  const after = Math.hypot(to.x - other.x, to.y - other.y);
  const slide = drag((to.x - from.x) / 2, (to.y - from.y) / 2, true);
  return (camera) => zoom(slide(camera), before > 0 && after > 0 ? after / before : 1);
}

function turnWheel(event: WheelEvent, rig: CameraRig): void {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE);
  const amount = Math.abs(pixels) * (event.ctrlKey ? ZOOM_PER_PINCH_PIXEL : ZOOM_PER_WHEEL_PIXEL);
  rig.move((camera) => zoom(camera, Math.exp(-Math.sign(pixels) * Math.min(amount, MAX_ZOOM_PER_EVENT))));
}

function pressKey(event: KeyboardEvent, rig: CameraRig): void {
  if (event.ctrlKey || event.metaKey || event.altKey) {
    return;
  }
  const arrow = ARROWS[event.key];
  const factor = ZOOM_KEYS[event.key];
  if (arrow) {
    rig.move(drag(arrow.x * KEY_STEP_VIEW_HEIGHTS, arrow.y * KEY_STEP_VIEW_HEIGHTS, event.shiftKey));
  } else if (factor) {
    rig.move((camera) => zoom(camera, factor));
  } else if (event.key === "Home" || event.key === "0") {
    rig.reset();
  } else {
    return;
  }
  event.preventDefault();
}
