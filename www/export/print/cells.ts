// Shares the page out among groups: each gets a cell for its size, and neighbours stay near each other.
import type { Bounds } from "../../scene/geometry";

/** Labels run across, so a cell is best a little wider than high. */
const BEST_SHAPE = 1.35;

export interface Claim {
  x: number;
  y: number;
  area: number;
}

const areaOf = (claims: Claim[]): number => claims.reduce((sum, { area }) => sum + area, 0);

function halves(bounds: Bounds, axis: "x" | "y", share: number): [Bounds, Bounds] {
  const [from, to] = axis === "x" ? (["left", "right"] as const) : (["top", "bottom"] as const);
  const cut = bounds[from] + share * (bounds[to] - bounds[from]);
  return [
    { ...bounds, [to]: cut },
    { ...bounds, [from]: cut },
  ];
}

const awkwardness = ({ left, top, right, bottom }: Bounds): number =>
  Math.log((right - left) / (bottom - top) / BEST_SHAPE) ** 2;

interface Division {
  cells: [Claim, Bounds][];
  cost: number;
}

/** Cuts in two again and again. Of the most even cuts either way, it keeps the one that ends in the best shapes. */
function divide(claims: Claim[], bounds: Bounds): Division {
  if (claims.length === 1) return { cells: [[claims[0], bounds]], cost: awkwardness(bounds) };
  const divisions = (["x", "y"] as const).flatMap((axis) => {
    const sorted = claims.toSorted((a, b) => a[axis] - b[axis]);
    const shareOf = (count: number): number => areaOf(sorted.slice(0, count)) / areaOf(sorted);
    const counts = Array.from({ length: sorted.length - 1 }, (_, index) => index + 1);
    const evenest = counts.toSorted((a, b) => Math.abs(shareOf(a) - 0.5) - Math.abs(shareOf(b) - 0.5));
    return evenest.slice(0, claims.length > 12 ? 1 : 2).map((count) => {
      const [before, after] = halves(bounds, axis, shareOf(count));
      const [first, second] = [divide(sorted.slice(0, count), before), divide(sorted.slice(count), after)];
      return { cells: [...first.cells, ...second.cells], cost: first.cost + second.cost };
    });
  });
  return divisions.reduce((best, division) => (division.cost < best.cost ? division : best));
}

/** One for each claim, in their order. */
export function cellsFor(claims: Claim[], page: Bounds): Bounds[] {
  const cells = new Map(divide(claims, page).cells);
  return claims.map((claim) => cells.get(claim) ?? page);
}
