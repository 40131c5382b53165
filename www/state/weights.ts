// The ways to weigh a motif, and the scores that they give.
import type { Weights } from "../engine/types";
import { counted, quantity } from "../format";

export const WEIGHTS = ["none", "minimum", "mean"] as const satisfies Weights[];

/** What the app chooses for a weighted graph. */
export const USUAL_WEIGHTS: Weights = "minimum";

/** "3 triangles", or "triangles weighing 4.5", as the core's captions have it. */
export function cutInWords({ cut, weighted }: { cut: number; weighted: boolean }, noun: string): string {
  return weighted && cut > 0 ? `${noun}s weighing ${quantity(cut)}` : counted(cut, noun);
}

/** Sums of weights differ in their last digits with the order of adding. Two undefined scores are the same. */
export function isSameScore(first: number, second: number): boolean {
  return Object.is(first, second) || Math.abs(first - second) <= 1e-12 * Math.min(Math.abs(first), Math.abs(second));
}
