// From groups to a paper, in the shell: the tables, enrichment, other tools' clusters and the figure for print.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { csvParse } from "d3-dsv";
import { randomLcg } from "d3-random";
import graphology from "graphology";
import graphml from "graphology-graphml";
import { afterAll, expect, test } from "vitest";
import { version } from "../../package.json";
import { jsonLines, motifscope } from "../support/command.js";
import { scratchFolder } from "../support/data.js";
import { asText, groups, range, triangleScore } from "../support/graphs.js";
import { outputOf, PYTHON } from "../support/tools.js";

const EDGES = groups(120);
const folder = scratchFolder();
const file = folder.write("graph.txt", asText(EDGES));
const found = jsonLines(motifscope(["groups", file, "--json"]));
afterAll(folder.remove);

function exported(name, ...flags) {
  const path = join(folder.path, name);
  const { status, stdout, stderr } = motifscope(["export", file, ...flags, "--out", path]);
  if (status !== 0) throw new Error(stderr);
  return { path, text: readFileSync(path, "utf8").replace(/^\uFEFF/, ""), methods: stdout };
}

/** The share of the node's triangles that lie in the set. */
function firmnessOf(node, members) {
  const inside = EDGES.filter((edge) => edge.every((end) => members.includes(end)));
  const all = triangleScore(EDGES, [node]).volume;
  return all === 0 ? "" : String(triangleScore(inside, [node]).volume / all);
}

