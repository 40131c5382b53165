import { expect, test } from "vitest";
import { recolour } from "../../www/scene/dense/recolour.ts";

test("a group gives up its colour only to a larger one that it touches", () => {
  // With five colours, the groups 1, 6 and 11 all start with the first.
  const groups = Int32Array.of(0, -1, 6, 6, 6, 1, 1, 11, 11);
  const x = Float32Array.of(0, 0, 0, 10, 20, 25, 35, 500, 510);
  const y = new Float32Array(x.length);
  expect([...recolour({ x, y }, groups, 5)]).toEqual([0, -1, 1, 1, 1, 2, 2, 1, 1]);
});
