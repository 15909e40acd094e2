import { create } from "@bufbuild/protobuf";
import { type Camera, type Vec3, Vec3Schema } from "../generated/embercast/v1/picture_pb";

/** Just short of straight up, where Y could no longer say which way up the picture is. */
const MAX_ELEVATION_RADIANS = (89.5 * Math.PI) / 180;
const MIN_REACH_METRES = 1e-3;
const MAX_REACH_METRES = 1e6;
const ORIGIN = create(Vec3Schema);

/** Moves the camera around the point that it looks at: to its right, and upwards. */
export function orbit(camera: Camera, rightRadians: number, upRadians: number): Camera {
  const { azimuth, elevation, distance, lookAt } = bearing(camera);
  const raised = clamp(elevation + upRadians, -MAX_ELEVATION_RADIANS, MAX_ELEVATION_RADIANS);
  return { ...camera, position: moved(lookAt, direction(azimuth + rightRadians, raised), distance) };
}

/** Slides the camera sideways and upwards. The unit is the view's height at the point that it looks at. */
export function pan(camera: Camera, rightViewHeights: number, upViewHeights: number): Camera {
  const { azimuth, elevation, distance, position, lookAt } = bearing(camera);
  const heightMetres =
    camera.orthographicHeight || 2 * distance * Math.tan((camera.fieldOfViewDegrees * Math.PI) / 360);
  const right = direction(azimuth + Math.PI / 2, 0);
  const up = direction(azimuth, elevation + Math.PI / 2);
  const slide = (point: Vec3) =>
    moved(moved(point, right, rightViewHeights * heightMetres), up, upViewHeights * heightMetres);
  return { ...camera, position: slide(position), lookAt: slide(lookAt) };
}

/** Makes what the camera looks at appear `factor` times as large. */
export function zoom(camera: Camera, factor: number): Camera {
  const shortened = (metres: number) => clamp(metres / factor, MIN_REACH_METRES, MAX_REACH_METRES);
  if (camera.orthographicHeight > 0) {
    return { ...camera, orthographicHeight: shortened(camera.orthographicHeight) };
  }
  const { azimuth, elevation, distance, lookAt } = bearing(camera);
  return { ...camera, position: moved(lookAt, direction(azimuth, elevation), shortened(distance)) };
}

/** Where the camera stands as seen from its target. Azimuth turns from +Z towards +X. */
function bearing({ position = ORIGIN, lookAt = ORIGIN }: Camera) {
  const x = position.x - lookAt.x;
  const y = position.y - lookAt.y;
  const z = position.z - lookAt.z;
  const azimuth = Math.atan2(x, z);
  const elevation = Math.atan2(y, Math.hypot(x, z));
  return { azimuth, elevation, distance: Math.hypot(x, y, z), position, lookAt };
}

function direction(azimuth: number, elevation: number): Vec3 {
  const level = Math.cos(elevation);
  return create(Vec3Schema, { x: level * Math.sin(azimuth), y: Math.sin(elevation), z: level * Math.cos(azimuth) });
}

function moved(point: Vec3, along: Vec3, metres: number): Vec3 {
  return { ...point, x: point.x + along.x * metres, y: point.y + along.y * metres, z: point.z + along.z * metres };
}

function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}
