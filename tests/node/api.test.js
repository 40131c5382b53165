import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { loadGraph } from "../../dist/node/index.js";
import { root } from "../../scripts/shell.js";
import { jsonLines } from "../support/command.js";
import { scratchFolder } from "../support/data.js";
import { asBytes, asText, ENDLESS, groups, KARATE, triangleScore } from "../support/graphs.js";
import { weightedTriangleScore } from "../support/weighted.js";

const METHODS = ["bisection", "flow", "scales", "mappr", "tglc", "fuzlhocd", "glolhocd", "hosploc", "truss"];
const folder = scratchFolder();
afterAll(folder.remove);

const EXAMPLE = join(process.env.CARGO_TARGET_DIR ?? join(root, "target"), "debug/examples/cluster");
const SEEDS = ["3", "150", "299"];
const RANDOM_SEEDS = [9, 1234, 2 ** 32 - 1];
const PLAIN = groups(300);
/** Each pair once. Tenths have no exact binary form, so their sums show any difference in rounding. */
const WEIGHTED = [...new Set(PLAIN.map((edge) => edge.toSorted().join()))].map((pair, index) => [
  ...pair.split(","),
  (1 + ((index * 37) % 50)) / 10,
]);

/** The answers from every seed with every random seed, each of which is the same natively and in wasm. */
async function agreedAnswers(edges, { method, motif, weights }) {
  const file = folder.write("groups.txt", asText(edges));
  const graph = await loadGraph(file);
  onTestFinished(() => graph.close());
  const answers = [];
  for (const randomSeed of RANDOM_SEEDS) {
    const args = [file, method, motif, weights, String(randomSeed), ...SEEDS];
    const native = jsonLines(spawnSync(EXAMPLE, args, { encoding: "utf8" }));
    for (const [index, seed] of SEEDS.entries()) {
      const { ms: _, ...answer } = await graph.cluster({ seeds: [seed], method, motif, weights, randomSeed });
      expect(answer, `${motif} from ${seed} with ${randomSeed}`).toEqual(native[index]);
      answers.push(answer);
    }
  }
  return answers;
}

test.each(METHODS)("%s gives the same answer natively and in wasm, and its score is true", async (method) => {
  for (const answer of await agreedAnswers(PLAIN, { method, motif: "triangle", weights: "none" }))
    expect(answer).toMatchObject(triangleScore(PLAIN, answer.nodes));
  if (!["tglc", "truss"].includes(method)) await agreedAnswers(PLAIN, { method, motif: "cycle4", weights: "none" });
});

test.each(METHODS.filter((method) => !["tglc", "hosploc", "truss"].includes(method)))(
  "and so does %s with weights",
  async (method) => {
    for (const weights of ["minimum", "mean"]) {
      for (const answer of await agreedAnswers(WEIGHTED, { method, motif: "triangle", weights })) {
        const { weightedCut, weightedVolume } = weightedTriangleScore(WEIGHTED, answer.nodes, weights);
        expect(answer.weightedCut).toBeCloseTo(weightedCut, 3);
        expect(answer.weightedVolume).toBeCloseTo(weightedVolume, 3);
      }
    }
  },
);

test("score, countMotifs and patterns", async () => {
  const graph = await loadGraph(asBytes(KARATE));
  expect(await graph.score([0, 1, 2])).toMatchObject(triangleScore(KARATE, ["0", "1", "2"]));
  const path = [
    ["a", "b"],
    ["b", "c"],
  ];
  expect(await graph.countMotifs({ edges: path })).toBe(528);
  expect(await graph.countMotifs({ edges: path, induced: true })).toBe(528 - 3 * 45);
  graph.close();
  await expect(graph.cluster({ seeds: [0] })).rejects.toMatchObject({ name: "MotifscopeError", kind: "closed" });
});

test("reading options are checked by name, and a column may be a number", async () => {
  const table = new Blob(["x,a,b\nx,b,c\n"]);
  const graph = await loadGraph(table, { source: 2, target: 3 });
  expect(graph.info).toMatchObject({ nodes: 3, edges: 2 });
  await expect(graph.cluster()).rejects.toMatchObject({ kind: "bad-option" });
  graph.close();
  await expect(loadGraph(table, { minweight: 3 })).rejects.toThrow('no reading option "minweight"');
  await expect(loadGraph(table, { directed: "no" })).rejects.toThrow("directed must be true or false");
});

/** Aborts the work at its first report of progress, which comes before its result. */
async function expectCancelled(begin) {
  const controller = new AbortController();
  const reports = [];
  const onProgress = (report) => {
    reports.push(report);
    controller.abort();
  };
  await expect(begin({ signal: controller.signal, onProgress })).rejects.toMatchObject({ name: "AbortError" });
  expect(reports[0]).toMatchObject({ stage: expect.any(String), fraction: expect.any(Number) });
}

test("a load and a run report progress and can be cancelled, and the graph stays", async () => {
  const file = folder.write("large.txt", asText(groups(100_000)));
  await expectCancelled((options) => loadGraph(file, options));
  const graph = await loadGraph(file);
  await expectCancelled((options) => graph.cluster({ seeds: [5], ...ENDLESS }, options));
  expect((await graph.cluster({ seeds: [5] })).nodes).toContain("5");
  graph.close();
});

test("an Excel workbook gives the graph of its edge sheet", async () => {
  const sheets = [
    { sheet: "Notes", data: [["Made for", "a test"]] },
    { sheet: "Ties", data: [["Club ties"], [], ["From", "To"], ...KARATE.map((edge) => edge.map(Number))] },
  ];
  const graph = await loadGraph(await writeWorkbook(sheets).toBuffer());
  expect(graph.info).toMatchObject({ nodes: 34, edges: 78, format: expect.stringContaining("Excel") });
  expect(graph.info.notes[0]).toContain('read "Ties"');
  expect(graph.info.notes).toContain('Source: "From", target: "To".');
  graph.close();
});
