import type { Input } from "../sdk";
import { Emitter } from "../sdk/emitter";
import {
  type Angles,
  degreesBetween,
  heading,
  inverse,
  product,
  type Quaternion,
  screenAcceleration,
  type Vector,
  worldFromScreen,
} from "./orientation";

export type SensorState = "waiting" | "on" | "needsTap" | "refused" | "insecure" | "missing";

interface Guarded {
  requestPermission?(): Promise<string>;
}

const SILENCE_MILLISECONDS = 2000;
/** Every reading is logged, so a phone at rest must not send its sensors' noise. */
const LEAST_DEGREES = 0.1;
const LEAST_ACCELERATION = 0.15;
const AT_REST: Vector = [0, 0, 0];

/** Sends the device's orientation and motion, at most once a frame. It faces -Z at its first reading. */
export class Sensors extends Emitter<{ state: SensorState }> {
  readonly #send: (input: Input) => void;
  #state: SensorState = "waiting";
  #angles: Angles | undefined;
  #motion: Parameters<typeof screenAcceleration>[0] | undefined;
  #forward: Quaternion | undefined;
  #sent: { orientation?: Quaternion; acceleration: Vector } = { acceleration: AT_REST };
  #pendingFrame: number | undefined;

  constructor(send: (input: Input) => void) {
    super();
    this.#send = send;
  }

  get state(): SensorState {
    return this.#state;
  }

  /** Call it again from a tap when the state is `needsTap`. */
  async start(): Promise<void> {
    if (!isSecureContext || typeof DeviceOrientationEvent === "undefined") {
      this.#setState(isSecureContext ? "missing" : "insecure");
      return;
    }
    const guards = [DeviceOrientationEvent, globalThis.DeviceMotionEvent] as (Guarded | undefined)[];
    // Both at once, since the tap no longer counts after the first answer.
    const [answer] = await Promise.all(guards.map((it) => it?.requestPermission?.().catch(() => "prompt")));
    addEventListener("deviceorientation", this.#takeOrientation);
    addEventListener("devicemotion", this.#takeMotion);
    screen.orientation?.addEventListener("change", this.#sendSoon);
    if (this.#state !== "on") {
      this.#setState(answer === "denied" ? "refused" : answer === "prompt" ? "needsTap" : "waiting");
      setTimeout(() => this.#state === "waiting" && this.#setState("missing"), SILENCE_MILLISECONDS);
    }
  }

  /** Makes the way that the device faces now the world's -Z. */
  recentre(): void {
    this.#forward = undefined;
    this.#sendSoon();
  }

  readonly #takeOrientation = ({ alpha, beta, gamma }: DeviceOrientationEvent): void => {
    // A browser with no sensor sends one event of nulls, and one with no compass a null alpha.
    if (beta !== null && gamma !== null) {
      this.#angles = { alpha: alpha ?? 0, beta, gamma };
      this.#setState("on");
      this.#sendSoon();
    }
  };

  readonly #takeMotion = ({ acceleration, accelerationIncludingGravity }: DeviceMotionEvent): void => {
    const withGravity = vectorOf(accelerationIncludingGravity);
    this.#motion = withGravity && { withGravity, without: vectorOf(acceleration) };
    this.#sendSoon();
  };

  readonly #sendSoon = (): void => {
    this.#pendingFrame ??= requestAnimationFrame(() => {
      this.#pendingFrame = undefined;
      if (this.#angles) {
        this.#sendChanges(this.#angles, screenDegrees());
      }
    });
  };

  #sendChanges(angles: Angles, degrees: number): void {
    const absolute = worldFromScreen(angles, degrees);
    this.#forward ??= heading(absolute);
    const orientation = product(inverse(this.#forward), absolute);
    const felt = this.#motion ? screenAcceleration(this.#motion, absolute, degrees) : AT_REST;
    const acceleration = Math.hypot(...felt) < LEAST_ACCELERATION ? AT_REST : felt;
    const sent = this.#sent;
    const changes = {
      ...((!sent.orientation || degreesBetween(sent.orientation, orientation) >= LEAST_DEGREES) && { orientation }),
      ...(acceleration.some((it, axis) => it !== sent.acceleration[axis]) && { acceleration }),
    };
    if (Object.keys(changes).length > 0) {
      this.#sent = { ...sent, ...changes };
      this.#send(changes);
    }
  }

  #setState(state: SensorState): void {
    if (state !== this.#state) {
      this.#state = state;
      this.emit("state", state);
    }
  }
}

/** The older property comes first, since Safari had no other before 16.4. */
function screenDegrees(): number {
  return window.orientation ?? screen.orientation?.angle ?? 0;
}

function vectorOf(reading: DeviceMotionEventAcceleration | null): Vector | undefined {
  const { x = null, y = null, z = null } = reading ?? {};
  return x === null || y === null || z === null ? undefined : [x, y, z];
}
