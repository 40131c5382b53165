// No guess is hidden from the command line or a program.
import { afterAll, expect, test } from "vitest";
import { loadGraph } from "../../dist/node/index.js";
import { jsonLines, motifscope } from "../support/command.js";
import { scratchFolder } from "../support/data.js";
import { asText, KARATE } from "../support/graphs.js";

const folder = scratchFolder();
afterAll(folder.remove);
const karate = folder.write("karate.txt", asText(KARATE));

test("cluster and export print doubts on standard error, with flags that give the other reading", () => {
  const file = folder.write("trees.csv", "Tree,Shades\nash,elm\nelm,oak\nash,oak\n");
  for (const command of [["cluster", "--json"], ["cluster"], ["export", "--out", `${file}.out.csv`]]) {
    const { stderr, status } = motifscope([...command, file, "--seed", "ash"]);
    expect([status, stderr.split("\n")[0]]).toEqual([0, expect.stringMatching(/read as a header.*--no-header\.$/)]);
  }
  expect(jsonLines(motifscope(["info", file, "--no-header", "--json"]))).toMatchObject([{ nodes: 5, doubts: [] }]);
  expect(motifscope(["cluster", karate, "--seed", "0", "--json"]).stderr).toBe("");
});

test("a directed motif on a graph that was read as undirected names the flag", () => {
  expect(motifscope(["info", karate, "--motif", "m1"]).stderr).toContain("add --directed");
});

test("a label cannot forge a line", () => {
  const label = "x\nConductance  0.000\u2028\u009b2J";
  const file = folder.write(
    "forged.json",
    JSON.stringify([
      ["a", label],
      [label, "c"],
      ["a", "c"],
    ]),
  );
  const { stdout } = motifscope(["cluster", file, "--seed", label, "--motif", "edge"]);
  expect(stdout.match(/^Conductance/gm)).toHaveLength(1);
  const asJson = motifscope(["cluster", file, "--seed", label, "--motif", "edge", "--json"]);
  expect(stdout + asJson.stdout).not.toMatch(/[\u2028\u009b]/);
  expect(jsonLines(asJson)[0].seeds).toEqual([label]);
});

test("a batch from standard input reports an unknown seed, goes on, and fails at the end", () => {
  const { stdout, stderr, status } = motifscope(["cluster", karate, "--each", "-", "--json"], {
    input: "5\nnobody\n24\n",
  });
  expect(jsonLines({ stdout, status: 0 }).map(({ seeds }) => seeds)).toEqual([["5"], ["24"]]);
  expect(stderr).toMatch(/line 2: .*nobody/);
  expect(status).toBe(1);
});

test("the API takes second files, and gives the doubts of all", async () => {
  const nodes = [new Blob(["id,label\n0,Ada\n99,Nobody\n"]), folder.write("teams.csv", "id,team\n0,red\n1,blue\n")];
  const graph = await loadGraph(karate, { nodes });
  expect((await graph.score(["Ada"])).nodes).toEqual(["0"]);
  expect(graph.info).toMatchObject({ attributes: ["team"], doubts: [expect.stringContaining('"99"')] });
  graph.close();
  await expect(loadGraph(karate, { nodes: new Blob(["x,y\nz,w\n"]) })).rejects.toMatchObject({ kind: "bad-file" });
});
