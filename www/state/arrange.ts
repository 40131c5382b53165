// Gives a drawing its positions: those it already has, the file's, or a fresh layout from the worker.
import type { RemoteGraph } from "../engine/remote-graph";
import type { Drawing } from "../engine/types";
import { fetchCodeFor, fetched } from "../scene/dense-code";
import { edgeHeftsOf, isLarge, pictureOf, radiiOf, type Picture } from "../scene/picture";

const SPACE_PER_NODE = 62;
/** A large picture in which more than this share of the nodes is new is laid out afresh. */
const MOST_ADDED_IN_PLACE = 0.15;

export type Positions = Map<string, [number, number]>;

export function positionsOf({ drawing, x, y }: Picture): Positions {
  return new Map(drawing.ids.map((id, place) => [id, [x[place], y[place]]]));
}

/** The file's positions in the layout's units, unless they pile the nodes up. */
export function filePositions({ positions, ids }: Drawing): Positions | undefined {
  if (!positions) return undefined;
  const xs = ids.map((_, place) => positions[2 * place]);
  const ys = ids.map((_, place) => positions[2 * place + 1]);
  const wide = Math.max(...xs) - Math.min(...xs);
  const high = Math.max(...ys) - Math.min(...ys);
  if (new Set(xs.map((x, place) => `${x},${ys[place]}`)).size < 0.9 * ids.length || wide + high === 0) return undefined;
  const scale = (SPACE_PER_NODE * 1.5 * Math.sqrt(ids.length + 4)) / Math.max(wide, high);
  return new Map(ids.map((id, place) => [id, [scale * (xs[place] - xs[0]), scale * (ys[0] - ys[place])]]));
}

/** Nodes that have a position in `known` stay there. */
export async function arrange(
  graph: RemoteGraph,
  drawing: Drawing,
  known: Positions | undefined,
  signal: AbortSignal,
): Promise<Picture> {
  await fetchCodeFor(drawing);
  const fixed = new Float32Array(2 * drawing.ids.length).fill(NaN);
  if (known) drawing.ids.forEach((id, place) => fixed.set(known.get(id) ?? [], 2 * place));
  const unknown = fixed.filter(Number.isNaN).length / fixed.length;
  if (!unknown) return pictureOf(drawing, fixed);
  if (isLarge(drawing)) {
    const grown = unknown < MOST_ADDED_IN_PLACE ? fetched.dense?.placeNear(fixed, drawing.edges) : undefined;
    return pictureOf(drawing, grown ?? (await graph.call("arrange", { nodes: drawing.nodes }, { signal })));
  }
  const request = {
    edges: drawing.edges,
    radii: radiiOf(drawing),
    hefts: edgeHeftsOf(drawing),
    fixed: unknown === 1 ? undefined : fixed,
  };
  return pictureOf(drawing, await graph.layout(request, { signal }));
}

/** Moves the whole picture, so that this node comes to this point. */
export function moveTo({ x, y, places }: Picture, node: number, point: ArrayLike<number>): void {
  const place = places.get(node);
  if (place === undefined) return;
  [x, y].forEach((coordinates, axis) => {
    const shift = point[axis] - coordinates[place];
    coordinates.set(coordinates.map((value) => value + shift));
  });
}
