import type { Point } from "../effect";
import { Emitter } from "../emitter";
import type { Input, Screen } from "../input";
import { measureScreen, pictureUv } from "./screen-geometry";

export interface TouchOptions {
  /** The screen to report, for a simulated device. By default it is the element's own. */
  screen?: () => Screen;
  /** Reports no screen before the first touch, so that an onlooker does not take the input away from a phone. */
  waitsForTouch?: boolean;
}

interface Pointer {
  place: Point;
  /** It stands for two fingers, on either side of the picture's middle. */
  readonly mirrored: boolean;
}

/**
 * Turns an element's pointer events into fingers, and reports its screen. A canvas's `object-fit` is allowed for, and so
 * is any CSS transform. With Shift or Alt held as it is pressed, the mouse is two fingers that pinch and twist.
 */
export class TouchInput extends Emitter<{ touches: readonly Point[] }> {
  readonly #element: HTMLElement;
  readonly #session: { sendInput(input: Input): void };
  readonly #screen: () => Screen;
  readonly #pointers = new Map<number, Pointer>();
  readonly #lifetime = new AbortController();
  readonly #observer = new ResizeObserver(() => this.sendScreen());
  #isWaiting: boolean;
  #pendingFrame: number | undefined;

  constructor(element: HTMLElement, session: { sendInput(input: Input): void }, options: TouchOptions = {}) {
    super();
    this.#element = element;
    this.#session = session;
    this.#screen = options.screen ?? (() => measureScreen(element));
    this.#isWaiting = options.waitsForTouch ?? false;
    element.style.touchAction = "none";
    this.#observer.observe(element);
    this.#listen();
  }

  /** Sent by itself when the element's size changes, and with each first finger. */
  sendScreen(): void {
    const screen = this.#screen();
    if (!this.#isWaiting && screen.width > 0 && screen.height > 0) {
      this.#session.sendInput({ screen });
    }
  }

  /** Lifts the fingers that are down. */
  close(): void {
    this.#lifetime.abort();
    this.#observer.disconnect();
    this.#liftAll();
  }

  #listen(): void {
    const element = this.#element;
    const options = { signal: this.#lifetime.signal };
    element.addEventListener("pointerdown", (event) => this.#press(event), options);
    element.addEventListener("pointermove", (event) => this.#slide(event), options);
    // A long press would open a menu.
    element.addEventListener("contextmenu", (event) => event.preventDefault(), options);
    // On the document, which still hears of a pointer when the element has been taken out of the page.
    for (const type of ["pointerup", "pointercancel", "lostpointercapture"] as const) {
      document.addEventListener(type, (event) => this.#lift(event), { ...options, capture: true });
    }
    document.addEventListener("visibilitychange", () => this.#liftAll(), options);
    window.addEventListener("blur", () => this.#liftAll(), options);
    // From one landscape to the other the size stays, and the cut-out changes sides.
    window.screen.orientation?.addEventListener("change", () => this.sendScreen(), options);
  }

  #press(event: PointerEvent): void {
    const place = this.#placeOf(event);
    if (event.button !== 0 || !place.every((it) => it >= 0 && it <= 1)) {
      return;
    }
    this.#element.setPointerCapture(event.pointerId);
    this.#isWaiting = false;
    this.#flush();
    if (this.#pointers.size === 0) {
      // Another client may have fed the screen since.
      this.sendScreen();
    }
    this.#pointers.set(event.pointerId, { place, mirrored: event.shiftKey || event.altKey });
    this.#send();
  }

  #slide(event: PointerEvent): void {
    const pointer = this.#pointers.get(event.pointerId);
    if (pointer && (event.buttons & 1) === 0) {
      this.#lift(event);
    } else if (pointer) {
      const [x, y] = this.#placeOf(event);
      pointer.place = [saturate(x), saturate(y)];
      this.#pendingFrame ??= requestAnimationFrame(() => this.#send());
    }
  }

  #lift({ pointerId }: PointerEvent): void {
    if (this.#pointers.has(pointerId)) {
      this.#flush();
      this.#pointers.delete(pointerId);
      this.#send();
    }
  }

  #liftAll(): void {
    if (this.#pointers.size > 0) {
      this.#pointers.clear();
      this.#send();
    }
  }

  /** Moves wait for the next frame, but never pass a press or a lift. */
  #flush(): void {
    if (this.#pendingFrame !== undefined) {
      this.#send();
    }
  }

  #send(): void {
    cancelAnimationFrame(this.#pendingFrame ?? 0);
    this.#pendingFrame = undefined;
    const touches = [...this.#pointers.values()].flatMap(({ place, mirrored }): Point[] =>
      mirrored ? [place, [1 - place[0], 1 - place[1]]] : [place],
    );
    this.#session.sendInput({ touches });
    this.emit("touches", touches);
  }

  #placeOf(event: PointerEvent): Point {
    const element = this.#element;
    const box = { width: element.clientWidth, height: element.clientHeight };
    // A canvas has the size of the picture that it shows, which just after a rotation is still the old one.
    const picture = element instanceof HTMLCanvasElement ? element : box;
    return pictureUv(offsetIn(element, event), box, picture, getComputedStyle(element).objectFit);
  }
}

/** An event's offset has the transforms undone, but is that in its target, which may be a child. */
function offsetIn(element: HTMLElement, event: PointerEvent): Point {
  if (event.target === element) {
    return [event.offsetX, event.offsetY];
  }
  const { left, top, width, height } = element.getBoundingClientRect();
  const x = (event.clientX - left) * (element.offsetWidth / width) - element.clientLeft;
  const y = (event.clientY - top) * (element.offsetHeight / height) - element.clientTop;
  return [x, y];
}

function saturate(value: number): number {
  return Math.min(Math.max(value, 0), 1);
}
