// How a pose changes when it shows groups: each has a colour, and draws together within an outline.
import type { Colour, Palette } from "./colour";
import { fetched } from "./dense-code";
import { placesIn, type Picture } from "./picture";
import type { Pose, Setting } from "./pose-types";

export const SEEDS_GROUP = 0;
/** The share of the way to its group's middle that a node goes. */
const GATHERING = 0.3;
/** The series that cannot be taken for the inside, the outside of a split, or text. */
const OTHER_SERIES = [1, 2, 3, 4, 7];
const MOST_OUTLINED = 40;
const FEWEST_FRAMED = 60;
const OUTLINE_GAP = 9;
const DIRECTIONS = Array.from({ length: 32 }, (_, index) => (index * Math.PI) / 16).map((angle) => [
  Math.cos(angle),
  Math.sin(angle),
]);

export function groupColour(group: number, palette: Palette): Colour {
  return group === SEEDS_GROUP ? palette.inside : palette.series[OTHER_SERIES[(group - 1) % OTHER_SERIES.length]];
}

/** The numbers that the groups are coloured by. */
export function groupsByColour(groups: Int32Array, picture: Picture): Int32Array {
  return picture.isLarge && fetched.dense ? fetched.dense.recolour(picture, groups, OTHER_SERIES.length) : groups;
}

/** The seeds' group and about as many of the nodes nearest to it, as a mask. */
export function nearSeedsGroup(groups: Int32Array, { x, y }: Picture): Uint8Array {
  const members = placesIn(groups.map((group) => Number(group === SEEDS_GROUP)));
  const [middleX, middleY] = [x, y].map(
    (axis) => members.reduce((sum, place) => sum + axis[place], 0) / members.length,
  );
  const distances = x.map((_, place) => Math.hypot(x[place] - middleX, y[place] - middleY));
  const reach = distances.toSorted()[Math.max(FEWEST_FRAMED, 2 * members.length)] ?? Infinity;
  return Uint8Array.from(distances, (distance, place) => Number(distance <= reach || groups[place] === SEEDS_GROUP));
}

/** A rounded convex ring: in each direction, a little beyond the farthest node. */
function ringAround({ x, y, radius }: Pose, places: number[]): number[] {
  return DIRECTIONS.flatMap(([dx, dy]) => {
    const reachOf = (place: number): number => x[place] * dx + y[place] * dy + radius[place];
    const farthest = places.reduce((best, place) => (reachOf(place) > reachOf(best) ? place : best));
    const gap = radius[farthest] + OUTLINE_GAP;
    return [x[farthest] + gap * dx, y[farthest] + gap * dy];
  });
}

function drawTogether({ x, y }: Pose, places: number[]): void {
  for (const axis of [x, y]) {
    const middle = places.reduce((sum, place) => sum + axis[place], 0) / places.length;
    for (const place of places) axis[place] += GATHERING * (middle - axis[place]);
  }
}

export function gatherGroups(pose: Pose, groups: Int32Array, { palette, picture, isOnMap }: Setting): void {
  const members = new Map<number, number[]>();
  groups.forEach((group, place) => {
    if (group >= 0 && !members.get(group)?.push(place)) members.set(group, [place]);
  });
  // A node that left its place on the map would uncover its grey twin there, which looks like an outsider.
  if (!isOnMap) for (const places of members.values()) drawTogether(pose, places);
  // In a large picture, groups lie through each other, and their outlines would hide them all.
  if (picture.isLarge) return;
  const outlined = [...members].filter(([group, places]) => group === SEEDS_GROUP || places.length > 1);
  for (const [group, places] of outlined.slice(0, MOST_OUTLINED)) {
    const tint = group === SEEDS_GROUP ? 0.14 : 0.08;
    pose.blobs.set({ rings: [ringAround(pose, places)], colour: groupColour(group, palette), tint, isFilled: true }, 1);
  }
}
