// Methods run over many seeds.
import { messageOf, MotifscopeError } from "../engine/error";
import type { RemoteGraph } from "../engine/remote-graph";
import type { Answer } from "../engine/types";
import { counted } from "../format";
import type { Trial } from "./model";
import { truthSource } from "./pinning";
import type { Using } from "./stores";
import { planFor } from "./trials";

export const MOST_QUERIES = 2000;

export async function randomSeeds(graph: RemoteGraph, count: number): Promise<string[]> {
  const { nodes } = graph.summary;
  const drawn = new Set<number>();
  while (drawn.size < Math.min(count, nodes)) drawn.add(Math.floor(Math.random() * nodes));
  return graph.idsOf([...drawn]);
}

/** Each query goes through every method before the next, so that what has finished is always comparable. */
export function runExperiment(
  { notices, graph, clustering, trials }: Using<"notices" | "graph" | "clustering" | "trials">,
  queries: string[][],
  methods: string[],
  allowPieces: boolean,
): Promise<void> {
  const templates = methods.map((method) => clustering.queryWith({ method, allowPieces }));
  const truth = truthSource(graph);
  const { all: trialsBefore, plan: planBefore } = trials;
  return graph.runBatch("Running the experiment", async ({ signal, onProgress }) => {
    const accuracyOf = async ({ nodes, seeds }: Answer): Promise<Pick<Trial, "f1" | "truth">> => {
      const f1 =
        truth === undefined
          ? null
          : await graph.remote.call("f1", { members: nodes, seeds, attribute: truth ?? undefined }, { signal });
      return f1 === null ? {} : { f1, truth: truth ?? undefined };
    };
    const finished: Trial[] = [];
    const failures: string[] = [];
    let nextShownAt = 0;
    // Redrawing the plots costs more as they fill, so it is done less often.
    const show = (): void => {
      nextShownAt = performance.now() + 200 + finished.length;
      if (finished.length > 0) trials.replace([...finished], planFor(queries.length - failures.length, graph.summary));
    };
    for (const [round, seeds] of queries.entries()) {
      onProgress({ stage: `Seed ${round + 1} of ${queries.length}`, fraction: round / queries.length });
      try {
        const row: Trial[] = [];
        for (const template of templates) {
          const asked = { ...template, seeds };
          const { value, ms } = await graph.remote.timed("answer", { query: asked }, { signal });
          const { conductance, nodes, randomSeed } = value;
          row.push({
            round,
            query: { ...asked, seeds: value.seeds, randomSeed },
            conductance,
            size: nodes.length,
            ms,
            ...(await accuracyOf(value)),
          });
        }
        finished.push(...row);
        if (performance.now() > nextShownAt) show();
      } catch (error) {
        if (signal.aborted) break;
        failures.push(messageOf(error));
      }
    }
    if (graph.closed.aborted) return;
    show();
    if (trialsBefore.length > 0 && trials.all !== trialsBefore)
      notices.tell("This replaced your last experiment.", {
        label: "Bring it back",
        run: () => trials.replace(trialsBefore, planBefore),
      });
    if (failures.length > 0)
      throw new MotifscopeError("bad-option", `${counted(failures.length, "seed")} left out. ${failures[0]}`);
  });
}
