// Against published values. Set MOTIFSCOPE_DATA to the folder that docs/development.md describes.
import { describe, expect, test } from "vitest";
import { loadGraph } from "../../dist/node/index.js";
import { DATA, dataFile, linesOf, tableOf } from "../support/data.js";

describe.skipIf(!DATA)("public data (needs MOTIFSCOPE_DATA)", () => {
  test.each([
    ["formats", "manifest.tsv"],
    ["as-written", "expected.tsv"],
  ])("every file in %s has its known nodes, edges and triangles", async (folder, table) => {
    for (const { file, nodes, edges, triangles } of tableOf(dataFile(folder, table))) {
      const graph = await loadGraph(dataFile(folder, file));
      expect([graph.info.nodes, graph.info.edges, await graph.countMotifs()], file).toEqual(
        [nodes, edges, triangles].map(Number),
      );
      graph.close();
    }
  });

  test("every motif has its known count", async () => {
    for (const { file, motif, count } of tableOf(dataFile("formats/motif-counts.tsv"))) {
      const graph = await loadGraph(dataFile("formats", file));
      expect(await graph.countMotifs(motif), `${motif} in ${file}`).toBe(Number(count));
      graph.close();
    }
  });

  test.each([
    ["bisection", 0.0904, 0.115],
    ["flow", 0.0903, 0.0905],
    ["mappr", 0.28, 0.295],
  ])("%s gives its published mean conductance on com-DBLP", async (method, least, most) => {
    const graph = await loadGraph(dataFile("graphs/com-dblp.txt.gz"));
    const seeds = linesOf(dataFile("graphs/com-dblp.seeds"));
    let sum = 0;
    for (const seed of seeds) {
      const { conductance } = await graph.cluster({ seeds: [seed], method, allowPieces: true, randomSeed: 1 });
      sum += conductance ?? 1;
    }
    expect(sum / seeds.length).toBeGreaterThanOrEqual(least);
    expect(sum / seeds.length).toBeLessThanOrEqual(most);
    graph.close();
  });

  test.each(["communities/football.txt", "communities/polbooks.txt", "formats/karate.gml", "formats/lesmis.graph"])(
    "flow is no worse than bisection from any seed of %s",
    async (file) => {
      const graph = await loadGraph(dataFile(file));
      const first = file.startsWith("formats") ? 1 : 0;
      for (let seed = first; seed < first + graph.info.nodes; seed++) {
        const scoreOf = async (method) => (await graph.cluster({ seeds: [seed], method, randomSeed: 1 })).conductance;
        expect((await scoreOf("flow")) ?? 1, seed).toBeLessThanOrEqual((await scoreOf("bisection")) ?? 1);
      }
      graph.close();
    },
  );
});
