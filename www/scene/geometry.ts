export interface Bounds {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export const NOWHERE: Bounds = { left: 0, top: 0, right: 0, bottom: 0 };

export const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));
export const lerp = (from: number, to: number, share: number): number => from + (to - from) * share;
export const ease = (share: number): number => share * share * (3 - 2 * share);

export function boundsOf(nodes: Iterable<number>, x: ArrayLike<number>, y: ArrayLike<number>): Bounds | undefined {
  const bounds = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const node of nodes) {
    bounds.left = Math.min(bounds.left, x[node]);
    bounds.right = Math.max(bounds.right, x[node]);
    bounds.top = Math.min(bounds.top, y[node]);
    bounds.bottom = Math.max(bounds.bottom, y[node]);
  }
  return bounds.left === Infinity ? undefined : bounds;
}

export function lerpBounds(from: Bounds, to: Bounds, share: number): Bounds {
  const side = (name: keyof Bounds): number => lerp(from[name], to[name], share);
  return { left: side("left"), top: side("top"), right: side("right"), bottom: side("bottom") };
}

export function distanceToSegment(x: number, y: number, ax: number, ay: number, bx: number, by: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  const along = clamp(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return Math.sqrt((x - ax - along * dx) ** 2 + (y - ay - along * dy) ** 2);
}

export function segmentCrosses(box: Bounds, ax: number, ay: number, bx: number, by: number): boolean {
  const within = (from: number, to: number, low: number, high: number): number[] =>
    [low, high].map((side) => (side - from) / (to - from)).toSorted((a, b) => a - b);
  const [enterX, leaveX] = within(ax, bx, box.left, box.right);
  const [enterY, leaveY] = within(ay, by, box.top, box.bottom);
  return Math.max(0, enterX, enterY) < Math.min(1, leaveX, leaveY);
}

/** The endpoints' positions as x, y, x, y, …, in an order that does not cross itself. */
export function outlineOf(endpoints: readonly number[], x: ArrayLike<number>, y: ArrayLike<number>): number[] {
  let ordered = endpoints;
  if (endpoints.length > 3) {
    const middle = (axis: ArrayLike<number>): number =>
      endpoints.reduce((sum, endpoint) => sum + axis[endpoint], 0) / endpoints.length;
    const midX = middle(x);
    const midY = middle(y);
    const angleOf = (endpoint: number): number => Math.atan2(y[endpoint] - midY, x[endpoint] - midX);
    ordered = endpoints.toSorted((a, b) => angleOf(a) - angleOf(b));
  }
  const points: number[] = [];
  for (const endpoint of ordered) points.push(x[endpoint], y[endpoint]);
  return points;
}

/** Positive or negative, by the ring's direction. */
export function signedArea(ring: readonly number[]): number {
  let doubled = 0;
  for (let at = 0; at < ring.length; at += 2) {
    const before = (at || ring.length) - 2;
    doubled += ring[before] * ring[at + 1] - ring[at] * ring[before + 1];
  }
  return doubled / 2;
}

export function ringContains(ring: readonly number[], x: number, y: number): boolean {
  let inside = false;
  for (let at = 0; at < ring.length; at += 2) {
    const before = (at || ring.length) - 2;
    const ax = ring[before];
    const ay = ring[before + 1];
    const bx = ring[at];
    const by = ring[at + 1];
    const spansY = ay > y !== by > y;
    if (spansY && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) inside = !inside;
  }
  return inside;
}

/** Three quarters of the nodes lie within some distance of their middle. Strays lie this many times farther. */
const STRAYS_FROM = 1.6;

/** The bounds of these nodes without the few that lie far from the rest, as a hub on a map does. */
export function boundsOfBulk(places: number[], x: Float32Array, y: Float32Array): Bounds | undefined {
  const quantile = (valueOf: (place: number) => number, share: number): number =>
    Float32Array.from(places, valueOf).toSorted()[Math.floor(share * places.length)];
  const [middleX, middleY] = [x, y].map((axis) => quantile((place) => axis[place], 0.5));
  const distanceOf = (place: number): number => Math.hypot(x[place] - middleX, y[place] - middleY);
  const reach = STRAYS_FROM * quantile(distanceOf, 0.75);
  return boundsOf(
    places.filter((place) => distanceOf(place) <= reach + 1),
    x,
    y,
  );
}

/** Widens the bounds, so that the camera never comes so close that the surroundings are lost. */
export function withContext(focus: Bounds, whole: Bounds, leastShare = 0.55): Bounds {
  const widen = (low: number, high: number, min: number, max: number): number[] => {
    const size = Math.max(high - low, leastShare * (max - min));
    const start = clamp((low + high - size) / 2, min, max - size);
    return [start, start + size];
  };
  const [left, right] = widen(focus.left, focus.right, whole.left, whole.right);
  const [top, bottom] = widen(focus.top, focus.bottom, whole.top, whole.bottom);
  return { left, top, right, bottom };
}

export function padded({ left, top, right, bottom }: Bounds, by: number): Bounds {
  return { left: left - by, top: top - by, right: right + by, bottom: bottom + by };
}
