// Methods run over many seeds.
import { messageOf, MotifscopeError } from "../engine/error";
import type { RemoteGraph } from "../engine/remote-graph";
import { counted } from "../format";
import type { Explorer } from "./explorer";
import { requestOf, type Trial } from "./model";

export const MOST_QUERIES = 2000;

export async function randomSeeds(graph: RemoteGraph, count: number): Promise<string[]> {
  const { nodes } = graph.summary;
  const drawn = new Set<number>();
  while (drawn.size < Math.min(count, nodes)) drawn.add(Math.floor(Math.random() * nodes));
  return graph.idsOf([...drawn]);
}

/** Each query goes through every method before the next, so that what has finished is always comparable. */
export function runExperiment(
  explorer: Explorer,
  queries: string[][],
  methods: string[],
  allowPieces: boolean,
): Promise<void> {
  const { graph, ask } = explorer;
  return explorer.runBatch("Running the experiment", async ({ signal, onProgress }) => {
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
        if (signal.aborted) break;
        failures.push(messageOf(error));
      }
    }
    if (graph !== explorer.graph) return;
    show();
    if (failures.length > 0)
      throw new MotifscopeError("bad-option", `${counted(failures.length, "seed")} left out. ${failures[0]}`);
  });
}
