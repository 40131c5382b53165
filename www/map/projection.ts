// Between the map and the screen.
import { fromScreen, type Frame } from "../scene/frame";
import { boundsOf, NOWHERE, type Bounds } from "../scene/geometry";

export function pointOnScreen(
  { projection: { offsetX, offsetY, zoom } }: Frame,
  [x, y]: ArrayLike<number> & Iterable<number>,
): [number, number] {
  return [offsetX + x * zoom, offsetY + y * zoom];
}

/** `points` are x and y in turn. */
export function pointsOnScreen(frame: Frame, points: Float32Array = new Float32Array()): [number, number][] {
  return Array.from({ length: points.length / 2 }, (_, at) =>
    pointOnScreen(frame, points.subarray(2 * at, 2 * at + 2)),
  );
}

/** `points` are x and y in turn. */
export function boundsAround(points: Float32Array): Bounds {
  const xs = Array.from({ length: points.length / 2 }, (_, place) => 2 * place);
  return boundsOf(xs, points, points.subarray(1)) ?? NOWHERE;
}

export function boxOnScreen(frame: Frame, bounds: Bounds): Bounds {
  const [left, top] = pointOnScreen(frame, [bounds.left, bounds.top]);
  const [right, bottom] = pointOnScreen(frame, [bounds.right, bounds.bottom]);
  return { left, top, right, bottom };
}

/** The part of the map that is on the screen, and within `margin` of it. */
export function boundsInView(frame: Frame, margin = 0): Bounds {
  const [left, top] = fromScreen(frame, -margin, -margin);
  const [right, bottom] = fromScreen(frame, frame.width + margin, frame.height + margin);
  return { left, top, right, bottom };
}

export function encloses(outer: Bounds, inner: Bounds): boolean {
  return (
    outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right && outer.bottom >= inner.bottom
  );
}

export function zoomToFit({ left, top, right, bottom }: Bounds, width: number, height: number): number {
  return Math.min(width / (right - left), height / (bottom - top));
}
