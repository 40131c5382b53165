// Which node lies under a point, or in a direction from another.
import type { Frame } from "./frame";
import { placesIn } from "./picture";

export function best<Item>(items: Iterable<Item>, cost: (item: Item) => number): Item | undefined {
  let winner: Item | undefined;
  let least = Infinity;
  for (const item of items) {
    const own = cost(item);
    if (own < least) {
      winner = item;
      least = own;
    }
  }
  return winner;
}

const visibleNodes = ({ pose, seeds }: Frame): number[] =>
  placesIn(seeds.map((_, place) => Number(pose.opacity[place] > 0.5)));

/** The nearest node within `slack` of the point. */
export function nodeAt(frame: Frame, x: number, y: number, slack: number): number | undefined {
  return best(visibleNodes(frame), (place) => {
    const gap = Math.hypot(frame.x[place] - x, frame.y[place] - y) - frame.radius[place];
    return gap <= slack ? gap : Infinity;
  });
}

/** The nearest node in that direction, favouring those straight ahead. */
export function nodeTowards(frame: Frame, from: number, [dx, dy]: number[]): number | undefined {
  return best(visibleNodes(frame), (place) => {
    const across = frame.x[place] - frame.x[from];
    const down = frame.y[place] - frame.y[from];
    const ahead = across * dx + down * dy;
    const aside = Math.abs(across * dy - down * dx);
    return ahead > 0.5 ? ahead + 2 * aside : Infinity;
  });
}
