// Which motif, net or edge lies under a point.
import { areEdgesDense, edgePresence } from "./draw-edges";
import { shapesOf, type Shape } from "./draw-nets";
import type { Frame } from "./frame";
import { distanceToSegment, ringContains, signedArea } from "./geometry";
import { best } from "./hit";

/** With more edges than this, one lies under nearly every point, and would keep the motifs from being pointed at. */
const MOST_EDGES_OVER_MOTIFS = 600;

/** A line within `slack` of the point, or else the smallest shape around it. */
function netAt(frame: Frame, x: number, y: number, slack: number): Shape | undefined {
  const layers = [...frame.pose.layers].filter(
    ([{ style, isDense }, opacity]) => opacity > 0.5 && !isDense && (style === "motif" || style === "model"),
  );
  return best(
    layers.flatMap(([layer, opacity]) => shapesOf(frame, layer, opacity)),
    ({ points }) => {
      if (points.length > 4) return ringContains(points, x, y) ? slack + Math.abs(signedArea(points)) : Infinity;
      const distance = distanceToSegment(x, y, points[0], points[1], points[2], points[3]);
      return distance < slack ? distance : Infinity;
    },
  );
}

/** The nearest edge within `slack` of the point. A heavy one is wider, and so nearer. */
function edgeAt(frame: Frame, x: number, y: number, slack: number): number | undefined {
  const { drawing, hefts } = frame.picture;
  return best(drawing.ties.keys(), (edge) => {
    if (edgePresence(frame, edge) < 0.25) return Infinity;
    const a = drawing.edges[2 * edge];
    const b = drawing.edges[2 * edge + 1];
    const gap = distanceToSegment(x, y, frame.x[a], frame.y[a], frame.x[b], frame.y[b]) - 2 * (hefts?.[edge] ?? 0);
    return gap < slack ? gap : Infinity;
  });
}

/** The net at the point, or else the edge, if it has a weight to tell. Over a shape, an edge must be hit squarely. */
export function netOrEdgeAt(frame: Frame, x: number, y: number, slack: number): { net?: Shape; edge?: number } {
  const { edgeWeights, ties } = frame.picture.drawing;
  const net = netAt(frame, x, y, slack);
  const isOverShape = net !== undefined && net.points.length > 4;
  if (!edgeWeights || areEdgesDense(frame) || (isOverShape && ties.length > MOST_EDGES_OVER_MOTIFS)) return { net };
  const edge = edgeAt(frame, x, y, isOverShape ? slack / 4 : slack);
  return edge === undefined ? { net } : { edge };
}
