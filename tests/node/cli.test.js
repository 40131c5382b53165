import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync } from "node:fs";
import { get } from "node:http";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { BIN, jsonLines, motifscope, serving } from "../support/command.js";
import { scratchFolder } from "../support/data.js";
import { asText, KARATE, triangleScore } from "../support/graphs.js";

const folder = scratchFolder();
const karate = folder.write("karate.txt", asText(KARATE));
const json = (...args) => jsonLines(motifscope([...args, "--json"]));
afterAll(folder.remove);

test("info counts nodes, edges and motifs, from a file or from standard input", () => {
  const counts = { nodes: 34, edges: 78, directed: false, motifs: 45 };
  expect(json("info", karate)).toMatchObject([counts]);
  expect(jsonLines(motifscope(["info", "-", "--json"], { input: gzipSync(asText(KARATE)) }))).toMatchObject([counts]);
  expect(json("info", karate, "--motif", "a-b,b-c,c-d,d-a")[0].motifs).toBe(154);
});

test.each(["0", "33"])("the karate club from its leader %s gives the optimum, 2/57", (seed) => {
  for (const flags of [[], ["--model", "hypergraph"], ["--method", "flow"]]) {
    const [answer] = json("cluster", karate, "--seed", seed, ...flags);
    expect(answer).toMatchObject({ seeds: [seed], ...triangleScore(KARATE, answer.nodes), conductance: 2 / 57 });
  }
});

test("--each answers one query a line, and --cold changes no answer", () => {
  const each = ["cluster", karate, "--each", folder.write("seeds", "\uFEFF5\r\n\r\n24 25\r\n"), "--random-seed", "7"];
  const [warm, cold] = [json(...each), json(...each, "--cold")].map((all) => all.map(({ ms: _, ...rest }) => rest));
  expect(warm.map(({ seeds }) => seeds)).toEqual([["5"], ["24", "25"]]);
  expect(cold).toEqual(warm);
});

test("--exclude keeps nodes out, and a line of --each may be a query of its own", () => {
  for (const flags of [["--aim", "community"], ["--method", "flow"], []]) {
    const [{ nodes, exclude }] = json("cluster", karate, "--seed", "0", "--exclude", "1", "2", ...flags);
    expect([exclude, nodes.filter((node) => exclude.includes(node))]).toEqual([["1", "2"], []]);
  }
  const lines = ['{"seeds": [0, "1"], "exclude": ["2"]}', '{"seeds": [0', '{"seeds": [0], "metod": "flow"}', "5"];
  const each = ["cluster", karate, "--each", folder.write("queries", lines.join("\n")), "--exclude", "3", "--json"];
  const { status, stdout, stderr } = motifscope(each);
  expect(jsonLines({ status: 0, stdout })).toMatchObject([
    { seeds: ["0", "1"], exclude: ["2"] },
    { seeds: ["5"], exclude: ["3"] },
  ]);
  expect(stderr).toMatch(/line 2: This is not valid JSON[^]*line 3: .*no setting "metod"/);
  expect(status).toBe(1);
});

