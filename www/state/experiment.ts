// Methods run over many seeds, and the main paper's summaries of that.
import { messageOf } from "../engine/error";
import type { RemoteGraph } from "../engine/remote-graph";
import { counted } from "../format";
import type { Explorer } from "./explorer";
import { requestOf, type Trial } from "./model";
import { Latest } from "./store";

export const MOST_QUERIES = 2000;

export interface Summary {
  method: string;
  trials: Trial[];
  conductance: number;
  size: number;
  ms: number;
}

export async function randomSeeds(graph: RemoteGraph, count: number): Promise<string[]> {
  const { nodes } = graph.summary;
  const drawn = new Set<number>();
  while (drawn.size < Math.min(count, nodes)) drawn.add(Math.floor(Math.random() * nodes));
  return (await graph.call("names", [[...drawn]])).map(({ id }) => id);
}

const experiments = new WeakMap<Explorer, Latest>();

/** Each query goes through every method before the next, so that what has finished is always comparable. */
export function runExperiment(
  explorer: Explorer,
  queries: string[][],
  methods: string[],
  allowPieces: boolean,
): Promise<void> {
  const { graph, ask } = explorer;
  const latest =
    experiments.get(explorer) ??
    experiments.set(explorer, new Latest((error) => explorer.complain(error))).get(explorer)!;
  return latest.run((signal) =>
    explorer.track("running", "Running the experiment", latest, async (onProgress) => {
      const [trials, failures]: [Trial[], string[]] = [[], []];
      let nextShownAt = 0;
      // Redrawing the plots costs more as they fill, so it is done less often.
      const show = (): void => {
        nextShownAt = performance.now() + 200 + trials.length;
        if (trials.length > 0) explorer.update({ trials: [...trials] });
      };
      for (const [query, seeds] of queries.entries()) {
        onProgress({ stage: `Seed ${query + 1} of ${queries.length}`, fraction: query / queries.length });
        try {
          const row: Trial[] = [];
          for (const method of methods) {
            const asked = { ...ask, seeds, method, allowPieces, settings: method === ask.method ? ask.settings : {} };
            const { value, ms } = await graph!.timed("answer", [requestOf(asked)], { signal });
            const { conductance, nodes, randomSeed } = value;
            row.push({
              query,
              ask: { ...asked, seeds: value.seeds, randomSeed },
              conductance,
              size: nodes.length,
              ms,
            });
          }
          trials.push(...row);
          if (performance.now() > nextShownAt) show();
        } catch (error) {
          if (signal.aborted || graph !== explorer.graph) break;
          failures.push(messageOf(error));
        }
      }
      if (graph !== explorer.graph) return;
      show();
      if (failures.length > 0) throw new Error(`${counted(failures.length, "seed")} left out. ${failures[0]}`);
    }),
  );
}

/** An undefined conductance counts as 1. */
export const conductanceOf = (trial: Trial): number => trial.conductance ?? 1;

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
// Browsers round their clock, so a quick run can seem to take no time.
export const timeOf = (trial: Trial): number => Math.max(trial.ms, 0.05);
const geometricMean = (values: number[]): number => Math.exp(mean(values.map(Math.log)));

export function summarise(all: Trial[]): Summary[] {
  return [...Map.groupBy(all, ({ ask }) => ask.method)].map(([method, trials]) => ({
    method,
    trials,
    conductance: mean(trials.map(conductanceOf)),
    size: geometricMean(trials.map(({ size }) => size)),
    ms: geometricMean(trials.map(timeOf)),
  }));
}

/** For each factor τ, the share of queries on which the method is within τ times the best method. */
export function performanceProfile(
  own: Trial[],
  all: Trial[],
  measure: (trial: Trial) => number,
): { factor: number; share: number; trial: Trial }[] {
  const best = new Map(
    [...Map.groupBy(all, ({ query }) => query)].map(([query, trials]) => [query, Math.min(...trials.map(measure))]),
  );
  const ratios = own.map((trial) => ({
    trial,
    factor: measure(trial) === best.get(trial.query) ? 1 : measure(trial) / best.get(trial.query)!,
  }));
  const ranked = ratios.filter(({ factor }) => Number.isFinite(factor)).toSorted((a, b) => a.factor - b.factor);
  return ranked.map((point, index) => ({ ...point, share: (index + 1) / own.length }));
}
