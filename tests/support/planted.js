// Generated graphs whose groups are known, each with one trait that real graphs have.
import { randomLcg, randomNormal } from "d3-random";
import { range } from "./graphs.js";

/** Groups of these sizes, over the nodes 0, 1, 2… */
function consecutive(sizes) {
  let next = 0;
  return sizes.map((size) => range(size).map(() => next++));
}

/** Gives the members this many edges each among themselves, on average. */
function edgesAmong(members, degree, random) {
  const chance = Math.min(0.9, degree / (members.length - 1));
  return members.flatMap((a, place) => members.slice(0, place).flatMap((b) => (random() < chance ? [[a, b]] : [])));
}

const pick = (items, random) => items[Math.floor(random() * items.length)];

/** Edges within each group, and some between any two nodes. */
function plant(groups, inside, outside, random) {
  const nodes = [...new Set(groups.flat())];
  const noise = range(Math.round((nodes.length * outside) / 2)).map(() => [pick(nodes, random), pick(nodes, random)]);
  return { groups, edges: [...groups.flatMap((group) => edgesAmong(group, inside, random)), ...noise] };
}

const sizesBetween = (least, most, count, random) =>
  range(count).map(() => Math.round(least * (most / least) ** random()));

export const KINDS = {
  /** Teams within departments. The teams are meant. */
  nested(random) {
    const { groups, edges } = plant(consecutive(sizesBetween(12, 28, 48, random)), 7, 1, random);
    const departments = range(8).map((index) => groups.slice(6 * index, 6 * index + 6).flat());
    return { groups, edges: [...edges, ...departments.flatMap((members) => edgesAmong(members, 5, random))] };
  },

  /** A third of the memberships are second ones. */
  overlapping(random) {
    const first = consecutive(sizesBetween(12, 45, 36, random));
    const nodes = first.flat();
    const guests = (group) => range(group.length >> 1).map(() => pick(nodes, random));
    const groups = first.map((group) => [...new Set([...group, ...guests(group)])]);
    return plant(groups, 9, 2, random);
  },

  /** From 6 nodes to 400. */
  uneven: (random) => plant(consecutive([400, 200, ...sizesBetween(6, 120, 24, random)]), 10, 3, random),

  /** Fifteen nodes of no group know a quarter of everyone. */
  hubs(random) {
    const { groups, edges } = plant(consecutive(sizesBetween(10, 50, 36, random)), 6, 1, random);
    const nodes = groups.flat();
    const hubs = range(15).map((index) => nodes.length + index);
    const spokes = hubs.flatMap((hub) => nodes.filter(() => random() < 0.25).map((node) => [hub, node]));
    return { groups, edges: [...edges, ...spokes, ...edgesAmong(hubs, 10, random)] };
  },

  /** Half of all nodes are in no group. */
  outliers(random) {
    const { groups, edges } = plant(consecutive(sizesBetween(10, 50, 24, random)), 8, 0, random);
    const nodes = range(2 * groups.flat().length);
    const outliers = nodes.slice(nodes.length / 2);
    return {
      groups,
      edges: [...edges, ...outliers.flatMap((node) => range(4).map(() => [node, pick(nodes, random)]))],
    };
  },

  /** Each point of some clouds in space is joined to its eight nearest. */
  nearest(random) {
    const normal = randomNormal.source(random)();
    const groups = consecutive(sizesBetween(30, 200, 12, random));
    const points = groups.flatMap((group) => {
      const centre = range(4).map(() => 3 * normal());
      const spreads = range(4).map(() => 0.3 + random());
      return group.map(() => centre.map((middle, axis) => middle + spreads[axis] * normal()));
    });
    const edges = points.flatMap((point, node) => {
      const distances = points.map((other) => Math.hypot(...other.map((value, axis) => value - point[axis])));
      const nearest = range(points.length).toSorted((a, b) => distances[a] - distances[b]);
      return nearest.slice(1, 9).map((other) => [node, other]);
    });
    return { groups, edges };
  },
};

/** One graph of a kind, with 20 seeds and the group of each. */
export function planted(kind, randomSeed) {
  const random = randomLcg(randomSeed);
  const { groups, edges } = KINDS[kind](random);
  const linked = edges.filter(([a, b]) => a !== b);
  const hasEdge = new Set(linked.flat());
  const known = groups.map((group) => group.filter((node) => hasEdge.has(node)).map(String));
  const queries = range(20).map(() => {
    const group = pick(known, random);
    return { seed: pick(group, random), truth: new Set(group) };
  });
  return { edges: linked, queries };
}
