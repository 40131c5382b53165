// Whether a picture stays in its place on the map, or lifts out into an arrangement of its own.
import { boundsAround } from "./projection";

/** The area that one node takes up where they are packed close. */
const AREA_PER_NODE = 30 * 30;
/** Nodes that are spread over more than this many times the area that they need are scattered. */
const MOST_SPREAD = 28;
const SAME_WITHIN = 1;
const LEAST_SHARE_IN_PLACE = 0.8;

type Positions = Map<string, [number, number]>;

/** `positions` are x and y in turn. */
export function isCompact(positions: Float32Array): boolean {
  const count = positions.length / 2;
  if (count === 0) return false;
  const bounds = boundsAround(positions);
  // A square around them, since a long thin strip would be as small on the screen.
  const side = Math.max(bounds.right - bounds.left, 1.4 * (bounds.bottom - bounds.top));
  return (side * side) / 1.4 <= MOST_SPREAD * AREA_PER_NODE * count;
}

/** The map's positions for these nodes, if those already `known` are the map's too, or else if they are compact. */
export function inPlace(ids: string[], onMap: Float32Array, known: Positions | undefined): Positions | undefined {
  const mapped: Positions = new Map(ids.map((id, place) => [id, [onMap[2 * place], onMap[2 * place + 1]]]));
  if (!known) return isCompact(onMap) ? mapped : undefined;
  let compared = 0;
  let same = 0;
  for (const [id, [x, y]] of mapped) {
    const position = known.get(id);
    if (!position) continue;
    compared += 1;
    same += Number(Math.hypot(position[0] - x, position[1] - y) <= SAME_WITHIN);
    // A node that has been dragged stays where it was put.
    mapped.set(id, position);
  }
  return same >= LEAST_SHARE_IN_PLACE * compared && (compared === ids.length || isCompact(onMap)) ? mapped : undefined;
}
