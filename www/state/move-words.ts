// What moving one node in or out would do, in words.
import { decimal } from "../format";
import type { Move } from "./pointing";
import { isSameScore } from "./weights";

const MOST_DECIMALS = 7;

/** With enough decimals to tell them apart, since one node barely moves a large cluster's score. */
function apart(from: number, to: number): string[] {
  if (decimal(from) !== decimal(to) || isSameScore(from, to)) return [decimal(from), decimal(to)];
  let decimals = 4;
  while (decimals < MOST_DECIMALS && from.toFixed(decimals) === to.toFixed(decimals)) decimals++;
  return [from.toFixed(decimals), to.toFixed(decimals)];
}

function verdictOn({ from, to }: Move): string {
  if (Number.isNaN(from) || Number.isNaN(to)) return "gives";
  if (isSameScore(from, to)) return "scores the same:";
  return to < from ? "scores better:" : "scores worse:";
}

/** Two lines, such as "Moving it out scores worse:" and "conductance 0.071 → 0.085, in 2 pieces". */
export function moveInWords(move: Move, name = "it"): string[] {
  const { isMember, from, to, pieces } = move;
  return [
    `Moving ${name} ${isMember ? "out" : "in"} ${verdictOn(move)}`,
    `conductance ${apart(from, to).join(" → ")}${pieces > 1 ? `, in ${pieces} pieces` : ""}`,
  ];
}
