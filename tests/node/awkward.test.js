// Every method with every motif, on graphs that break assumptions.
import { expect, test } from "vitest";
import { loadGraph } from "../../dist/node/index.js";
import { motifscope } from "../support/command.js";
import { isConnected, range } from "../support/graphs.js";

const help = motifscope(["--help"]).stdout;
const MOTIFS = /^Motifs\n +(.+)/m.exec(help)[1].split(" ");
const METHODS = [...help.matchAll(/^ {2}(\w+): /gm)].map(([, name]) => name);

const GRAPHS = {
  "one node": [1, []],
  "no edges": [9, []],
  "a path": [300, range(299).map((node) => [node, node + 1])],
  "a clique": [14, range(14).flatMap((a) => range(a).map((b) => [a, b]))],
  "many components": [600, range(600).map((node) => [node, node - (node % 3) + ((node + 1) % 3)])],
  "a hub with 100,000 neighbours": [
    100_001,
    [
      [1, 2],
      [2, 3],
      ...range(100_000).flatMap((node) => [
        [0, node + 1],
        [node + 1, 0],
      ]),
    ],
  ],
};

test.each(Object.keys(GRAPHS))(
  "%s gives a valid answer or a clear message",
  async (name) => {
    const [count, edges] = GRAPHS[name];
    // Directed and signed, so that every motif applies.
    const arcs = edges.map(([a, b], index) => `${a + 1} ${b + 1} ${index % 7 === 6 ? -1 : 1}\n`);
    const graph = await loadGraph(new Blob([`*Vertices ${count}\n*Arcs\n`, ...arcs]));
    const named = edges.map((edge) => edge.map((node) => String(node + 1)));
    let answered = 0;
    for (const method of METHODS)
      for (const motif of MOTIFS) {
        const subject = `${method} with ${motif}`;
        const answer = await graph.cluster({ seeds: ["1"], method, motif, randomSeed: 1 }).catch((error) => {
          expect(error, subject).toMatchObject({
            kind: expect.stringMatching(/bad-option|too-large/),
            message: expect.stringMatching(/^.{20,}\.$/),
          });
        });
        if (!answer) continue;
        answered++;
        expect(answer.nodes[0], subject).toBe("1");
        expect(answer.nodes.length === 1 || isConnected(named, answer.nodes), subject).toBe(true);
        if (answer.conductance === null) expect(answer.warnings, subject).not.toEqual([]);
        else expect(answer.conductance, subject).toBeGreaterThanOrEqual(answer.cut / answer.volume);
      }
    expect(answered).toBeGreaterThanOrEqual(2 * METHODS.length);
    graph.close();
  },
  900_000,
);
