// Marks in the stores: how they compose, are undone, and fit a graph that lacks their nodes.
import { expect, test } from "vitest";
import { asideInWords, fitted } from "../../www/keep/fitting";
import { turnoverInWords } from "../../www/state/marks";
import { freshWork, isSameQuery } from "../../www/state/model";
import { pinCurrent } from "../../www/state/pinning";
import { queryCells, queryInWords } from "../../www/state/provenance";
import { experiment, explore } from "../support/explorer.js";
import { KARATE } from "../support/graphs.js";

const marksOf = ({ query: { seeds, exclude } }) => ({ seeds, exclude });

test("rapid marks build on each other and on the click before them, and are undone one at a time", async () => {
  const { actions, clustering, history, player } = await explore({ seeds: ["33"] });
  void actions.ask({ seeds: ["0"] });
  void actions.mark("3", "excluded");
  void actions.mark("8", "belongs");
  void actions.mark("1", "excluded");
  await actions.mark("3", "belongs");
  expect(marksOf(clustering)).toEqual({ seeds: ["0", "8", "3"], exclude: ["1"] });
  expect(player.isAtEnd).toBe(true);
  await history.undo();
  expect(marksOf(clustering)).toEqual({ seeds: ["0", "8"], exclude: ["1", "3"] });
  expect(clustering.turnover).toBeUndefined();
  await history.undo();
  expect(marksOf(clustering)).toEqual({ seeds: ["0", "8"], exclude: ["3"] });
});

test("a mark that fails leaves the next one whole", async () => {
  const { actions, clustering } = await explore({ seeds: ["0"] });
  const outcomes = await Promise.all([actions.mark("nobody", "excluded"), actions.mark("1", "excluded")]);
  expect(outcomes).toEqual(["failed", "done"]);
  expect(marksOf(clustering)).toEqual({ seeds: ["0"], exclude: ["1"] });
});

test("marks outlast another method and go into a pin, but not into an experiment or to a new seed", async () => {
  const stores = await explore({ seeds: ["0"] });
  const { actions, clustering, graph, pins, work } = stores;
  void actions.mark("1", "excluded");
  await actions.ask({ method: "mappr" });
  expect(clustering.result.answer.nodes).not.toContain("1");
  await pinCurrent(stores);
  const [{ query }] = pins.all;
  expect(queryCells(query).at(-1)).toBe('exclude=["1"]');
  expect(queryInWords(graph.catalog, query)).toMatch(/, without 1$/);
  await experiment(stores, [["1"]], ["flow"]);
  expect(work.now.trials.map(marksOf)).toEqual([{ seeds: ["1"], exclude: undefined }]);
  await actions.ask({ seeds: ["0"] });
  expect(clustering.query).not.toHaveProperty("exclude");
});

test("the order of excluded nodes makes no other query", () => {
  const without = (...exclude) => freshWork({ seeds: ["a"], exclude }).query;
  expect(isSameQuery(without("b", "c"), without("c", "b"))).toBe(true);
  expect(isSameQuery(without("b"), without("c"))).toBe(false);
});

test("an excluded node that a reading lacks is set aside, and comes back", async () => {
  const whole = await explore();
  const edgesLeft = KARATE.filter((edge) => !edge.includes("3"));
  const lacking = await explore({}, edgesLeft);
  const given = freshWork({ seeds: ["0"], exclude: ["1", "3"] });
  const { work } = await fitted(lacking.graph.remote, given);
  expect(work.query.exclude).toEqual(["1"]);
  expect(asideInWords(work.aside, work)).toBe("1 excluded node");
  expect((await fitted(whole.graph.remote, work)).work).toEqual(given);
});

test.each([
  [14, 2, "14 left, 2 joined"],
  [14, 0, "14 left, none joined"],
  [0, 1200, "1,200 joined"],
  [0, 0, "No node moved"],
])("%i out and %i in are told as “%s”", (left, joined, words) => {
  expect(turnoverInWords({ left, joined })).toBe(words);
});
