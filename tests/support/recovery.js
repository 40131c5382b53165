// How well own groups match known ones, from one seed and as mistakes are marked.
import { randomLcg } from "d3-random";

export const f1 = (nodes, truth) => (2 * nodes.filter((node) => truth.has(node)).length) / (nodes.length + truth.size);

/** The mean F1 of the first answer, and after `marks` of its mistakes have been marked at random, one at a time. */
export async function recovery(graph, { queries, weights }, marks = 0) {
  const random = randomLcg(0.5);
  const sums = { first: 0, steered: 0 };
  for (const { seed, truth } of queries) {
    const query = { seeds: [seed], exclude: [], aim: "community", weights };
    let { nodes } = await graph.cluster(query);
    sums.first += f1(nodes, truth);
    for (let mark = 0; mark < marks; mark++) {
      const found = new Set(nodes);
      const mistakes = [...nodes, ...truth].filter((node) => found.has(node) !== truth.has(node));
      if (mistakes.length === 0) break;
      const node = mistakes[Math.floor(random() * mistakes.length)];
      (truth.has(node) ? query.seeds : query.exclude).push(node);
      ({ nodes } = await graph.cluster(query));
    }
    sums.steered += f1(nodes, truth);
  }
  return { first: sums.first / queries.length, steered: sums.steered / queries.length };
}
