// The stores of one open graph. They are made with it and go with it, so none has to ask whether there is a graph.
import type { RemoteGraph } from "../engine/remote-graph";
import type { Camera } from "../scene/camera";
import { Actions } from "./actions";
import { aimOf, type Aim } from "./aim";
import { Clustering } from "./clustering";
import { Figure } from "./figure";
import type { History } from "./history";
import type { Source, Work } from "./model";
import type { Notices } from "./notices";
import { OpenGraph } from "./open-graph";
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
  /** For a bisection that is chosen before any has run. */
  usualAim: Aim;
}

/** Fails if a pin names a node that the graph lacks. The work's query is not yet run. */
export async function storesFor(
  { notices, player, history, camera, usualAim }: Lasting,
  remote: RemoteGraph,
  source: Source,
  work: Work,
): Promise<Stores> {
  const pins = new Pins(remote, await resolvePins(remote, work.pins));
  const graph = new OpenGraph(notices, remote, source, work.truth, work.aside);
  const clustering = new Clustering(graph, notices, work.query, aimOf(work.query) ?? usualAim);
  const selection = new Selection(graph, clustering);
  const pointing = new Pointing(graph, clustering, selection);
  const map = new WholeMap({ graph, clustering, selection }, work.colourBy);
  const figure = new Figure({ graph, clustering, selection, map }, player, camera, work);
  const trials = new Trials(work.trials ?? [], work.plan);
  const view = new View(work.view);
  const parts = { notices, graph, clustering, selection, map, figure, view };
  return { ...parts, player, history, pointing, pins, trials, actions: new Actions(parts) };
}
