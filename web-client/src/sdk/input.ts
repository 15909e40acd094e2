import type { MessageInitShape } from "@bufbuild/protobuf";
import type { InputSchema } from "../generated/embercast/v1/input_pb";
import type { Insets } from "./devices";
import type { Point } from "./effect";

/** A screen as it is held now, in the device's own pixels. */
export interface Screen {
  width: number;
  height: number;
  /** Pixels for each CSS pixel. 1 by default. */
  density?: number;
  safeArea?: Insets;
}

/** One to four numbers. */
export type SignalValue = number | boolean | readonly number[];

/** What a device senses. What is left out stays as it was. */
export interface Input {
  screen?: Screen;
  /** All the fingers that are down, oldest first, as `screen.uv`: 0, 0 is the bottom left. */
  touches?: readonly Point[];
  /** A quaternion that turns the screen's axes into the world's. No turn is upright, with the back facing -Z. */
  orientation?: readonly [x: number, y: number, z: number, w: number];
  /** Metres a second squared along the screen's axes, without gravity. */
  acceleration?: readonly [x: number, y: number, z: number];
}

type WireInput = MessageInitShape<typeof InputSchema>;

/** Sends input. What lasts, as an event does not, reaches the server even if the connection is down just then. */
export class InputSender {
  readonly #send: (input: WireInput) => boolean;
  #sensed: Input = {};
  #unsentSignals: Record<string, SignalValue> = {};

  constructor(send: (input: WireInput) => boolean) {
    this.#send = send;
  }

  sense(input: Input): void {
    const given = Object.entries(input).filter(([, value]) => value !== undefined);
    this.#sensed = { ...this.#sensed, ...Object.fromEntries(given) };
    this.#send(toWireInput(input));
  }

  feed(values: Readonly<Record<string, SignalValue>>): void {
    const signals = Object.entries(values).map(([name, value]) => [name, { components: [value].flat().map(Number) }]);
    if (!this.#send({ signals: Object.fromEntries(signals) })) {
      this.#unsentSignals = { ...this.#unsentSignals, ...values };
    }
  }

  /** For a new connection. */
  resend(): void {
    if (Object.keys(this.#sensed).length > 0) {
      this.#send(toWireInput(this.#sensed));
    }
    if (Object.keys(this.#unsentSignals).length > 0) {
      this.feed(this.#unsentSignals);
      this.#unsentSignals = {};
    }
  }
}

function toWireInput({ screen, touches, orientation, acceleration }: Input): WireInput {
  return {
    screen: screen && {
      width: Math.round(screen.width),
      height: Math.round(screen.height),
      density: screen.density,
      insetTop: screen.safeArea?.top,
      insetRight: screen.safeArea?.right,
      insetBottom: screen.safeArea?.bottom,
      insetLeft: screen.safeArea?.left,
    },
    touches: touches && { fingers: touches.map(([x, y]) => ({ x, y })) },
    orientation: orientation && { x: orientation[0], y: orientation[1], z: orientation[2], w: orientation[3] },
    acceleration: acceleration && { x: acceleration[0], y: acceleration[1], z: acceleration[2] },
  };
}
