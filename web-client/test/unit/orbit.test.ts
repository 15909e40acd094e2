import { create } from "@bufbuild/protobuf";
import { expect, test } from "vitest";
import { CameraSchema, type Vec3 } from "../../src/generated/embercast/v1/picture_pb";
import { orbit, pan, zoom } from "../../src/sdk";

const front = create(CameraSchema, { position: { y: 1, z: 4 }, lookAt: { y: 1 }, fieldOfViewDegrees: 90 });
const flat = { ...front, orthographicHeight: 2 };

function expectAt(point: Vec3 | undefined, ...expected: number[]): void {
  expect([point?.x, point?.y, point?.z]).toEqual(expected.map((value) => expect.closeTo(value, 6)));
}

test("a quarter turn to the right looks from +X", () => {
  const turned = orbit(front, Math.PI / 2, 0);

  expectAt(turned.position, 4, 1, 0);
  expectAt(turned.lookAt, 0, 1, 0);
});

test("an orbit stops short of the pole, and never tips over", () => {
  const { position } = orbit(front, 0, Math.PI);

  expect(position?.y).toBeCloseTo(5, 2);
  expect(position?.z).toBeGreaterThan(0);
});

test("a pan of one view height moves by what the view spans", () => {
  expectAt(pan(front, 1, 0).lookAt, 8, 1, 0);
  expectAt(pan(front, 0, 0.5).position, 0, 5, 4);
  expectAt(pan(flat, 1, 1).lookAt, 2, 3, 0);
});

test("a camera that looks straight down can pan", () => {
  const above = create(CameraSchema, { position: { y: 1 }, fieldOfViewDegrees: 90 });

  expectAt(pan(above, 1, 1).lookAt, 2, 0, -2);
});

test("a zoom moves a perspective camera, and narrows an orthographic one", () => {
  expectAt(zoom(front, 2).position, 0, 1, 2);
  expect(zoom(flat, 2)).toEqual({ ...flat, orthographicHeight: 1 });
});

test("a zoom never reaches its target", () => {
  expect(zoom(front, Number.POSITIVE_INFINITY).position?.z).toBeGreaterThan(0);
  expect(zoom(flat, Number.POSITIVE_INFINITY).orthographicHeight).toBeGreaterThan(0);
});
