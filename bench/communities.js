// How well each answer matches the seed's known community.
import { graphFromEdges, loadGraph } from "../dist/node/index.js";
import { knownCommunities } from "../tests/support/data.js";
import { KINDS, planted } from "../tests/support/planted.js";
import { f1, recovery } from "../tests/support/recovery.js";
import { mean } from "./figures.js";

/** These, and the generated graphs of the second random seed, had no part in choosing the method or its constants. */
const KEPT_ASIDE = ["cora-db", "fb3437", "gavin", "lastfm", "sfld"];
const RANDOM_SEEDS = { "Tuned on": 0.11, "Kept aside": 0.73 };
const MARKS = 5;

/** @param {ReturnType<typeof knownCommunities>[number]} known */
async function measure(known) {
  const { file, weights, queries, leiden, infomap } = known;
  const graph = await loadGraph(file);
  const { first, steered } = await recovery(graph, known, MARKS);
  const offers = await graph.clusterEach(queries.map(({ seed }) => ({ seeds: [seed], method: "scales", weights })));
  graph.close();
  const best = offers.map(({ scales }, index) =>
    Math.max(...scales.map(({ nodes }) => f1(nodes, queries[index].truth))),
  );
  return { "One seed": first, "Five marks": steered, "Best scale": mean(best), Leiden: leiden, Infomap: infomap };
}

export async function communities() {
  const measured = [];
  for (const known of knownCommunities()) measured.push({ name: known.name, scores: await measure(known) });
  const cells = (textOf) =>
    Object.fromEntries(Object.keys(measured[0].scores).map((column) => [column, textOf(column)]));
  const meanRow = (title, graphs) => ({
    Graph: `**${title}**`,
    ...cells((column) => `**${mean(graphs.map(({ scores }) => scores[column])).toFixed(3)}**`),
  });
  const isAside = ({ name }) => KEPT_ASIDE.includes(name);
  const rows = measured.map((graph) => ({
    Graph: graph.name + (isAside(graph) ? " †" : ""),
    ...cells((column) => graph.scores[column].toFixed(2)),
  }));
  return [...rows, meanRow(`All ${measured.length}`, measured), meanRow("Kept aside †", measured.filter(isAside))];
}

export async function generated() {
  const rows = [];
  for (const kind of Object.keys(KINDS)) {
    const row = { Kind: kind };
    for (const [title, randomSeed] of Object.entries(RANDOM_SEEDS)) {
      const known = planted(kind, randomSeed);
      const graph = await graphFromEdges(known.edges);
      const { first, steered } = await recovery(graph, known, MARKS);
      graph.close();
      row[`${title}, one seed`] = first.toFixed(2);
      row[`${title}, five marks`] = steered.toFixed(2);
    }
    rows.push(row);
  }
  return rows;
}
