// Graphs made for tests, and a brute-force score to hold answers against.
import { randomLcg } from "d3-random";
import graphology from "graphology";
import karateClub from "graphology-generators/social/karate-club.js";

export const range = (count) => Array.from({ length: count }, (_, index) => index);
export const asText = (edges) => edges.map((edge) => edge.join(" ")).join("\n");
export const asBytes = (edges) => new TextEncoder().encode(asText(edges));

function neighboursIn(edges) {
  const neighbours = new Map();
  const join = (from, to) => neighbours.set(from, (neighbours.get(from) ?? new Set()).add(to));
  for (const [a, b] of edges) {
    join(a, b);
    join(b, a);
  }
  return neighbours;
}

export const KARATE = karateClub(graphology.UndirectedGraph).mapEdges((_key, _attributes, from, to) => [from, to]);

/** Groups of ten, dense inside, each node with one edge to anywhere. */
export function groups(nodes, seed = 0.5) {
  const random = randomLcg(seed);
  return range(nodes).flatMap((node) =>
    [
      ...range(node % 10)
        .filter(() => random() < 0.6)
        .map((back) => node - back - 1),
      Math.floor(random() * nodes),
    ]
      .filter((other) => other !== node)
      .map((other) => [String(node), String(other)]),
  );
}

/** On `groups(100_000)`, 3,000 splits of huge balls: a run that is still going whenever a test stops it. */
export const ENDLESS = { depths: "6,7,8", tries: "1000" };

export function triangleScore(edges, members) {
  const inside = new Set(members);
  const neighbours = neighboursIn(edges);
  let cut = 0;
  let volume = 0;
  let total = 0;
  for (const [a, around] of neighbours)
    for (const b of around)
      for (const c of neighbours.get(b)) {
        if (!(a < b && b < c && around.has(c))) continue;
        const corners = [a, b, c].filter((node) => inside.has(node)).length;
        cut += Number(corners % 3 > 0);
        volume += corners;
        total += 3;
      }
  const smaller = Math.min(volume, total - volume);
  return { cut, volume, conductance: smaller > 0 ? cut / smaller : null };
}

/** Gives a function that tells whether some nodes are connected among themselves. */
export function connectedIn(edges) {
  const neighbours = neighboursIn(edges);
  return (members) => {
    const left = new Set(members.slice(1));
    const reached = [members[0]];
    for (const node of reached)
      for (const other of neighbours.get(node) ?? []) if (left.delete(other)) reached.push(other);
    return left.size === 0;
  };
}
