// The stores of one open graph. They are made with it and go with it, so none has to ask whether there is a graph.
import type { RemoteGraph } from "../engine/remote-graph";
import type { Camera } from "../scene/camera";
import { Actions } from "./actions";
import { withAim, type Aim } from "./aim";
import { Clustering } from "./clustering";
import { Figure } from "./figure";
import type { History } from "./history";
import type { LiveWork } from "./live-work";
import { FIRST_QUERY, type Source, type Work } from "./model";
import type { Notices } from "./notices";
import { OpenGraph } from "./open-graph";
import { OpenWork } from "./open-work";
import { Pins, resolvePins } from "./pins";
import type { Player } from "./player";
import { Pointing } from "./pointing";
import { Selection } from "./selection";
import { Trials } from "./trials";
import { View } from "./view";
import { WholeMap } from "./whole-map";

/** Each knows only some of those before it. */
export interface Stores {
  readonly notices: Notices;
  readonly player: Player;
  readonly history: History;
  readonly graph: OpenGraph;
  readonly work: OpenWork;
  readonly clustering: Clustering;
  readonly selection: Selection;
  readonly pointing: Pointing;
  readonly map: WholeMap;
  readonly figure: Figure;
  readonly pins: Pins;
  readonly trials: Trials;
  readonly view: View;
  readonly actions: Actions;
}

/** The stores that a function or a component needs. It can reach no others. */
export type Using<Name extends keyof Stores> = Pick<Stores, Name>;

/** What stays from one graph to the next. */
interface Lasting extends Using<"notices" | "player" | "history"> {
  camera: Camera;
}

/** How the work is looked at, which is not undone. */
export type Looks = Pick<Work, "view" | "colourBy" | "layout" | "parted" | "truth" | "form"> & { aim: Aim };

/**
 * Saved work before its query is answered: with its pins and experiment, and a query that cannot fail. It fails
 * itself if a pin names a node that the graph lacks.
 */
export async function unanswered(remote: RemoteGraph, source: Source, work: Work, aim: Aim): Promise<LiveWork> {
  const { weights, randomSeed } = work.query;
  return {
    reading: { source, aside: work.aside },
    query: { ...FIRST_QUERY, weights, randomSeed, settings: withAim({}, aim) },
    pins: await resolvePins(remote, work.pins),
    list: work.list,
    trials: work.trials ?? [],
    plan: work.plan,
  };
}

export function storesFor(
  { notices, player, history, camera }: Lasting,
  remote: RemoteGraph,
  source: Source,
  first: LiveWork,
  looks: Looks,
): Stores {
  const graph = new OpenGraph(notices, remote, source, looks.truth, first.reading.aside);
  const work = new OpenWork(history, notices, first, graph.closed);
  const clustering = new Clustering(graph, notices, work, looks.aim);
  const selection = new Selection(graph, work);
  const pointing = new Pointing(graph, clustering, selection);
  const map = new WholeMap({ graph, clustering, selection }, looks.colourBy);
  const figure = new Figure({ graph, clustering, selection, map }, player, camera, looks);
  const pins = new Pins(remote, work);
  const trials = new Trials(work, looks.form);
  const view = new View(looks.view);
  const parts = { notices, graph, work, clustering, selection, map, figure, view };
  return { ...parts, player, history, pointing, pins, trials, actions: new Actions(parts) };
}