test("groups gives all of a graph's groups, or a list's, however the list is written", () => {
  const teams = ["Ada Ben Cy Dee Eve", "Fay Gus Hal Ivy Jo", "Kit Lu Max Ned Oz", "Pam Quin Ray Sue Tom"];
  const members = teams.map((team) => team.split(" "));
  const pairs = members.flatMap((team) => team.flatMap((a, place) => team.slice(0, place).map((b) => [a, b])));
  const file = folder.write("teams.txt", asText([...pairs, ["Eve", "Fay"], ["Jo", "Kit"], ["Oz", "Pam"]]));
  const teamsOf = (groups) => groups.map(({ nodes }) => nodes.toSorted().join(" ")).toSorted();
  expect(teamsOf(json("groups", file))).toEqual(teams);

  const names = ["Ada", "ben", "Cy", "Tom", "Gas"];
  for (const text of [
    ...["\r\n", ", ", ";", "\t", " "].map((between) => names.join(between)),
    `"${names.join('","')}"`,
  ]) {
    const run = motifscope(["groups", file, "--of", folder.write("list", text), "--json"]);
    expect(teamsOf(jsonLines(run))).toEqual([teams[0]]);
    expect(jsonLines(run)[0].listed.toSorted()).toEqual(["Ada", "Ben", "Cy"]);
    expect(run.stderr).toMatch(/"ben" was taken for "Ben"[^]*"Gas" .* left out. Did you mean "Gus"/);
  }
  const ofTable = motifscope(["groups", file, "--of", folder.write("list", "Ada,2.5\nBen,1.5\nCy,-1\nTom,0.5\n")]);
  expect(ofTable.stdout).toMatch(/^Group 1 \(5 nodes, 3 listed, .*\nIn no group: Tom\n$/);
  expect(ofTable.stderr).toMatch(/^motifscope: Of 2 columns, .*\n$/);
  expect(motifscope(["groups", file, "--of", folder.write("list", "\n")]).stderr).toMatch(/is empty/);
});

test("a loose seed is told the flag for the other aim", () => {
  const loose = ["cluster", karate, "--seed", "32", "--max-size", "3"];
  expect(json(...loose)[0].warnings).toContainEqual(expect.objectContaining({ kind: "loose-seed", aim: "community" }));
  expect(motifscope(loose).stdout).toContain("--aim community");
});

test("flags choose a table's columns, and the report says so", () => {
  const table = folder.write("table.csv", "a;b;c\nx;y;1\ny;z;1\nz;x;2\n");
  expect(
    json("info", table, "--header", "--source", "a", "--target", "b", "--directed", "--motif", "m1"),
  ).toMatchObject([
    { nodes: 3, directed: true, motifs: 1, notes: expect.arrayContaining([expect.stringContaining("semicolons")]) },
  ]);
});

test.each([
  [["info", folder.write("empty", "")], /empty/],
  [["info", folder.write("binary", Buffer.from([137, 80, 78, 71, 0, 0, 0, 1, 2, 0]))], /binary/],
  [["info", folder.write("broken", "1 2\n2 3\n3 4\n4 5\n7\n5 6\n")], /Line 5/],
  [["info", "missing.txt"], /no file missing\.txt/],
  [["cluster", folder.write("names", "Alice Bob\nBob Carol\n"), "--seed", "Alise"], /Alice/],
  [["cluster", karate, "--seed", "0", "--tries", "0"], /tries.*from 1/],
  [["cluster", karate, "--seed", "0", "--method", "flw"], /flow/],
  [["cluster", karate, "--seed", "0", "--motif", "m5"], /direct/],
  [["cluster", karate], /--seed or --each/],
])("bad input %# fails on standard error, naming its cause", (args, cause) => {
  expect(motifscope(args)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(cause) });
});

test.each([1, 2])("a version %i workspace opens like a graph, and info lists its work", (version) => {
  const workspace = fileURLToPath(new URL(`../fixtures/version-${version}.motifscope`, import.meta.url));
  const { work } = JSON.parse(readFileSync(workspace, "utf8").split("\n")[0]);
  const { stdout } = motifscope(["info", workspace]);
  expect(stdout).toContain(`${work.pins[0].name} (${work.pins[0].members.length} nodes)`);
  expect(json("cluster", workspace, "--seed", work.ask.seeds[0])[0].seeds).toEqual([work.ask.seeds[0]]);
});

test.runIf(existsSync("/dev/full"))("output that cannot be written is a failure, and a closed pipe is not", () => {
  const full = openSync("/dev/full", "w");
  onTestFinished(() => closeSync(full));
  for (const args of [["info", karate], ["cluster", karate, "--seed", "0", "--json"], ["--help"]]) {
    const { status, stderr } = motifscope(args, { stdio: ["ignore", full, "pipe"] });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/cannot be written.*no space/)]);
  }
  const seeds = folder.write("many", "0\n".repeat(2000));
  const piped = 'set -o pipefail; "$@" | head -n 1';
  const command = [process.execPath, BIN, "cluster", karate, "--each", seeds, "--method", "truss", "--json"];
  expect(spawnSync("bash", ["-c", piped, "-", ...command], { encoding: "utf8" })).toMatchObject({
    status: 0,
    stderr: "",
  });
});

describe("serve", () => {
  const statusOf = (url, path, headers) =>
    new Promise((resolve) => get(url, { path, headers }, (response) => resolve(response.resume().statusCode)));

  test("serves the app and the named file, and nothing else", async () => {
    const { url, stop } = await serving([karate]);
    onTestFinished(stop);
    folder.write("beside.txt", "private");
    expect(await (await fetch(`${url}graph/karate.txt`)).text()).toBe(asText(KARATE));
    expect(await (await fetch(url)).text()).toContain("<ms-app>");
    for (const path of [
      "/graph/beside.txt",
      "/graph/",
      "/../package.json",
      "/%2e%2e/package.json",
      "/node/cli.js",
      karate,
    ])
      expect(await statusOf(url, path), path).toBe(404);
    expect(await statusOf(url, "/graph/karate.txt", { host: "example.org" })).toBe(403);
  });

  test.runIf(process.platform === "linux")("listens on loopback only", async () => {
    const { url, stop } = await serving();
    onTestFinished(stop);
    const port = Number(new URL(url).port).toString(16).toUpperCase().padStart(4, "0");
    const listening = new RegExp(`(\\w+):${port} 0+:0000 0A`, "g");
    expect([...readFileSync("/proc/net/tcp", "utf8").matchAll(listening)].map(([, address]) => address)).toEqual([
      "0100007F",
    ]);
  });
});
