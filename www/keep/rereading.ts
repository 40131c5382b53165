// Reading the open graph again, in another way.
import { hasCode } from "../engine/error";
import { COLUMN_OPTIONS, LATEST_EDITION } from "../engine/read-options";
import type { RemoteGraph } from "../engine/remote-graph";
import type { Preview, ReadOptions } from "../engine/types";
import type { Clustering } from "../state/clustering";
import type { Explorer } from "../state/explorer";
import { FIRST_QUERY, type Query, type Source } from "../state/model";
import type { Stores } from "../state/stores";
import { planFor, roundsIn } from "../state/trials";
import { weighingRule } from "../state/weight-words";
import { USUAL_WEIGHTS } from "../state/weights";
import { describeMisfit, fitted } from "./fitting";
import { workOf } from "./snapshot";

export const weightsAreOn = ({ query, noun }: Clustering): string =>
  `Weights are on. ${weighingRule(query.weights, noun)}`;

/** Weights are used when they appear, and dropped when they go. Otherwise the user's choice stands. */
function weightsAfterReading({ weights }: Query, wasWeighted: boolean, isWeighted: boolean): Query["weights"] {
  if (!isWeighted) return "none";
  return wasWeighted || weights !== "none" ? weights : USUAL_WEIGHTS;
}

function describeWeights({ clustering }: Stores, before: Query): string | undefined {
  const { query, method } = clustering;
  if (query.weights === before.weights) return undefined;
  if (query.weights === "none") return "The graph has no weights, so each motif counts as 1.";
  const switched = query.method === before.method ? "" : ` The method is ${method?.label}, which can use them.`;
  return weightsAreOn(clustering) + switched;
}

/** The query, as far as this graph can take it. */
async function queryFor(explorer: Explorer, graph: RemoteGraph, query: Query, wasWeighted: boolean): Promise<Query> {
  const motif = (await graph.hasUseFor(query.motif)) ? query.motif : FIRST_QUERY.motif;
  const weights = weightsAfterReading(query, wasWeighted, graph.summary.weighted);
  const possible = explorer.newWork(graph, { ...query, motif, weights }).query;
  // New work has its own aim, but this work goes on with the user's.
  return { ...possible, settings: possible.method === query.method ? query.settings : possible.settings };
}

/** Opens another form of the graph with all the work on it, and says what does not apply there, after any `preface`. */
export async function carryOver(explorer: Explorer, source: Source, preface?: string): Promise<void> {
  const { stores, notices } = explorer;
  if (!stores) return;
  const { summary } = stores.graph;
  let queryBefore = stores.clustering.query;
  let misfit: string | undefined;
  const isOpen = await explorer.reopen(source, async (graph) => {
    // Only now, so that nothing which the user does during the reading is left behind.
    const { tryIndex: _try, position: _position, layout: _layout, ...before } = await workOf(stores);
    const plan = before.plan ?? (before.trials?.length ? planFor(roundsIn(before.trials), summary) : undefined);
    queryBefore = before.query;
    const query = await queryFor(explorer, graph, before.query, summary.weighted);
    const { work, absent } = await fitted(graph, { ...before, query, plan });
    misfit = describeMisfit(work, absent);
    return work;
  });
  if (!isOpen || !explorer.stores || notices.notice) return;
  const message = [preface, misfit, describeWeights(explorer.stores, queryBefore)].filter(Boolean).join(" ");
  const undo = { label: "Undo", run: () => void explorer.history.undo() };
  if (message) notices.tell(message, misfit && explorer.history.canUndo ? undo : undefined);
}

/** A column keeps its name only while the first row is a header, so without one it goes by its number. */
function withColumnsNumbered(options: ReadOptions, preview: Preview | null | undefined): ReadOptions {
  if (!preview?.header || options.header !== false) return options;
  const numbered = COLUMN_OPTIONS.flatMap((name) => {
    const column = preview.spellings.indexOf(options[name] ?? "");
    return column < 0 ? [] : [[name, String(column + 1)]];
  });
  return { ...options, ...Object.fromEntries(numbered) };
}

export async function readAgain(
  explorer: Explorer,
  chosen: ReadOptions,
  edition = explorer.stores?.graph.source.reading?.edition,
): Promise<void> {
  if (!explorer.stores) return;
  const { source, summary } = explorer.stores.graph;
  const options = withColumnsNumbered(chosen, summary.report.preview);
  await carryOver(explorer, { ...source, options, reading: { edition } });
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
      notices.offer({ action: { label: "Read it as directed", run: () => void readAsDirected() } });
  };
  notices.addEventListener("problem", offer);
  await stores?.actions.ask(change).finally(() => notices.removeEventListener("problem", offer));
}
