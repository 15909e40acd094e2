import { expect, test } from "vitest";
import { planOpening } from "../../src/app/uploads/dropped-files";

const plan = (...names: string[]) => planOpening(names.map((name) => new File([], name)));

test("one file is an effect or an asset, by its ending", () => {
  expect(plan("Sparks.JSON")).toMatchObject({ kind: "effect" });
  expect(plan("smoke.v2.vdb")).toMatchObject({ kind: "asset", name: "smoke.v2" });
});

test("numbered volumes are one sequence, in the order of their numbers", () => {
  expect(plan("take2_10.vdb", "take2_9.vdb", "take2_100.vdb")).toMatchObject({
    kind: "asset",
    name: "take2",
    files: [{ name: "take2_9.vdb" }, { name: "take2_10.vdb" }, { name: "take2_100.vdb" }],
  });
});

test.each([
  [["smoke_1.vdb", "fire_2.vdb"], "fire_2.vdb"],
  [["smoke_1.vdb", "notes.txt"], "notes.txt"],
  [["notes.txt", "smoke_1.vdb", "smoke_2.vdb"], "notes.txt"],
  [["a.json", "b.json"], "a.json"],
])("%j is refused, naming %s", (names, stranger) => {
  expect(() => plan(...names)).toThrow(`${stranger} is not part of a sequence`);
});
