import { expect, test } from "vitest";
import { shortNames } from "../../www/ui/compare/short-names";

const lengthOf = (text) => text.length;

test("long names keep what tells them apart, and short ones stay whole", () => {
  const names = ["Bisection, own group, weighted, Fantine", "Bisection, weighted, Fantine", "Flow, weighted, Fantine"];
  expect(shortNames(names, 12, lengthOf)).toEqual(["…own group", "…Bisection", "…Flow"]);
  expect(shortNames(names, 40, lengthOf)).toEqual(names);
  expect(shortNames(["A name of the user's own"], 11, lengthOf)).toEqual(["A nam…s own"]);
});
