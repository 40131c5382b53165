// The stores' state as plain data.
import { unfoldedPosition } from "../scene/timeline";
import type { Work } from "../state/model";
import type { Using } from "../state/stores";

export type WorkStores = Using<"graph" | "work" | "clustering" | "figure" | "trials" | "view">;

/** All that can be said at once, which leaves out the layout and the hand edit. */
export function outlineOf({ graph, work, clustering, figure, trials, view }: WorkStores): Work {
  const { story, position } = figure.player;
  return {
    query: clustering.queryShown,
    tryIndex: work.now.result?.tryIndex,
    pins: work.now.pins.map(({ nodes: _nodes, seedNodes: _seedNodes, ...saved }) => saved),
    list: work.now.list,
    position: story.length > 0 ? Math.round(1000 * unfoldedPosition(story, position)) / 1000 : undefined,
    view: view.name,
    colourBy: figure.colourBy,
    parted: figure.parted,
    truth: graph.truth,
    ...trials.kept,
    form: trials.filled,
    aside: graph.aside,
  };
}

export async function workOf(stores: WorkStores): Promise<Work> {
  const { graph, figure } = stores;
  const { edited } = stores.work.now;
  // A large picture is slow to store, and the same run gives the same one again.
  const picture = figure.isRearranged || !figure.picture?.isLarge ? figure.picture : undefined;
  const layout = picture && {
    ids: picture.drawing.ids,
    positions: Array.from({ length: 2 * picture.x.length }, (_, at) => (at % 2 ? picture.y : picture.x)[at >> 1]),
  };
  const work: Work = { ...outlineOf(stores), layout };
  if (edited) work.edited = await graph.remote.idsOf(edited);
  return work;
}
