// Where a layout starts: from graph distances to a few far-apart pivots, so that it begins untangled.
import type { SimulationNodeDatum } from "d3-force";

const PIVOTS = 16;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

function distancesFrom(neighbours: Set<number>[], start: number): number[] {
  const distances = neighbours.map(() => -1);
  distances[start] = 0;
  const queue = [start];
  for (const node of queue) {
    for (const other of neighbours[node]) {
      if (distances[other] >= 0) continue;
      distances[other] = distances[node] + 1;
      queue.push(other);
    }
  }
  const beyond = distances[queue[queue.length - 1]] + 1.5;
  return distances.map((distance) => (distance < 0 ? beyond : distance));
}

const dot = (a: number[], b: number[]): number => a.reduce((sum, value, index) => sum + value * b[index], 0);

/** The points, centred, in the two directions along which they spread most. */
export function principalAxes(points: number[][]): number[][] {
  const mean = points[0].map((_, axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  let rest = points.map((point) => point.map((value, axis) => value - mean[axis]));
  const [xs, ys] = [0, 1].map((round) => {
    let direction = mean.map((_, axis) => Math.cos(axis * (1 + round) + round));
    for (let pass = 0; pass < 30; pass++) {
      const along = rest.map((point) => dot(point, direction));
      const next = mean.map((_, axis) => rest.reduce((sum, point, index) => sum + point[axis] * along[index], 0));
      const length = Math.hypot(...next) || 1;
      direction = next.map((value) => value / length);
    }
    const along = rest.map((point) => dot(point, direction));
    rest = rest.map((point, index) => point.map((value, axis) => value - along[index] * direction[axis]));
    return along;
  });
  return xs.map((x, index) => [x, ys[index]]);
}

/** Twins would otherwise start on the same spot. */
function near(node: number, x: number, y: number): { x: number; y: number } {
  return { x: x + 12 * Math.cos(node * GOLDEN_ANGLE), y: y + 12 * Math.sin(node * GOLDEN_ANGLE) };
}

/** Outwards from the fixed nodes, each node starts among those of its neighbours that have a place. */
function besideFixed(neighbours: Set<number>[], fixed: Float32Array): SimulationNodeDatum[] {
  const isFixed = (node: number): boolean => !Number.isNaN(fixed[2 * node]);
  const points = fixed.slice();
  const startAmong = (node: number, others: number[]): void => {
    const middle = (axis: number): number =>
      others.reduce((sum, other) => sum + points[2 * other + axis], 0) / (others.length || 1);
    const { x, y } = near(node, middle(0), middle(1));
    points.set([x, y], 2 * node);
  };
  const anchors = [...neighbours.keys()].filter(isFixed);
  const placed = new Set(anchors);
  for (const node of placed) {
    for (const next of neighbours[node]) {
      if (placed.has(next)) continue;
      startAmong(
        next,
        [...neighbours[next]].filter((other) => placed.has(other)),
      );
      placed.add(next);
    }
  }
  return neighbours.map((_, node) => {
    if (!placed.has(node)) startAmong(node, anchors);
    const [x, y] = points.subarray(2 * node);
    return isFixed(node) ? { fx: x, fy: y } : { x, y };
  });
}

export function firstPositions(
  neighbours: Set<number>[],
  edgeLength: number,
  fixed?: Float32Array,
): SimulationNodeDatum[] {
  if (fixed) return besideFixed(neighbours, fixed);
  const columns = [distancesFrom(neighbours, 0)];
  while (columns.length < PIVOTS) {
    const nearest = neighbours.map((others, node) =>
      others.size ? Math.min(...columns.map((column) => column[node])) : 0,
    );
    columns.push(distancesFrom(neighbours, nearest.indexOf(Math.max(...nearest))));
  }
  const scale = (1.6 * edgeLength) / Math.sqrt(PIVOTS);
  const rows = neighbours.map((_, node) => {
    const row = columns.map((column) => column[node]);
    const mean = row.reduce((sum, distance) => sum + distance) / PIVOTS;
    // Without its mean, a row says where a node lies rather than how remote it is.
    return row.map((distance) => scale * (distance - mean));
  });
  return principalAxes(rows).map(([x, y], node) => near(node, x, y));
}
