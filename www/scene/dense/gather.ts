// Some of a picture's nodes spread evenly over a disc, with those that were near each other still so.
import type { Picture } from "../picture";
import type { Spots } from "../pose-types";

const AREA_PER_NODE = 900;
/** Beside a much larger disc, one is still given this share of its area, so that it can be read. */
const LEAST_AREA_SHARE = 0.2;
/** Few nodes need no more room than this many times the usual. */
const LOOSEST = 60;
const FEW = 400;
const SCATTER = [Math.SQRT2, Math.SQRT1_2];

/** Reorders `order[from..to)` so that those before `nth` have the smaller keys. */
function selectNth(order: Uint32Array, keys: Float32Array, from: number, to: number, nth: number): void {
  let low = from;
  let high = to - 1;
  while (low < high) {
    const pivot = keys[order[(low + high) >> 1]];
    let up = low;
    let down = high;
    while (up <= down) {
      while (keys[order[up]] < pivot) up++;
      while (keys[order[down]] > pivot) down--;
      if (up > down) break;
      const swapped = order[up];
      order[up++] = order[down];
      order[down--] = swapped;
    }
    if (nth <= down) high = down;
    else if (nth >= up) low = up;
    else return;
  }
}

/** The disc is around the origin. `beside` is how many nodes its largest neighbour holds. */
export function gather(picture: Picture, places: number[], beside: number): Spots {
  const spots = { x: new Float32Array(picture.x.length), y: new Float32Array(picture.x.length) };
  const order = Uint32Array.from(places);
  const roomFor = Math.max(order.length, Math.min(LEAST_AREA_SHARE * beside, LOOSEST * order.length));
  const radius = Math.sqrt((AREA_PER_NODE * roomFor) / Math.PI);
  // Many nodes in rows would shimmer.
  const unevenness = order.length > FEW ? 0.7 : 0.2;

  // Halves a square by count, again and again, and bends the square into a disc.
  const share = (from: number, to: number, left: number, top: number, wide: number, high: number): void => {
    if (to - from === 1) {
      const across = left + wide * (0.5 + unevenness * (((order[from] * SCATTER[0]) % 1) - 0.5));
      const down = top + high * (0.5 + unevenness * (((order[from] ** 2 * SCATTER[1]) % 1) - 0.5));
      // Shirley and Chiu's concentric map, which keeps areas.
      const isSideways = Math.abs(across) > Math.abs(down);
      const reach = radius * (isSideways ? across : down);
      const angle = (Math.PI / 4) * (isSideways ? down / across : 2 - (across / down || 0));
      spots.x[order[from]] = reach * Math.cos(angle);
      spots.y[order[from]] = reach * Math.sin(angle);
      return;
    }
    const half = (from + to) >> 1;
    const first = (half - from) / (to - from);
    selectNth(order, wide >= high ? picture.x : picture.y, from, to, half);
    if (wide >= high) {
      share(from, half, left, top, wide * first, high);
      share(half, to, left + wide * first, top, wide * (1 - first), high);
    } else {
      share(from, half, left, top, wide, high * first);
      share(half, to, left, top + high * first, wide, high * (1 - first));
    }
  };
  if (order.length > 0) share(0, order.length, -1, -1, 2, 2);
  return spots;
}
