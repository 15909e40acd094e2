import { expect, test } from "vitest";
import { mergePatch } from "../../src/sdk/merge-patch";

test.each([
  ["merges objects", { a: { b: 1, c: 2 } }, { a: { b: 3 } }, { a: { b: 3, c: 2 } }],
  ["removes on null", { a: 1, b: 2 }, { a: null }, { b: 2 }],
  ["replaces lists whole", { a: [1, { b: 2 }] }, { a: [null] }, { a: [null] }],
  ["puts an object in a list's place", { a: [1] }, { a: { b: 1, c: null } }, { a: { b: 1 } }],
  ["keeps false and zero", { a: true, b: 1 }, { a: false, b: 0 }, { a: false, b: 0 }],
])("%s", (_, target, patch, expected) => {
  const before = structuredClone(target);

  expect(mergePatch(target, patch)).toEqual(expected);
  expect(target).toEqual(before);
});

test("a node may be named like a member of Object", () => {
  const patch = '{"__proto__":{"type":"gravity"},"constructor":{"type":"scene"}}';

  expect(JSON.stringify(mergePatch({}, JSON.parse(patch)))).toBe(patch);
});
