// Reading the open graph again, in another way.
import { hasCode } from "../engine/error";
import { LATEST_EDITION } from "../engine/read-options";
import type { ReadOptions } from "../engine/types";
import type { Clustering } from "../state/clustering";
import type { Explorer } from "../state/explorer";
import { FIRST_QUERY, type Query } from "../state/model";
import { resolvePins } from "../state/pins";
import type { Stores } from "../state/stores";
import { USUAL_WEIGHTS, weighingRule } from "../state/weights";
import { workOf } from "./snapshot";

export const weightsAreOn = ({ query, noun }: Clustering): string =>
  `Weights are on. ${weighingRule(query.weights, noun)}`;

/** Weights are used when they appear, and dropped when they go. Otherwise the user's choice stands. */
function weightsAfterReading({ weights }: Query, wasWeighted: boolean, isWeighted: boolean): Query["weights"] {
  if (!isWeighted) return "none";
  return wasWeighted || weights !== "none" ? weights : USUAL_WEIGHTS;
}

function tellOfWeights({ clustering, notices }: Stores, before: Query): void {
  const { query, method } = clustering;
  if (query.weights === before.weights || notices.notice) return;
  if (query.weights === "none") return notices.tell("The graph has no weights, so each motif counts as 1.");
  const switched = query.method === before.method ? "" : ` The method is ${method?.label}, which can use them.`;
  return notices.tell(weightsAreOn(clustering) + switched);
}

/** Keeps the query and the pins, as far as their nodes are still there. */
export async function readAgain(
  explorer: Explorer,
  options: ReadOptions,
  edition = explorer.stores?.graph.source.reading?.edition,
): Promise<void> {
  const { stores } = explorer;
  if (!stores) return;
  const source = { ...stores.graph.source, options, reading: { edition } };
  const wasWeighted = stores.graph.summary.weighted;
  const { query, pins, view, colourBy, truth } = await workOf(stores);
  await explorer.open(
    source.name,
    async () => source,
    async (graph) => {
      const motif = (await graph.hasUseFor(query.motif)) ? query.motif : FIRST_QUERY.motif;
      const weights = weightsAfterReading(query, wasWeighted, graph.summary.weighted);
      const possible = explorer.newWork(graph, { ...query, motif, weights }).query;
      // New work has its own aim, but this work goes on with the user's.
      const settings = possible.method === query.method ? query.settings : possible.settings;
      return Promise.all([resolvePins(graph, pins), graph.call("resolve", [query.seeds])]).then(
        () => ({ query: { ...possible, settings }, pins, view, colourBy, truth }),
        () => explorer.newWork(graph, { weights }),
      );
    },
  );
  if (explorer.stores?.graph.source === source) tellOfWeights(explorer.stores, query);
}

export function readByLatestRules(explorer: Explorer): Promise<void> {
  const { edition: _, ...options } = explorer.stores?.graph.source.options ?? {};
  return readAgain(explorer, options, LATEST_EDITION);
}

/** Changes the query. If that fails for want of direction, it offers to read the graph as directed and go on. */
export async function askOrOfferDirection(explorer: Explorer, change: Partial<Query>): Promise<void> {
  const { notices, stores } = explorer;
  const readAsDirected = async (): Promise<void> => {
    await readAgain(explorer, { ...stores?.graph.source.options, directed: true });
    if (explorer.stores?.graph.summary.directed) await explorer.stores.actions.ask(change);
  };
  const offer = ({ detail }: CustomEventInit): void => {
    if (hasCode(detail, "needs-direction"))
      notices.offer({ label: "Read it as directed", run: () => void readAsDirected() });
  };
  notices.addEventListener("problem", offer);
  await stores?.actions.ask(change).finally(() => notices.removeEventListener("problem", offer));
}
