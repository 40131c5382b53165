// Methods run over many seeds.
import { messageOf, MotifscopeError } from "../engine/error";
import type { RemoteGraph } from "../engine/remote-graph";
import type { Answer } from "../engine/types";
import { counted } from "../format";
import { withAim } from "./aim";
import type { Contender } from "./contenders";
import type { Trial } from "./model";
import { truthSource } from "./pinning";
import type { Using } from "./stores";
import { planFor, type Experiment } from "./trials";

export const MOST_QUERIES = 2000;

export async function randomSeeds(graph: RemoteGraph, count: number): Promise<string[]> {
  const { nodes } = graph.summary;
  const drawn = new Set<number>();
  while (drawn.size < Math.min(count, nodes)) drawn.add(Math.floor(Math.random() * nodes));
  return graph.idsOf([...drawn]);
}

/** Each query goes through every contender before the next, so that what has finished is always comparable. */
export function runExperiment(
  { notices, graph, work, clustering, trials }: Using<"notices" | "graph" | "work" | "clustering" | "trials">,
  queries: string[][],
  contenders: Contender[],
  allowPieces: boolean,
): Promise<void> {
  const templates = contenders.map(({ method, aim }) => {
    const query = clustering.queryWith({ method: method.name, allowPieces, exclude: [] });
    return aim ? { ...query, settings: withAim(query.settings, aim) } : query;
  });
  const truth = truthSource(graph);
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
    const soFar = (): Experiment => ({
      trials: [...finished],
      plan: planFor(queries.length - failures.length, graph.summary),
    });
    let nextShownAt = 0;
    // Redrawing the plots costs more as they fill, so it is done less often.
    const show = (): void => {
      nextShownAt = performance.now() + 200 + finished.length;
      trials.showSoFar(soFar());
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
    const before = work.now;
    if (finished.length > 0) trials.replace(finished, soFar().plan);
    if (finished.length > 0 && before.trials.length > 0)
      notices.tell("This replaced your last experiment.", {
        label: "Bring it back",
        run: () => trials.replace(before.trials, before.plan),
      });
    if (failures.length > 0 && !signal.aborted)
      throw new MotifscopeError("bad-option", `${counted(failures.length, "seed")} left out. ${failures[0]}`);
  });
}
