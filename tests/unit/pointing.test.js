import { expect, test } from "vitest";
import { moveInWords } from "../../www/state/move-words";

test.each([
  [{ from: 0.071, to: 0.085 }, "scores worse: conductance 0.071 → 0.085"],
  [{ from: 0.123412, to: 0.123389 }, "scores better: conductance 0.12341 → 0.12339"],
  [{ from: 0.25, to: 0.25, pieces: 2 }, "scores the same: conductance 0.250 → 0.250, in 2 pieces"],
  [{ from: 1, to: NaN }, "gives conductance 1.000 → undefined"],
])("a move is told with the decimals that show it: %o", (move, words) => {
  expect(moveInWords({ isMember: true, pieces: 1, ...move }, "Ada").join(" ")).toBe(`Moving Ada out ${words}`);
});
