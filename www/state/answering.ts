// Asks the engine for a query's answer.
import type { RemoteGraph } from "../engine/remote-graph";
import type { CallOptions, Try } from "../engine/types";
import type { Result } from "./live-work";
import { withExcluded, type Query } from "./model";

export type ChosenTry = Pick<Try, "index" | "best">;

/** Without seeds there is no result, but the motif is still checked. */
export async function resultOf(remote: RemoteGraph, query: Query, call: CallOptions): Promise<Result | undefined> {
  if (query.seeds.length === 0) {
    await remote.call("motifDegree", { measure: query, nodes: [] }, { signal: call.signal });
    return undefined;
  }
  const { value, ms } = await remote.timed("cluster", { query, records: true }, call);
  const { seeds, exclude, randomSeed, alternative } = value.answer;
  const otherSize = alternative && (await remote.call("resolve", { names: alternative }, { signal: call.signal }));
  return { ...value, query: withExcluded({ ...query, seeds, randomSeed }, exclude), ms, otherSize };
}

/** One try is run alone, so the list of tries and the time stay those of the whole run. */
export async function withTry(
  remote: RemoteGraph,
  { query, tries, ms }: Result,
  { index, best }: ChosenTry,
  call: CallOptions,
): Promise<Result> {
  const found = await remote.call("cluster", { query, records: true, onlyTry: index }, call);
  return { ...found, query, tries, ms, tryIndex: best ? undefined : index };
}
