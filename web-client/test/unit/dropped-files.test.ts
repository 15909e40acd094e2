import { expect, test } from "vitest";
import { checkOpening } from "../../src/app/uploads/dropped-files";

const check = (...names: string[]) => checkOpening(names.map((name) => new File([], name)));

test.each([
  [["smoke.v2.vdb"]],
  [["take2_10.vdb", "take2_9.vdb"]],
  [["spark.png", "Sparks.JSON"]],
  [["fox.bin", "fur.png", "Fox.glTF"]],
  [["ship.mtl", "ship.obj"]],
])("%j opens", (names) => {
  expect(() => check(...names)).not.toThrow();
});

test.each([
  [["smoke_1.vdb", "fire_2.vdb"], "fire_2.vdb"],
  [["smoke_1.vdb", "notes.txt"], "notes.txt"],
  [["notes.txt", "smoke_1.vdb", "smoke_2.vdb"], "notes.txt"],
])("%j is refused, naming %s", (names, stranger) => {
  expect(() => check(...names)).toThrow(`${stranger} is not part of a sequence`);
});
