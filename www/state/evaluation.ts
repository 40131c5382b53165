// The main paper's summaries of an experiment.
import { contenderKeyOf } from "./contenders";
import type { Trial } from "./model";

export interface Summary {
  /** The contender's. */
  key: string;
  trials: Trial[];
  conductance: number;
  /** How many of its trials have no conductance. */
  undefinedCount: number;
  size: number;
  ms: number;
  /** Over the trials that have one. */
  f1?: number;
}

/** An undefined conductance counts as 1. */
export const conductanceOf = (trial: Trial): number => trial.conductance ?? 1;

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
// Browsers round their clock, so a quick run can seem to take no time.
export const timeOf = (trial: Trial): number => Math.max(trial.ms, 0.05);
const geometricMean = (values: number[]): number => Math.exp(mean(values.map(Math.log)));

function meanF1(trials: Trial[]): number | undefined {
  const known = trials.flatMap(({ f1 }) => f1 ?? []);
  return known.length > 0 ? mean(known) : undefined;
}

export function summarise(all: Trial[]): Summary[] {
  return [...Map.groupBy(all, ({ query }) => contenderKeyOf(query))].map(([key, trials]) => ({
    key,
    trials,
    conductance: mean(trials.map(conductanceOf)),
    undefinedCount: trials.filter(({ conductance }) => conductance === null).length,
    size: geometricMean(trials.map(({ size }) => size)),
    ms: geometricMean(trials.map(timeOf)),
    f1: meanF1(trials),
  }));
}

/** For each factor τ, the share of queries on which the method is within τ times the best method. */
export function performanceProfile(
  own: Trial[],
  all: Trial[],
  measure: (trial: Trial) => number,
): { factor: number; share: number; trial: Trial }[] {
  const rounds = Map.groupBy(all, ({ round }) => round);
  const ratios = own.map((trial) => {
    const best = Math.min(...(rounds.get(trial.round) ?? [trial]).map(measure));
    return { trial, factor: measure(trial) === best ? 1 : measure(trial) / best };
  });
  const ranked = ratios.filter(({ factor }) => Number.isFinite(factor)).toSorted((a, b) => a.factor - b.factor);
  return ranked.map((point, index) => ({ ...point, share: (index + 1) / own.length }));
}
