// A graph whose groups show only in its weights, and a brute-force weighted score.
import { range } from "./graphs.js";

/** The middle team is the closest, or else it would pay to join another and leave the closest outside. */
const STRENGTHS = [60, 92.5, 70];

/** Twelve nodes, all joined. Edges within 0–3, 4–7 and 8–11 are strong; the others weigh 0.5, 1 or 1.5. */
export const TEAMS = range(12).flatMap((to) =>
  range(to).map((from) => {
    const team = Math.floor(from / 4);
    const weight = team === Math.floor(to / 4) ? STRENGTHS[team] + from : 0.5 * (1 + ((from + to) % 3));
    return [String(from), String(to), weight];
  }),
);
export const TEAM_OF_5 = ["4", "5", "6", "7"];

const RULES = {
  minimum: (weights) => Math.min(...weights),
  mean: (weights) => (weights[0] + weights[1] + weights[2]) / 3,
};

export function weightedTriangleScore(edges, members, rule) {
  const weightOf = new Map(edges.map(([from, to, weight]) => [[from, to].toSorted().join(), weight]));
  const nodes = [...new Set(edges.flatMap(([from, to]) => [from, to]))].toSorted();
  let weightedCut = 0;
  let weightedVolume = 0;
  let total = 0;
  for (const a of nodes)
    for (const b of nodes.filter((node) => node > a && weightOf.has(`${a},${node}`)))
      for (const c of nodes.filter((node) => node > b)) {
        const sides = [`${a},${b}`, `${a},${c}`, `${b},${c}`].map((pair) => weightOf.get(pair));
        if (sides.includes(undefined)) continue;
        const weight = RULES[rule](sides);
        const corners = [a, b, c].filter((node) => members.includes(node)).length;
        if (corners % 3 > 0) weightedCut += weight;
        weightedVolume += corners * weight;
        total += 3 * weight;
      }
  return { weightedCut, weightedVolume, conductance: weightedCut / Math.min(weightedVolume, total - weightedVolume) };
}
