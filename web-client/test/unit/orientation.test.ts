import { expect, test } from "vitest";
import {
  type Angles,
  fromTilt,
  heading,
  inverse,
  product,
  type Quaternion,
  screenAcceleration,
  turned,
  type Vector,
  worldFromScreen,
} from "../../src/device/orientation";

const [X, Y, Z] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
] as const;
const near = (numbers: readonly number[]) => numbers.map((it) => expect.closeTo(it, 9));
const minus = ([x, y, z]: Vector): Vector => [-x, -y, -z];
const axesOf = (turn: Quaternion) => [X, Y, Z].map((axis) => turned(axis, turn));

/** The columns of the Z-X'-Y'' matrix, multiplied out, as east, up and south. */
function deviceAxes({ alpha, beta, gamma }: Angles): [Vector, Vector, Vector] {
  const both = (degrees: number) => [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)] as const;
  const [[ca, sa], [cb, sb], [cg, sg]] = [both(alpha), both(beta), both(gamma)];
  const world = (east: number, north: number, up: number): Vector => [east, up, -north];
  return [
    world(ca * cg - sa * sb * sg, sa * cg + ca * sb * sg, -cb * sg),
    world(-sa * cb, ca * cb, sb),
    world(ca * sg + sa * sb * cg, sa * sg - ca * sb * cg, cb * cg),
  ];
}

test.each([
  ["upright, facing north", { alpha: 0, beta: 90, gamma: 0 }, 0, [X, Y, Z]],
  ["flat on a table", { alpha: 0, beta: 0, gamma: 0 }, 0, [X, minus(Z), Y]],
  ["upright, facing west", { alpha: 90, beta: 90, gamma: 0 }, 0, [minus(Z), Y, X]],
  ["in landscape with its top on the left", { alpha: 90, beta: 0, gamma: -90 }, 90, [X, Y, Z]],
  ["in landscape with its top on the right", { alpha: 270, beta: 0, gamma: 90 }, -90, [X, Y, Z]],
  ["on its side with rotation locked", { alpha: 90, beta: 0, gamma: -90 }, 0, [Y, minus(X), Z]],
] as const)("a phone %s has the screen's axes where they belong", (_, angles, screenDegrees, axes) => {
  expect(axesOf(worldFromScreen(angles, screenDegrees))).toEqual(axes.map(near));
});

test("any angles give the multiplied-out matrix, at each angle of the screen", () => {
  for (let i = 0; i < 200; i++) {
    const angles = { alpha: (i * 47) % 360, beta: ((i * 83) % 360) - 180, gamma: ((i * 29) % 180) - 90 };
    const [x, y, z] = deviceAxes(angles);
    const screens = { 0: [x, y, z], 90: [minus(y), x, z], 180: [minus(x), minus(y), z], 270: [y, minus(x), z] };
    for (const [degrees, axes] of Object.entries(screens)) {
      expect(axesOf(worldFromScreen(angles, Number(degrees)))).toEqual(axes.map(near));
    }
  }
});

test("taking the heading away leaves the tilt, upright or flat", () => {
  for (const beta of [0, 40, 90, 150]) {
    const held = worldFromScreen({ alpha: 123, beta, gamma: 0 }, 0);
    const facingNorth = deviceAxes({ alpha: 0, beta, gamma: 0 });
    expect(axesOf(product(inverse(heading(held)), held))).toEqual(facingNorth.map(near));
  }
  expect(heading([1, 0, 0, 0])).toEqual([0, 0, 0, 1]);
});

test("the tilt control pitches the back up, turns it left and rolls anticlockwise", () => {
  const level = { pitch: 0, turn: 0, roll: 0 };
  expect(turned(minus(Z), fromTilt({ ...level, pitch: 90 }))).toEqual(near(Y));
  expect(turned(minus(Z), fromTilt({ ...level, turn: 90 }))).toEqual(near(minus(X)));
  expect(turned(X, fromTilt({ ...level, roll: 90 }))).toEqual(near(Y));
});

test("a push to the screen's right in landscape reads the same with or without a gyroscope, and with either sign", () => {
  const held = worldFromScreen({ alpha: 90, beta: 0, gamma: -90 }, 90);
  // The device's X points up, and its Y to the left.
  const withGravity: Vector = [9.81, -2, 0];
  const without: Vector = [0, -2, 0];
  for (const reading of [
    { withGravity, without },
    { withGravity, without: undefined },
    { withGravity: minus(withGravity), without: minus(without) },
  ]) {
    expect(screenAcceleration(reading, held, 90)).toEqual(near([2, 0, 0]));
  }
});
