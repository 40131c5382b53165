// A soft outline around a set of nodes: discs on its members, joined along short edges, pushed back by other nodes.
import { contours } from "d3-contour";
import { boundsOf, distanceToSegment, lerp, signedArea } from "./geometry";
import { placesIn, type Picture } from "./picture";

const CELLS_ACROSS = 110;
const SHORT_EDGE = 150;
const MOST_SHORT_EDGES = 500;
const STOPS = [0.5, 0.3, 0.7, 0.1, 0.9];

/** The members' edges: a shortest spanning forest, so that pieces stay whole, and the short ones, so that it fills. */
function skeleton({ drawing: { edges }, x, y }: Picture, mask: Uint8Array): [number, number][] {
  const inner: { a: number; b: number; length: number }[] = [];
  for (let end = 0; end < edges.length; end += 2) {
    const a = edges[end];
    const b = edges[end + 1];
    if (mask[a] && mask[b]) inner.push({ a, b, length: Math.hypot(x[a] - x[b], y[a] - y[b]) });
  }
  inner.sort((first, second) => first.length - second.length);

  const leaders = Array.from(mask, (_, place) => place);
  const leaderOf = (start: number): number => {
    let place = start;
    while (leaders[place] !== place) {
      leaders[place] = leaders[leaders[place]];
      place = leaders[place];
    }
    return place;
  };
  const stride = Math.ceil(inner.length / MOST_SHORT_EDGES);
  const kept: [number, number][] = [];
  for (const [index, { a, b, length }] of inner.entries()) {
    const joinsPieces = leaderOf(a) !== leaderOf(b);
    leaders[leaderOf(a)] = leaderOf(b);
    if (joinsPieces || (length < SHORT_EDGE && index % stride === 0)) kept.push([a, b]);
  }
  return kept;
}

/** Closed rings of x, y, x, y, …, in the layout's units. */
export function blobAround(picture: Picture, mask: Uint8Array, padding: number): number[][] {
  const { x, y, radii } = picture;
  const members = placesIn(mask);
  const bounds = boundsOf(members, x, y);
  if (!bounds) return [];
  const margin = 2 * padding + 30;
  const left = bounds.left - margin;
  const top = bounds.top - margin;
  const wide = bounds.right + margin - left;
  const high = bounds.bottom + margin - top;
  const cell = Math.max(3, Math.sqrt(wide * high) / CELLS_ACROSS);
  const columns = Math.ceil(wide / cell);
  const rows = Math.ceil(high / cell);
  // How far each cell lies within the outline.
  const depths = new Float64Array(columns * rows).fill(-3 * cell);

  const paint = (a: number, b: number, radius: number, combine: (old: number, depth: number) => number): void => {
    const reach = radius + 3 * cell;
    const span = (from: number, to: number, start: number, limit: number): number[] => [
      Math.max(0, Math.floor((Math.min(from, to) - reach - start) / cell)),
      Math.min(limit - 1, Math.ceil((Math.max(from, to) + reach - start) / cell)),
    ];
    const [firstColumn, lastColumn] = span(x[a], x[b], left, columns);
    const [firstRow, lastRow] = span(y[a], y[b], top, rows);
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const cellX = left + (column + 0.5) * cell;
        const cellY = top + (row + 0.5) * cell;
        const distance = distanceToSegment(cellX, cellY, x[a], y[a], x[b], y[b]);
        const at = row * columns + column;
        depths[at] = combine(depths[at], radius - distance);
      }
    }
  };
  const thickness = Math.max(padding, 1.2 * cell);
  const isDeepInside = (a: number, b: number, share: number): boolean => {
    const column = Math.floor((lerp(x[a], x[b], share) - left) / cell);
    const row = Math.floor((lerp(y[a], y[b], share) - top) / cell);
    return depths[row * columns + column] > 0.4 * thickness;
  };
  for (const [a, b] of skeleton(picture, mask)) {
    // In a dense cluster, most edges run where others have been.
    if (!STOPS.every((share) => isDeepInside(a, b, share))) paint(a, b, thickness, Math.max);
  }
  const pushBack = (old: number, depth: number): number => {
    const lowered = old - 2.5 * Math.max(0, depth + 3 * cell);
    return Math.min(old, Math.max(-depth, lowered));
  };
  for (let place = 0; place < mask.length; place++) {
    if (!mask[place]) paint(place, place, radii[place] + 5, pushBack);
  }
  for (const place of members) paint(place, place, radii[place] + padding * 0.8, Math.max);
  // Blurs across and down, twice.
  for (const step of [1, columns, 1, columns]) {
    const sharp = depths.slice();
    for (let at = step; at < depths.length - step; at++)
      depths[at] = (sharp[at - step] + sharp[at] + sharp[at + step]) / 3;
  }

  const polygons = contours()
    .size([columns, rows])
    .contour(depths as unknown as number[], 0).coordinates;
  const rings = polygons.flatMap((polygon) =>
    polygon
      .map((ring) => ring.flatMap(([column, row]) => [left + column * cell, top + row * cell]))
      .map((ring, index) => ({ ring, isHole: index > 0 })),
  );
  // Small holes are only noise.
  return rings.filter(({ ring, isHole }) => !isHole || Math.abs(signedArea(ring)) > 12_000).map(({ ring }) => ring);
}
