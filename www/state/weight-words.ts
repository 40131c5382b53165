// What the ways to weigh a motif are called. A bare figure never says, and so does not download this.
import type { Weights } from "../engine/types";

/** What a query, or the cluster that it found, is called. */
export const WEIGHTS_LABELS: Record<Weights, string> = {
  none: "Unweighted",
  minimum: "Weighted",
  mean: "Mean-weighted",
};

/** Such as "Each triangle weighs as much as its weakest edge." */
export function weighingRule(weights: Weights, noun: string): string {
  if (weights === "none") return `Each ${noun} counts as 1, whatever the weights.`;
  if (noun === "edge") return "Each edge counts by its weight.";
  return `Each ${noun} weighs as much as ${weights === "minimum" ? "its weakest edge" : "its edges do on average"}.`;
}
