// The stores' state as plain data.
import { unfoldedPosition } from "../scene/timeline";
import type { Work } from "../state/model";
import type { Using } from "../state/stores";

export type WorkStores = Using<"graph" | "clustering" | "selection" | "figure" | "pins" | "trials" | "view">;

export async function workOf(stores: WorkStores): Promise<Work> {
  const { graph, clustering, selection, figure, pins, trials, view } = stores;
  const { player } = figure;
  // A large picture is slow to store, and the same run gives the same one again.
  const picture = figure.isRearranged || !figure.picture?.isLarge ? figure.picture : undefined;
  const work: Work = {
    query: clustering.queryShown,
    tryIndex: clustering.result?.tryIndex,
    pins: pins.all.map(({ name, series, seeds, members, ms }) => ({ name, series, seeds, members, ms })),
    position:
      player.story.length > 0 ? Math.round(1000 * unfoldedPosition(player.story, player.position)) / 1000 : undefined,
    view: view.name,
    colourBy: figure.colourBy,
    parted: figure.parted,
    truth: graph.truth,
    layout: picture && {
      ids: picture.drawing.ids,
      positions: Array.from({ length: 2 * picture.x.length }, (_, at) => (at % 2 ? picture.y : picture.x)[at >> 1]),
    },
    trials: trials.all,
    plan: trials.plan,
    aside: graph.aside,
  };
  if (selection.edited) work.edited = await graph.remote.idsOf(selection.edited);
  return work;
}
