import type { Camera } from "../../sdk";

export type Vector = readonly [x: number, y: number, z: number];
export type Pixel = readonly [x: number, y: number];

export const AXES: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const plus = (a: Vector, b: Vector, times = 1): Vector => [
  a[0] + b[0] * times,
  a[1] + b[1] * times,
  a[2] + b[2] * times,
];
export const dot = (a: Vector, b: Vector) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vector) => Math.hypot(...a);
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export function unit(a: Vector, fallback: Vector = [1, 0, 0]): Vector {
  return length(a) > 1e-9 ? plus([0, 0, 0], a, 1 / length(a)) : fallback;
}

export function vectorOf({ x = 0, y = 0, z = 0 }: { x?: number; y?: number; z?: number } = {}): Vector {
  return [x, y, z];
}

/** One of the four columns of a matrix. */
export function column(matrix: readonly number[], index: number): Vector {
  return [matrix[4 * index] ?? 0, matrix[4 * index + 1] ?? 0, matrix[4 * index + 2] ?? 0];
}

export function transformed(matrix: readonly number[], vector: Vector): Vector {
  return vector.reduce<Vector>((sum, part, index) => plus(sum, column(matrix, index), part), [0, 0, 0]);
}

/** Rodrigues's formula. */
export function turned(vector: Vector, axis: Vector, degrees: number): Vector {
  const [sine, cosine] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  return plus(plus(plus([0, 0, 0], vector, cosine), cross(axis, vector), sine), axis, dot(axis, vector) * (1 - cosine));
}

/** Degrees about the fixed X, then Y, then Z axis. */
export function anglesOf([x = 0, y = 0, z = 0, w = 1]: readonly number[]): Vector {
  const squared = x * x + y * y + z * z + w * w;
  const degrees = 180 / Math.PI;
  return [
    Math.atan2(2 * (w * x + y * z), squared - 2 * (x * x + y * y)) * degrees,
    Math.asin(Math.min(Math.max((2 * (w * y - z * x)) / squared, -1), 1)) * degrees,
    Math.atan2(2 * (w * z + x * y), squared - 2 * (y * y + z * z)) * degrees,
  ];
}

/** A camera's view in a box of CSS pixels, with Y down. */
export class Projection {
  readonly forward: Vector;
  readonly #eye: Vector;
  readonly #right: Vector;
  readonly #up: Vector;

  constructor(
    private readonly camera: Camera,
    private readonly width: number,
    private readonly height: number,
  ) {
    this.#eye = vectorOf(camera.position);
    this.forward = unit(plus(vectorOf(camera.lookAt), this.#eye, -1), [0, 0, -1]);
    this.#right = unit(cross(this.forward, [0, 1, 0]));
    this.#up = cross(this.#right, this.forward);
  }

  depthOf(point: Vector): number {
    return dot(plus(point, this.#eye, -1), this.forward);
  }

  metresPerPixel(point: Vector): number {
    const { orthographicHeight, fieldOfViewDegrees } = this.camera;
    return (
      (orthographicHeight || 2 * this.depthOf(point) * Math.tan((fieldOfViewDegrees * Math.PI) / 360)) / this.height
    );
  }

  pixelOf(point: Vector): Pixel {
    const offset = plus(point, this.#eye, -1);
    const scale = this.metresPerPixel(point);
    return [this.width / 2 + dot(offset, this.#right) / scale, this.height / 2 - dot(offset, this.#up) / scale];
  }

  /** How many times `axis` from `origin` the point of that line lies that is nearest to the ray through the pixel. */
  along(origin: Vector, axis: Vector, [x, y]: Pixel): number {
    const ahead = plus(this.#eye, this.forward);
    const scale = this.metresPerPixel(ahead);
    const through = plus(
      plus(ahead, this.#right, (x - this.width / 2) * scale),
      this.#up,
      (this.height / 2 - y) * scale,
    );
    const ray = this.camera.orthographicHeight ? this.forward : plus(through, this.#eye, -1);
    const normal = cross(ray, cross(axis, ray));
    return dot(plus(through, origin, -1), normal) / dot(axis, normal);
  }
}

/** The camera moved, without turning, to see all of a ball. */
export function framing(camera: Camera, center: Vector, radius: number, aspect: number): Camera {
  const { forward } = new Projection(camera, aspect, 1);
  const reach = (1.1 * radius) / Math.min(aspect, 1);
  const eye = plus(center, forward, -reach / Math.tan(((camera.fieldOfViewDegrees || 45) * Math.PI) / 360));
  const point = ([x, y, z]: Vector) => ({ $typeName: "embercast.v1.Vec3" as const, x, y, z });
  return {
    ...camera,
    position: point(eye),
    lookAt: point(center),
    orthographicHeight: camera.orthographicHeight && 2 * reach,
  };
}
