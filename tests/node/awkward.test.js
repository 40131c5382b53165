// Every method with every motif, on graphs that break assumptions.
import { expect, onTestFinished, test } from "vitest";
import { loadGraph } from "../../dist/node/index.js";
import { motifscope } from "../support/command.js";
import { connectedIn, range } from "../support/graphs.js";

const help = motifscope(["--help"]).stdout;
const MOTIFS = /^Motifs\n +(.+)/m.exec(help)[1].split(" ");
const METHODS = [...help.matchAll(/^ {2}(\w+): /gm)].map(([, name]) => name);

const HUB = "a hub with 100,000 neighbours";
const spokes = range(100_000).map((node) => [0, node + 1]);
const GRAPHS = {
  "one node": { count: 1, edges: [] },
  "no edges": { count: 9, edges: [] },
  "a path": { count: 300, edges: range(299).map((node) => [node, node + 1]) },
  "a clique": { count: 14, edges: range(14).flatMap((a) => range(a).map((b) => [a, b])) },
  "many components": { count: 600, edges: range(600).map((node) => [node, node - (node % 3) + ((node + 1) % 3)]) },
  [HUB]: { count: 100_001, edges: [[1, 2], [2, 3], ...spokes.flatMap((spoke) => [spoke, spoke.toReversed()])] },
};

const TRIANGLE_METHODS = ["tglc", "truss"];
const DIRECTED_MOTIFS = [...range(13).map((index) => `m${index + 1}`), "bifan", "status"];
/** The hub is the centre of billions of each of these. */
const HUB_MOTIFS = ["wedge", "star4", "star5", "m13"];

const refusal = (kind, cause) => ({ kind, message: expect.stringMatching(cause) });

/**
 * How a combination must be refused, or undefined if it must be answered.
 * @param {string} name
 * @param {string} method
 * @param {string} motif
 */
function refusalOf(name, method, motif) {
  // Without edges, a graph has neither directions nor signs.
  const isEdgeless = GRAPHS[name].edges.length === 0;
  if (isEdgeless && DIRECTED_MOTIFS.includes(motif)) return refusal("bad-option", /needs directed edges/);
  if (isEdgeless && motif === "balanced") return refusal("bad-option", /needs positive and negative edges/);
  if (TRIANGLE_METHODS.includes(method) && motif !== "triangle") return refusal("bad-option", /for triangles only/);
  if (name !== HUB || !HUB_MOTIFS.includes(motif)) return undefined;

  // `scales` can do without listing stars, wedges and open paths, which are scored in closed form. But the hub's 5-stars
  // number 4·10^18, past what a count holds.
  if (method === "scales" && motif === "star5") return refusal("too-large", /too many 5-stars to count exactly/);
  if (method === "scales") return undefined;
  return refusal("too-large", /lies in more than 5,000,000/);
}

test("the help lists all the methods and motifs", () => {
  expect(METHODS).toHaveLength(9);
  expect(MOTIFS).toHaveLength(24);
});

test.each(Object.keys(GRAPHS))(
  "%s gets a valid answer, except where there is a stated reason to refuse",
  async (name) => {
    const { count, edges } = GRAPHS[name];
    // Directed and signed, so that every motif applies.
    const arcs = edges.map(([a, b], index) => `${a + 1} ${b + 1} ${index % 7 === 6 ? -1 : 1}\n`);
    const graph = await loadGraph(new Blob([`*Vertices ${count}\n*Arcs\n`, ...arcs]));
    onTestFinished(() => graph.close());
    const isConnected = connectedIn(edges.map((edge) => edge.map((node) => String(node + 1))));
    for (const method of METHODS) {
      for (const motif of MOTIFS) {
        const subject = `${method} with ${motif}`;
        const run = graph.cluster({ seeds: ["1"], method, motif, randomSeed: 1 });
        const expected = refusalOf(name, method, motif);
        if (expected) {
          await expect(run, subject).rejects.toMatchObject(expected);
          continue;
        }
        await expect(run, subject).resolves.toMatchObject({ method, motif });
        const answer = await run;
        expect(answer.nodes[0], subject).toBe("1");
        expect(isConnected(answer.nodes), subject).toBe(true);
        if (answer.conductance === null) expect(answer.warnings, subject).not.toEqual([]);
        else expect(answer.conductance, subject).toBeGreaterThanOrEqual(answer.cut / answer.volume);
      }
    }
  },
  900_000,
);

test("with weights, the paths through a hub have no closed form, and their search ends at its bound", async () => {
  const { count, edges } = GRAPHS[HUB];
  const arcs = edges.map(([a, b], index) => `${a + 1} ${b + 1} ${index === 0 ? 2 : 1}\n`);
  const graph = await loadGraph(new Blob([`*Vertices ${count}\n*Arcs\n`, ...arcs]));
  onTestFinished(() => graph.close());
  const run = graph.cluster({ seeds: ["1"], method: "scales", motif: "m13", weights: "minimum", randomSeed: 1 });
  await expect(run).rejects.toMatchObject(refusal("too-large", /met its bound of 1,000,000,000 steps/));
});
