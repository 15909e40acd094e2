import "./tilt-control.css";
import type { Input } from "../sdk";
import { fromTilt } from "./orientation";

const AXES = [
  { axis: "pitch", label: "Pitch", limit: 90 },
  { axis: "turn", label: "Turn", limit: 180 },
  { axis: "roll", label: "Roll", limit: 180 },
] as const;

const DEGREES_PER_PIXEL = 1.2;
/** Along the screen's X, in metres a second squared: three swings each way, and rest. */
const SHAKE = [15, -15, 15, -15, 15, -15, 0];
const SWING_MILLISECONDS = 80;

/** Stands in for motion sensors: a small phone to drag, and a slider for each angle. The studio uses it too. */
export class TiltControl {
  readonly element = make("div", { className: "tilt" });
  readonly #phone = make("div", { className: "tilt-phone" });
  readonly #tilt = { pitch: 0, turn: 0, roll: 0 };
  readonly #rows = AXES.map((it) => ({
    ...it,
    slider: make("input", { type: "range", min: `${-it.limit}`, max: `${it.limit}`, ariaLabel: it.label }),
    readout: make("span", { ariaHidden: "true" }),
  }));
  readonly #send: (input: Input) => void;
  #shakeTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(send: (input: Input) => void) {
    this.#send = send;
    const sliders = this.#rows.map(({ axis, label, slider, readout }) => {
      slider.addEventListener("input", () => this.#set({ [axis]: slider.valueAsNumber }));
      return make("label", {}, label, slider, readout);
    });
    const button = (text: string, onclick: () => void) =>
      make("button", { type: "button", className: "button", onclick }, text);
    const upright = button("Upright", () => this.#set({ pitch: 0, turn: 0, roll: 0 }));
    const shake = button("Shake", () => this.#shake(0));
    this.element.append(this.#pad(), ...sliders, make("div", { className: "tilt-buttons" }, upright, shake));
    this.#show();
  }

  #pad(): HTMLElement {
    const pad = make("div", { className: "tilt-pad", title: "Drag to pitch and roll" }, this.#phone);
    let start = { x: 0, y: 0, ...this.#tilt };
    pad.addEventListener("pointerdown", ({ pointerId, x, y }) => {
      pad.setPointerCapture(pointerId);
      start = { x, y, ...this.#tilt };
    });
    pad.addEventListener("pointermove", ({ pointerId, x, y }) => {
      if (pad.hasPointerCapture(pointerId)) {
        const [right, down] = [(x - start.x) * DEGREES_PER_PIXEL, (y - start.y) * DEGREES_PER_PIXEL];
        this.#set({ pitch: start.pitch + down, roll: start.roll - right });
      }
    });
    return pad;
  }

  #set(angles: Partial<Parameters<typeof fromTilt>[0]>): void {
    for (const { axis, limit } of AXES) {
      this.#tilt[axis] = Math.round(Math.min(Math.max(angles[axis] ?? this.#tilt[axis], -limit), limit));
    }
    this.#show();
    this.#send({ orientation: fromTilt(this.#tilt) });
  }

  #show(): void {
    for (const { axis, limit, slider, readout } of this.#rows) {
      const degrees = this.#tilt[axis];
      slider.valueAsNumber = degrees;
      slider.style.setProperty("--filled", `${0.5 + degrees / limit / 2}`);
      readout.textContent = `${degrees}°`;
    }
    // CSS has Y down, which reverses the turns about X and Z.
    const { pitch, turn, roll } = this.#tilt;
    this.#phone.style.transform = `rotateY(${turn}deg) rotateX(${-pitch}deg) rotateZ(${-roll}deg)`;
  }

  #shake(swing: number): void {
    clearTimeout(this.#shakeTimer);
    const x = SHAKE[swing] ?? 0;
    this.#send({ acceleration: [x, 0, 0] });
    this.#phone.style.translate = `${x / 3}px`;
    if (x !== 0) {
      this.#shakeTimer = setTimeout(() => this.#shake(swing + 1), SWING_MILLISECONDS);
    }
  }
}

function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}