test("the tables and the graph's columns hold the groups, with figures that equal a count by brute force", () => {
  const labels = folder.write(
    "labels.csv",
    `id,label\n${range(120)
      .map((id) => `${id},=n${id}\n`)
      .join("")}`,
  );
  const nodes = exported("nodes.csv", "--groups", "--nodes", labels);
  const rows = csvParse(nodes.text);
  const table = csvParse(exported("groups.csv", "--groups", "--table", "groups", "--nodes", labels).text);
  expect(found.length).toBeGreaterThan(8);
  expect(new Set(rows.map(({ id }) => id)).size).toBe(120);
  expect(table.map(({ size, conductance }) => [Number(size), Number(conductance)])).toEqual(
    found.map((group) => [group.nodes.length, triangleScore(EDGES, group.nodes).conductance]),
  );
  for (const { id, group, firmness } of rows.slice(0, 30))
    expect(firmness).toBe(firmnessOf(id, found[group - 1].nodes));
  for (const text of [rows[0].label, table[0].name, table[0]["central members"]]) expect(text).toMatch(/^'=n/);

  const graph = graphml.parse(graphology.Graph, exported("groups.graphml", "--groups").text);
  const holding = (id) => found.flatMap((group, index) => (group.nodes.includes(id) ? index + 1 : []));
  const written = (id) => String(graph.getNodeAttribute(id, "motifscope groups") ?? "").match(/\d+/g) ?? [];
  for (const id of graph.nodes()) expect(written(id).map(Number).toSorted()).toEqual(holding(id).toSorted());

  const readBack = jsonLines(motifscope(["score", file, "--clusters", nodes.path, "--json"]));
  expect(readBack.map(({ nearest }) => [nearest.group, nearest.jaccard])).toEqual(found.map((_, at) => [at + 1, 1]));
});

test("another tool's clusters get the same exact scores and nearest groups from each kind of file", () => {
  const clusters = range(8).map((cluster) => range(15).map((place) => String(15 * cluster + place)));
  const table = `node,leiden\n${clusters.flatMap((ids, cluster) => ids.map((id) => `${id},${cluster}\n`)).join("")}`;
  const ways = [
    ["--clusters", folder.write("leiden.csv", table)],
    ["--clusters", folder.write("lines.txt", asText(clusters))],
    ["--clusters", folder.write("sets.gmt", clusters.map((ids, at) => `set ${at}\tna\t${ids.join("\t")}\n`).join(""))],
    ["--nodes", join(folder.path, "leiden.csv"), "--cluster-column", "leiden"],
  ];
  const jaccard = (first, second) => {
    const either = new Set([...first, ...second]).size;
    return (first.length + second.length - either) / either;
  };
  const scores = clusters.map((ids) => triangleScore(EDGES, ids));
  const [compared, ...others] = ways.map((flags, at) =>
    jsonLines(motifscope(["score", file, ...flags, "--json", ...(at > 0 ? ["--no-compare"] : [])])),
  );
  for (const scored of [compared, ...others]) expect(scored).toMatchObject(scores);
  expect(compared.map(({ nearest }) => nearest.jaccard)).toEqual(
    clusters.map((ids) => Math.max(...found.map(({ nodes }) => jaccard(ids, nodes)))),
  );
  const strangers = motifscope([
    "score",
    file,
    "--clusters",
    folder.write("other.csv", "gene,cluster\nTP53,a\nMYC,a\n"),
  ]);
  expect([strangers.status, strangers.stderr]).toEqual([1, expect.stringContaining("names no node of this graph")]);
});

const SCIPY = `
import json, sys
from scipy.stats import false_discovery_control, hypergeom
groups, terms = json.load(sys.stdin)
annotated = set().union(*terms.values())
for group in groups:
    drawn = annotated.intersection(group)
    shared = [len(drawn.intersection(nodes)) for nodes in terms.values()]
    p = [hypergeom.sf(k - 1, len(annotated), len(nodes), len(drawn)) for k, nodes in zip(shared, terms.values())]
    print(json.dumps({term: row for term, *row in zip(terms, shared, p, false_discovery_control(p)) if row[0]}))
`;

test.skipIf(!PYTHON)("enrichment equals SciPy's, from a table and from GMT", () => {
  const random = randomLcg(0.3);
  // Nodes have several annotations or none, and some annotated names are not in the graph.
  const holds = (term, node) => node % 7 > 0 && random() < (Math.floor(node / 10) === term % 14 ? 0.8 : term / 200);
  const terms = range(40).map((term) => [
    `T${term}`,
    range(140)
      .filter((node) => holds(term, node))
      .map(String),
  ]);
  const inGraph = terms.map(([term, ids]) => [term, ids.filter((id) => id < 120)]).filter(([, ids]) => ids.length > 0);
  const input = JSON.stringify([found.map(({ nodes }) => nodes), Object.fromEntries(inGraph)]);
  const expected = outputOf(PYTHON, ["-c", SCIPY], { input })
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const rows = terms.flatMap(([term, ids]) => ids.map((id) => `${id}\t${term}\n`)).join("");
  const gmt = terms.map(([term, ids]) => `${term}\tna\t${ids.join("\t")}\n`).join("");

  // Each row of the table stands twice, as it does with two kinds of evidence.
  for (const path of [folder.write("terms.tsv", `gene\tterm\n${rows}${rows}`), folder.write("terms.gmt", gmt)]) {
    const tested = jsonLines(motifscope(["groups", file, "--annotations", path, "--fdr", "1", "--json"]));
    for (const [group, { enriched }] of tested.entries()) {
      expect(enriched.map(({ name }) => name).toSorted()).toEqual(Object.keys(expected[group]).toSorted());
      for (const { name, shared, p, adjustedP } of enriched) {
        const ratios = [shared, p, adjustedP].map((figure, at) => figure / expected[group][name][at]);
        for (const ratio of ratios) expect(ratio).toBeCloseTo(1, 10);
      }
    }
  }
  const flags = ["--groups", "--table", "enrichment", "--annotations", join(folder.path, "terms.gmt")];
  const { text, methods } = exported("enrichment.csv", ...flags);
  const significant = expected.flatMap((tests, at) =>
    Object.keys(tests).flatMap((term) => (tests[term][2] <= 0.05 ? `${at + 1} ${term}` : [])),
  );
  expect(significant.length).toBeGreaterThan(5);
  expect(
    csvParse(text)
      .map((row) => `${row.group} ${row.annotation}`)
      .toSorted(),
  ).toEqual(significant.toSorted());
  expect(methods).toContain(`over all ${inGraph.length} annotations`);
});

test("a figure for print has its size and its methods, and is refused if its labels cannot fit", () => {
  const cut = exported("cut.svg", "--seed", "5", "--method", "flow", "--print", "--size", "4x3in");
  expect(cut.text).toMatch(/^<svg [^>]*width="288pt" height="216pt"/);
  expect(cut.methods).toMatch(new RegExp(`motifscope ${version}.*Maximum Flows.*triangle`));
  const own = exported("own.svg", "--seed", "5", "--aim", "community", "--grain", "1", "--print");
  expect(own.methods).toContain("grain = 1");
  expect(own.methods).not.toContain("Chhabra");

  const path = join(folder.path, "crowded.svg");
  const crowding = ["--groups", "--most", "8"];
  const { status, stderr } = motifscope(["export", file, ...crowding, "--size", "50x50mm", "--out", path]);
  expect([status, existsSync(path)]).toEqual([1, false]);
  const [, width, height] = /would overlap at this size\. Try (\d+) × (\d+) mm/.exec(stderr);
  expect(exported("roomy.svg", ...crowding, "--size", `${width}x${height}mm`).text).toContain(">Group 8<");
  expect(exported("fewer.svg", "--groups", "--size", "60x60mm").text).toMatch(/the first (\d )?of \d+/);
});
