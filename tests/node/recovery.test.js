// A floor for each graph with known groups, so that a good mean cannot hide one graph's collapse.
import { describe, expect, onTestFinished, test } from "vitest";
import { graphFromEdges, loadGraph } from "../../dist/node/index.js";
import { DATA, dataFile, knownCommunities } from "../support/data.js";
import { planted } from "../support/planted.js";
import { recovery } from "../support/recovery.js";

/** The least mean F1 from one seed: about nine tenths of what the benchmark gives. */
const FLOORS = {
  airports: 0.22,
  amherst: 0.42,
  astral: 0.7,
  citeseer: 0.14,
  collins: 0.66,
  cora: 0.32,
  "cora-db": 0.18,
  dblp: 0.51,
  digits: 0.77,
  dolphins: 0.89,
  email: 0.41,
  eurosis: 0.68,
  "fb-circles": 0.57,
  fb3437: 0.15,
  floridabay: 0.18,
  football: 0.81,
  gavin: 0.64,
  highschool: 0.81,
  krogan: 0.46,
  lastfm: 0.33,
  lfr5: 0.9,
  news5: 0.45,
  olympics: 0.78,
  polblogs: 0.83,
  polbooks: 0.57,
  primary: 0.88,
  reed: 0.38,
  sfld: 0.69,
  wiki: 0.14,
};

describe.skipIf(!DATA)("known communities (needs MOTIFSCOPE_DATA)", () => {
  test("every graph's own groups are above its floor, and on each table they beat Leiden and Infomap", async () => {
    const leads = {};
    for (const known of knownCommunities()) {
      const graph = await loadGraph(known.file);
      const { first } = await recovery(graph, known);
      graph.close();
      expect.soft(first, known.name).toBeGreaterThanOrEqual(FLOORS[known.name]);
      for (const peer of ["leiden", "infomap"]) {
        const contest = `${peer} on ${known.table}`;
        leads[contest] = (leads[contest] ?? 0) + first - known[peer];
      }
    }
    for (const [contest, lead] of Object.entries(leads)) expect(lead, contest).toBeGreaterThan(0);
  });

  test("Myriel gets his household, and Valjean under half of Les Misérables, with weights and without", async () => {
    const graph = await loadGraph(dataFile("formats/Les Miserables.gexf"));
    onTestFinished(() => graph.close());
    for (const weights of ["none", "minimum"]) {
      const groupOf = async (seed) => (await graph.cluster({ seeds: [seed], aim: "community", weights })).nodes;
      expect(await groupOf("Myriel"), weights).toHaveLength(10);
      expect((await groupOf("Valjean")).length, weights).toBeLessThan(77 / 2);
    }
  });
});

test.each([
  ["nested", 0.9, 0.95],
  ["overlapping", 0.55, 0.68],
  ["uneven", 0.9, 0.95],
  ["hubs", 0.88, 0.95],
  ["outliers", 0.9, 0.95],
  ["nearest", 0.7, 0.87],
])("generated groups of the kind %s give an F1 of %f, and of %f after five marks", async (kind, least, steered) => {
  const known = planted(kind, 0.11);
  const graph = await graphFromEdges(known.edges);
  onTestFinished(() => graph.close());
  const found = await recovery(graph, known, 5);
  expect(found.first).toBeGreaterThanOrEqual(least);
  expect(found.steered).toBeGreaterThanOrEqual(steered);
});
