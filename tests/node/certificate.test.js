// What a certificate claims, against brute force.
import { randomLcg } from "d3-random";
import { expect, onTestFinished, test } from "vitest";
import { loadGraph } from "../../dist/node/index.js";
import { asBytes, connectedIn, groups, KARATE, range, triangleScore } from "../support/graphs.js";

const QUERY = { seeds: ["0"] };

/** @param {string[][]} edges */
async function open(edges) {
  const graph = await loadGraph(asBytes(edges));
  onTestFinished(() => graph.close());
  return graph;
}

/** @param {number} count */
const ids = (count) => range(count).map(String);

/** Each node is joined to the next two, so the triangles lie in a row. */
const strip = (count) =>
  range(count).flatMap((b) => [b - 2, b - 1].filter((a) => a >= 0).map((a) => [String(a), String(b)]));

/** Connected, with the seed in a triangle, and small enough for the ball to hold all of it. */
function smallGraph(count, randomSeed) {
  const random = randomLcg(randomSeed);
  const pairs = range(count).flatMap((b) => range(b).map((a) => [a, b]));
  return pairs.filter(([a, b]) => b <= 2 || b === a + 1 || random() < 0.45).map((pair) => pair.map(String));
}

/** @param {string[]} nodes */
const subsetsOf = (nodes) => range(2 ** nodes.length).map((bits) => nodes.filter((_, index) => (bits >> index) & 1));

test.each([
  [0.1, ["0"]],
  [0.4, ["0"]],
  [0.7, ["0", "1"]],
])(
  "on small graph %d with the seeds %j, every set has the standing that brute force gives it",
  async (randomSeed, seeds) => {
    const edges = smallGraph(9, randomSeed);
    const graph = await open(edges);
    const total = triangleScore(edges, ids(9)).volume;
    const sets = subsetsOf(ids(9))
      .filter((nodes) => nodes.length > 0)
      .map((nodes) => {
        const { volume, conductance } = triangleScore(edges, nodes);
        const isCluster = seeds.every((seed) => nodes.includes(seed)) && 4 * volume <= 3 * total;
        return { nodes, conductance, isCluster };
      });
    const bound = Math.min(...sets.filter(({ isCluster }) => isCluster).map(({ conductance }) => conductance));

    const standings = new Set();
    for (const { nodes, conductance, isCluster } of sets) {
      const asCluster = conductance === bound ? "best" : "above";
      const standing = isCluster ? asCluster : "not-covered";
      const { better, ...certificate } = await graph.certify({ seeds }, nodes);
      expect(certificate, nodes.join()).toEqual({ standing, bound, ballSize: 9 });
      if (isCluster) expect(better?.conductance, nodes.join()).toBe(standing === "above" ? bound : undefined);
      if (better) expect(triangleScore(edges, better.nodes).conductance).toBe(better.conductance);
      standings.add(standing);
    }
    expect(standings).toEqual(new Set(["best", "above", "not-covered"]));
  },
);

test("in a graph larger than the ball, the bound covers the ball and no more", async () => {
  const edges = strip(1000);
  const graph = await open(edges);
  // The ball grows by two nodes a layer until it has 100. Any part of it cuts two triangles or more, so all of it
  // is best.
  const ball = ids(101);
  const { cut, conductance: bound } = triangleScore(edges, ball);
  expect(cut).toBe(2);
  expect(await graph.certify(QUERY, ball)).toEqual({ standing: "best", bound, ballSize: 101 });
  expect(await graph.certify(QUERY, ids(100))).toEqual({
    standing: "above",
    bound,
    ballSize: 101,
    better: { nodes: ball, conductance: bound, pieces: 1 },
  });
  // One node more beats the bound, so the certificate must not speak for it.
  expect(triangleScore(edges, ids(102)).conductance).toBeLessThan(bound);
  expect(await graph.certify(QUERY, ids(102))).toEqual({ standing: "not-covered", bound, ballSize: 101 });
});

test("the query's depths choose the ball", async () => {
  const edges = strip(1000);
  const graph = await open(edges);
  // A layer reaches two nodes further along the strip.
  const seeds = ["500", "560", "620"];
  const shallow = await graph.certify({ seeds }, seeds);
  const deep = await graph.certify({ seeds, depths: "20" }, seeds);
  expect(deep.ballSize).toBe(
    range(1000).filter((node) => seeds.some((seed) => Math.abs(node - seed) <= 2 * 20)).length,
  );
  expect(deep.bound).toBe(triangleScore(edges, ids(661).slice(460)).conductance);
  expect(shallow.bound).toBeGreaterThan(deep.bound);
});

test("the query's maxNodes bounds the ball", async () => {
  const graph = await open(strip(1000));
  const certificate = await graph.certify({ ...QUERY, maxNodes: 30 }, ids(30));
  expect(certificate).toMatchObject({ standing: "best", ballSize: 30 });
});

test("the ball lies around the path between the seeds, unless pieces are allowed", async () => {
  const edges = strip(3000);
  const graph = await open(edges);
  const query = { seeds: ["1000", "1400"], method: "flow" };
  const { nodes, conductance } = await graph.cluster(query);
  expect(await graph.certify(query, nodes)).toMatchObject({ standing: "best", bound: conductance });
  expect((await graph.certify({ ...query, allowPieces: true }, nodes)).standing).toBe("not-covered");
});

test("where the ball is the whole graph, the best half is still proven", async () => {
  const edges = strip(60);
  const graph = await open(edges);
  const bound = triangleScore(edges, ids(30)).conductance;
  expect(await graph.certify(QUERY, ids(30))).toEqual({ standing: "best", bound, ballSize: 60 });
  expect(await graph.certify(QUERY, ids(3))).toMatchObject({ standing: "above", bound, better: { nodes: ids(30) } });
});

test("every seed of the karate club gets a proof, and a better cluster says if it is in pieces", async () => {
  const graph = await open(KARATE);
  for (const seed of ids(34)) {
    const { standing, bound, better } = await graph.certify({ seeds: [seed] }, [seed]);
    expect(standing, seed).toBe("above");
    expect(triangleScore(KARATE, better.nodes).conductance, seed).toBe(bound);
    expect(better.pieces === 1, seed).toBe(connectedIn(KARATE)(better.nodes));
    expect((await graph.certify({ seeds: [seed] }, better.nodes)).standing, seed).toBe("best");
  }
});

test("flow with pieces allowed reaches the bound, and bisection does not beat it", async () => {
  const edges = groups(3000);
  const graph = await open(edges);
  for (const seed of ["3", "1500", "2999"]) {
    const query = { seeds: [seed], allowPieces: true, randomSeed: 1 };
    const optimum = await graph.cluster({ ...query, method: "flow" });
    const bound = triangleScore(edges, optimum.nodes).conductance;
    expect(await graph.certify(query, optimum.nodes), seed).toMatchObject({ standing: "best", bound });
    const { nodes } = await graph.cluster({ ...query, method: "bisection", tries: 1 });
    const { conductance } = triangleScore(edges, nodes);
    expect(conductance, seed).toBeGreaterThanOrEqual(bound);
    expect((await graph.certify(query, nodes)).standing, seed).toBe(conductance === bound ? "best" : "above");
  }
});

test("there is no certificate where no motif touches the ball", async () => {
  const graph = await open(range(9).map((node) => [String(node), String(node + 1)]));
  expect(await graph.certify(QUERY, ["0", "1"])).toBeNull();
});
