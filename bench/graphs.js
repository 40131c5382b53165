// Large generated graphs, as edge lists with scattered ids.
import { appendFileSync } from "node:fs";
import { randomLcg } from "d3-random";

/** @typedef {{ groupSize: number, inside: number, outside: number }} Shape - A node's edges in its group and beyond. */

/** @type {Shape} */
export const LIKE_LIVEJOURNAL = { groupSize: 50, inside: 8, outside: 1 };
/** @type {Shape} */
export const LIKE_ORKUT = { groupSize: 300, inside: 29, outside: 10 };

/**
 * @param {string} path
 * @param {number} edges
 * @param {Shape} shape
 * @returns {(group: number) => string[]} The ids of a group's nodes.
 */
export function writeGraph(path, edges, { groupSize, inside, outside } = LIKE_LIVEJOURNAL) {
  const nodes = groupSize * Math.round(edges / (inside + outside) / groupSize);
  const random = randomLcg(0.5);
  const id = (node) => (node * 1_000_003) % nodes;
  // Each edge of a node has its own stretch of the half circle ahead, so that none is listed twice.
  const stretch = Math.floor((groupSize - 1) / 2 / inside);
  let text = "";
  for (let node = 0; node < nodes; node++) {
    const groupStart = node - (node % groupSize);
    for (let step = 1; step <= inside; step++) {
      const offset = (node + stretch * step - Math.floor(stretch * random())) % groupSize;
      text += `${id(node)}\t${id(groupStart + offset)}\n`;
    }
    const farEdges = Math.floor((node + 1) * outside) - Math.floor(node * outside);
    for (let step = 0; step < farEdges; step++) text += `${id(node)}\t${Math.floor(random() * nodes)}\n`;
    if (text.length < 1e6 && node < nodes - 1) continue;
    appendFileSync(path, text);
    text = "";
  }
  return (group) => Array.from({ length: groupSize }, (_, place) => String(id(group * groupSize + place)));
}
