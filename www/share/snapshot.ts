// An explorer's state as plain data.
import type { Explorer } from "../state/explorer";
import type { Work } from "../state/model";

export async function workOf(explorer: Explorer): Promise<Work> {
  const { graph, ask, result, selection, pins, player, figure, view, truth, trials } = explorer;
  const { picture } = figure;
  const work: Work = {
    ask: result?.ask ?? ask,
    tryIndex: result?.tryIndex,
    pins: pins.all.map(({ name, series, seeds, members, ms }) => ({ name, series, seeds, members, ms })),
    position: player.story.length > 0 ? Math.round(1000 * player.position) / 1000 : undefined,
    view,
    colourBy: figure.colourBy,
    truth,
    layout: picture && {
      ids: picture.drawing.ids,
      positions: picture.drawing.ids.flatMap((_, place) => [picture.x[place], picture.y[place]]),
    },
    trials,
  };
  if (selection.isEdited) work.edited = await graph!.idsOf(selection.members!);
  return work;
}
