// Every documented call of the Python package, without a browser. What it would hand to the figure is opened here.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { loadGraph } from "../../dist/node/index.js";
import { root } from "../../scripts/shell.js";
import { readWorkspace } from "../../www/keep/workspace";
import { scratchFolder } from "../support/data.js";
import { snippetsIn } from "../support/guide.js";
import { outputOf, PYTHON } from "../support/tools.js";

const SNIPPETS = ["README.md", "docs/notebooks.md", "docs/embedding.md"].flatMap((file) => snippetsIn(file, "python"));
const USUAL_QUERY = { method: "bisection", motif: "triangle", weights: "minimum", settings: { aim: "community" } };
const CLUB = { nodes: 34, edges: 78 };

/** By the names in documented.py: how each call differs from `show(club)`. */
const CALLS = {
  ...Object.fromEntries(
    SNIPPETS.map((code, index) => [
      `snippet ${index + 1}`,
      { seeds: code.includes("Valjean") ? ["Valjean"] : [], info: { nodes: 77, edges: 254 } },
    ]),
  ),
  networkx: {},
  igraph: {},
  sparse: {},
  table: {},
  path: {},
  "path as text": {},
  "seed 1": { seeds: [0] },
  "seed 2": { seeds: [0, 1] },
  "exclude 1": { seeds: [0], query: { exclude: ["1"] } },
  "exclude 2": { seeds: [0], query: { exclude: ["1", "2"] } },
  "motif 1": {},
  "motif 2": { query: { motif: "edge" } },
  "motif 3": { query: { motif: "m7" }, info: { nodes: 34, directed: true } },
  "method 1": {},
  "method 2": { query: { method: "flow", settings: {} } },
  "method 3": { query: { method: "mappr", settings: {} } },
  "settings 1": { query: { settings: { aim: "community", maxSize: "40" } } },
  "weight 1": { text: '"0","1",2,' },
  "weight 2": { query: { weights: "none" } },
  "pos 1": { text: '"0",0,1.0,' },
  "pos 2": { text: '"3",1,3.0,-3.0' },
  "nodes 1": { info: { ...CLUB, attributes: ["team", "side"] } },
  "nodes 2": { info: { ...CLUB, attributes: ["team", "side"] } },
  "colour_by 1": { colourBy: "team" },
  "controls 1": { tag: 'controls="seed"' },
  "height 1": { tag: "height: 300px" },
  "read 1": { info: { ...CLUB, directed: true } },
  "read 2": { options: { source: "to", target: "from" } },
  "seeds set": { seeds: [5] },
  "seeds cleared": {},
};

describe.skipIf(!PYTHON)("the Python package's documented calls (needs MOTIFSCOPE_PYTHON)", () => {
  let folder;
  let made;
  beforeAll(() => {
    folder = scratchFolder();
    const env = { ...process.env, PYTHONPATH: join(root, "python"), PYTHONDONTWRITEBYTECODE: "1" };
    made = JSON.parse(
      outputOf(PYTHON, [join(root, "tests/python/documented.py"), ...SNIPPETS], { cwd: folder.path, env }),
    );
  });
  afterAll(() => folder.remove());

  function workspaceIn(page) {
    const [, encoded] = /base64,([\w+/=]+)"/.exec(readFileSync(join(folder.path, page), "utf8"));
    return readWorkspace(new Blob([Buffer.from(encoded, "base64")]));
  }

  test("each snippet and each argument has a call", () => {
    expect(SNIPPETS.length).toBeGreaterThanOrEqual(3);
    expect(Object.keys(made.outcomes).toSorted()).toEqual(Object.keys(CALLS).toSorted());
    expect(made.arguments.filter((name) => !(`${name} 1` in CALLS))).toEqual(["graph"]);
  });

  test.each(Object.entries(CALLS))("%s", async (name, expected) => {
    const { seeds = [], info = CLUB } = expected;
    const { page, tag, ...state } = made.outcomes[name];
    expect(state).toEqual({ seeds, members: [], answer: null, pins: {}, doubts: [] });
    expect(tag).toContain(expected.tag ?? "height: 640px");

    const { source, work } = await workspaceIn(page);
    expect(work.query).toEqual({ ...USUAL_QUERY, ...expected.query, seeds: seeds.map(String), allowPieces: false });
    expect(work.colourBy).toBe(expected.colourBy);
    if (expected.options) expect(source.options).toMatchObject(expected.options);
    if (expected.text) expect(await source.blob.text()).toContain(expected.text);

    const graph = await loadGraph(source.blob, { ...source.options, nodes: source.extras.map(({ blob }) => blob) });
    onTestFinished(() => graph.close());
    expect(graph.info).toMatchObject(info);
    const asked = seeds.length > 0 ? work.query.seeds : ["0"];
    const { settings, ...query } = work.query;
    const answer = await graph.cluster({ ...query, ...settings, seeds: asked, randomSeed: 1 });
    expect(answer.nodes).toEqual(expect.arrayContaining(asked));
  });
});
