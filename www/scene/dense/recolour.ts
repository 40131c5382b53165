// Groups in a large picture have no outlines, so two of one colour that touch would be taken for one.
import type { Picture } from "../picture";

/** Two groups touch if their middles are within this many times their radii together. */
const TOUCHING = 1.4;

interface Patch {
  group: number;
  size: number;
  x: number;
  y: number;
  radius: number;
}

function patchOf(group: number, places: number[], picture: Pick<Picture, "x" | "y">): Patch {
  const meanOf = (of: (place: number) => number): number =>
    places.reduce((sum, place) => sum + of(place), 0) / places.length;
  const x = meanOf((place) => picture.x[place]);
  const y = meanOf((place) => picture.y[place]);
  // A disc's points lie two thirds of its radius from its middle, on average.
  const radius = 1.5 * meanOf((place) => Math.hypot(picture.x[place] - x, picture.y[place] - y));
  return { group, size: places.length, x, y, radius };
}

function placesByGroup(groups: Int32Array): Map<number, number[]> {
  const places = new Map<number, number[]>();
  groups.forEach((group, place) => {
    if (group <= 0) return;
    if (!places.has(group)) places.set(group, []);
    places.get(group)?.push(place);
  });
  return places;
}

/** From 0 for groups on one spot, to 1 for those that do not touch. */
function clearanceOf(first: Patch, second: Patch): number {
  const distance = Math.hypot(first.x - second.x, first.y - second.y);
  const reach = TOUCHING * (first.radius + second.radius);
  return distance < reach ? distance / reach : 1;
}

/**
 * Numbers each group by its colour, from 1 to `colours`. It keeps the colour of its own number unless a larger group
 * that it touches has that one. The seeds' group (0) and nodes in no group (-1) stay as they are.
 */
export function recolour(picture: Pick<Picture, "x" | "y">, groups: Int32Array, colours: number): Int32Array {
  const patches = [...placesByGroup(groups)]
    .map(([group, places]) => patchOf(group, places, picture))
    .toSorted((a, b) => b.size - a.size);
  const colourOf = new Map<number, number>();
  const wearers = Array.from({ length: colours }, (): Patch[] => []);
  for (const patch of patches) {
    const choices = wearers.map((_, step) => (patch.group - 1 + step) % colours);
    const clearances = choices.map((choice) =>
      wearers[choice].reduce((least, other) => Math.min(least, clearanceOf(patch, other)), 1),
    );
    const clearest = choices[clearances.indexOf(Math.max(...clearances))];
    wearers[clearest].push(patch);
    colourOf.set(patch.group, 1 + clearest);
  }
  return groups.map((group) => colourOf.get(group) ?? group);
}
