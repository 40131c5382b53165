// Makes room in a picture for many more nodes, without moving any that it has.
import type { RemoteGraph } from "../engine/remote-graph";
import type { Drawing } from "../engine/types";
import { boundsOf } from "../scene/geometry";
import type { Picture } from "../scene/picture";
import { positionsOf, type Positions } from "./arrange";

/** Up to this share of new nodes can be fitted in among the others. */
const MOST_FITTED_IN = 0.1;
const GAP = 90;

/** The picture's positions. If the drawing has many further nodes, those get an arrangement beside it. */
export async function withAnnex(
  graph: RemoteGraph,
  picture: Picture,
  drawing: Drawing,
  signal: AbortSignal,
): Promise<Positions> {
  const positions = positionsOf(picture);
  const added = [...drawing.nodes.keys()].filter((place) => !picture.places.has(drawing.nodes[place]));
  if (added.length <= MOST_FITTED_IN * drawing.nodes.length) return positions;
  // Arranged without the others, the nodes that are tied only to those would be packed in a strip.
  const arranged = await graph.call("arrange", { nodes: drawing.nodes }, { signal });
  const xIndices = added.map((place) => 2 * place);
  const annex = boundsOf(xIndices, arranged, arranged.subarray(1));
  const main = boundsOf(picture.places.values(), picture.x, picture.y);
  if (!annex || !main) return positions;
  const shiftX = main.right + GAP - annex.left;
  const shiftY = (main.top + main.bottom - annex.top - annex.bottom) / 2;
  for (const place of added)
    positions.set(drawing.ids[place], [arranged[2 * place] + shiftX, arranged[2 * place + 1] + shiftY]);
  return positions;
}
