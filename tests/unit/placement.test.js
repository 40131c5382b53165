import { expect, test } from "vitest";
import { Layout } from "../../www/engine/layout";
import { range } from "../support/graphs.js";

test("nodes that join a picture far from the origin stay beside it, however many steps away they are", () => {
  const chain = range(6).map((node) => [node, node + 1]);
  const clique = range(40).flatMap((node) => range(node).map((other) => [6 + node, 6 + other]));
  const fixed = new Float32Array(2 * 47).fill(NaN);
  fixed.set([20_000, 9000, 20_050, 9000]);
  const edges = Uint32Array.from([...chain, ...clique].flat());
  const layout = new Layout({ edges, radii: new Float32Array(47).fill(5), fixed });
  let positions;
  while (!positions) positions = layout.advance();
  const distances = range(47).map((node) => Math.hypot(positions[2 * node] - 20_000, positions[2 * node + 1] - 9000));
  expect(Math.max(...distances)).toBeLessThan(1500);
});
