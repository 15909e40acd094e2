// The angles are those of W3C's Device Orientation and Motion. Its earth has X east, Y north and Z up.

export type Quaternion = readonly [x: number, y: number, z: number, w: number];
export type Vector = readonly [x: number, y: number, z: number];

/** Degrees about the device's Z, then its new X, then its new Y. */
export interface Angles {
  alpha: number;
  beta: number;
  gamma: number;
}

const NO_TURN: Quaternion = [0, 0, 0, 1];

const GRAVITY = 9.81;
const X: Vector = [1, 0, 0];
const Y: Vector = [0, 1, 0];
const Z: Vector = [0, 0, 1];

function about([x, y, z]: Vector, degrees: number): Quaternion {
  const half = (degrees * Math.PI) / 360;
  const sine = Math.sin(half);
  return [x * sine, y * sine, z * sine, Math.cos(half)];
}

/** As with matrices, the last acts first. */
export function product(...turns: Quaternion[]): Quaternion {
  return turns.reduce(([x, y, z, w], [i, j, k, r]) => [
    w * i + x * r + y * k - z * j,
    w * j - x * k + y * r + z * i,
    w * k + x * j - y * i + z * r,
    w * r - x * i - y * j - z * k,
  ]);
}

export function inverse([x, y, z, w]: Quaternion): Quaternion {
  return [-x, -y, -z, w];
}

export function turned(vector: Vector, turn: Quaternion): Vector {
  const [x, y, z] = product(turn, [...vector, 0], inverse(turn));
  return [x, y, z];
}

export function degreesBetween(a: Quaternion, b: Quaternion): number {
  return (Math.acos(Math.min(1, Math.abs(product(inverse(a), b)[3]))) * 360) / Math.PI;
}

/** North is the world's -Z. The screen's angle is 90 when the device's top edge is on the left. */
export function worldFromScreen({ alpha, beta, gamma }: Angles, screenDegrees: number): Quaternion {
  return product(about(X, -90), about(Z, alpha), about(X, beta), about(Y, gamma), about(Z, -screenDegrees));
}

/** The part of an orientation that is about the vertical. It is defined for a phone that lies flat too. */
export function heading([, y, , w]: Quaternion): Quaternion {
  const length = Math.hypot(y, w);
  return length < 1e-3 ? NO_TURN : [0, y / length, 0, w / length];
}

/** Degrees from upright: the back aims left by `turn` and up by `pitch`, and the screen rolls anticlockwise. */
export function fromTilt({ pitch, turn, roll }: Record<"pitch" | "turn" | "roll", number>): Quaternion {
  return product(about(Y, turn), about(X, pitch), about(Z, roll));
}

/**
 * Acceleration along the screen's axes, without gravity, from readings along the device's. A device with no gyroscope
 * gives only the one with gravity. Some browsers give both the opposite sign, which shows in where their gravity points.
 */
export function screenAcceleration(
  reading: { withGravity: Vector; without: Vector | undefined },
  orientation: Quaternion,
  screenDegrees: number,
): Vector {
  const screenFromDevice = about(Z, screenDegrees);
  const up = turned(Y, inverse(orientation));
  const total = turned(reading.withGravity, screenFromDevice);
  if (!reading.without) {
    return plus(total, up, -GRAVITY);
  }
  const own = turned(reading.without, screenFromDevice);
  const [x, y, z] = plus(total, own, -1);
  return x * up[0] + y * up[1] + z * up[2] < 0 ? [-own[0], -own[1], -own[2]] : own;
}

function plus(a: Vector, b: Vector, times: number): Vector {
  return [a[0] + b[0] * times, a[1] + b[1] * times, a[2] + b[2] * times];
}
