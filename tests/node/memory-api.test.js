// Graphs from memory, batches and typed settings, through the built package.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { graphFromEdges, loadGraph, MotifscopeError } from "../../dist/node/index.js";
import { root } from "../../scripts/shell.js";
import { KARATE, triangleScore } from "../support/graphs.js";

async function opened(opening) {
  const graph = await opening;
  onTestFinished(() => graph.close());
  return graph;
}

const withoutTime = ({ ms: _, ...answer }) => answer;

test("edges from memory make the graph that the same rows make as a file", async () => {
  const edges = KARATE.map(([source, target], index) => [source, target, ((index * 7) % 5) + 0.5]);
  const fromMemory = await opened(graphFromEdges(edges.values(), { directed: true }));
  const fromFile = await opened(loadGraph(new Blob([edges.join("\n")]), { directed: true }));
  expect(fromMemory.info).toMatchObject({ nodes: 34, edges: 78, directed: true, weighted: true, doubts: [] });
  for (const motif of ["triangle", "a->b,b->c"]) {
    const query = { seeds: [0], motif, weights: "mean", randomSeed: 1 };
    expect(withoutTime(await fromMemory.cluster(query))).toEqual(withoutTime(await fromFile.cluster(query)));
  }
});

test("ids stay the text that they were, and what is dropped is noted", async () => {
  const names = ["a, b", " c", '"d"', "007", "source"];
  const edges = [...names.slice(1).map((target) => ({ source: names[0], target })), ["007", "007"], [" c", "a, b"]];
  const graph = await opened(graphFromEdges(edges, { ids: [7] }));
  expect(graph.info).toMatchObject({ nodes: 6, edges: 4, directed: false, weighted: false });
  expect(graph.info.notes.join(" ")).toContain("1 self-loop");
  expect(await graph.score([...names, 7], "edge")).toMatchObject({ nodes: [...names, "7"], cut: 0, volume: 8 });
});

test.each([
  [[["a"]], {}, /index 0 needs a source and a target/],
  [[["a", "b"], { source: "a", target: {} }], {}, /index 1 needs a source and a target/],
  [[["a", "b", "heavy"]], {}, /not a finite number/],
  [[["a", "b", 1, 2]], {}, /more than a source, a target and a weight/],
  [[["a", "b", 1e60]], {}, /from "a" to "b" weighs 1e60/],
  ["edges.csv", {}, /use loadGraph/],
  [[["a", "b"]], { direted: true }, /no option "direted"/],
  [[], {}, /at least one/],
])("the edges %j with %j are refused with their cause", async (edges, options, message) => {
  await expect(graphFromEdges(edges, options)).rejects.toMatchObject({
    kind: "bad-option",
    message: expect.stringMatching(message),
  });
});

test("a batch answers in order, keeps one query's failure in its place, and reports progress", async () => {
  const graph = await opened(graphFromEdges(KARATE));
  const fractions = [];
  const queries = [5, "nobody", 33, 0].map((seed) => ({ seeds: [seed], aim: "community" }));
  const onProgress = ({ fraction }) => fractions.push(fraction);
  const [first, failure, ...others] = await graph.clusterEach(queries, { onProgress });
  expect(failure).toBeInstanceOf(MotifscopeError);
  expect(failure.kind).toBe("unknown-node");
  expect([first, ...others].map(({ seeds }) => seeds)).toEqual([["5"], ["33"], ["0"]]);
  for (const answer of [first, ...others]) expect(answer).toMatchObject(triangleScore(KARATE, answer.nodes));
  expect(fractions).toEqual([0.25, 0.5, 0.75, 1]);
});

test("a wrong setting or a signal ends a batch", async () => {
  const graph = await opened(graphFromEdges(KARATE));
  await expect(graph.clusterEach([{ seeds: [0], tries: 0 }])).rejects.toMatchObject({ kind: "bad-option" });
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(graph.clusterEach([{ seeds: [0] }, { seeds: [1] }], options)).rejects.toHaveProperty(
    "name",
    "AbortError",
  );
});

const TYPED_PROGRAM = `
import { loadGraph, type Query, type Settings } from ${JSON.stringify(join(root, "dist/types/api/browser.js"))};
const graph = await loadGraph("graph.csv");
const seeds = ["a"];
await graph.cluster({ seeds, aim: "community", tries: 20, depths: [1, 2], motif: { edges: [["a", "b"]] } });
await graph.clusterEach(seeds.map((seed) => ({ seeds: [seed], aim: "community" })));
export const settings: Settings = { maxNodes: 500 };

// Settings that are only known when the program runs stay the engine's to check.
const widened = { seeds, aim: "community", tries: "20" };
const declared: Query = { seeds, tries: "20" };
const fromAForm: Record<string, unknown> = {};
declared[String(seeds)] = 1;
await graph.cluster(widened);
await graph.cluster(declared);
await graph.cluster({ ...fromAForm, seeds });
await graph.cluster({ seeds, tries: "20", depths: "1,2", horizon: undefined });
export const generic = <Given extends Query>(query: Given) => graph.cluster(query);

// @ts-expect-error
await graph.cluster({ seeds, aim: "comunity" });
// @ts-expect-error
await graph.cluster({ seeds, tires: 20 });
// @ts-expect-error
await graph.clusterEach([{ seeds, tries: "many" }]);
// @ts-expect-error
export const wrong: Settings = { tries: true };
`;

test("the compiler refuses a misspelt setting, and still takes those that it cannot see", () => {
  const folder = mkdtempSync(join(tmpdir(), "motifscope-types-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "program.mts"), TYPED_PROGRAM);
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "esnext"];
  const { stdout, status } = spawnSync(join(root, "node_modules/.bin/tsc"), [...flags, "program.mts"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(stdout).toBe("");
  expect(status).toBe(0);
});
