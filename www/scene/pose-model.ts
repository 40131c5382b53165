// How a pose changes when it shows the model: the outside merges into t, and coarse levels merge further.
import { mix, type Colour, type Palette } from "./colour";
import { boundsOf, clamp, NOWHERE } from "./geometry";
import { placesIn } from "./picture";
import type { Pose } from "./pose";
import type { Grouping } from "./stages";

const T_RADIUS = 17;

/** Slides everything outside the ball into t, which stands beside the ball, on the side where most of them are. */
export function contract(pose: Pose, hasT: boolean): void {
  const t = pose.x.length - 1;
  const ball = boundsOf(placesIn(pose.ball), pose.x, pose.y) ?? NOWHERE;
  const outside = placesIn(pose.opacity).filter((place) => !pose.ball[place]);
  const leansLeft = outside.reduce((sum, place) => sum + pose.x[place] - (ball.left + ball.right) / 2, 0) < 0;
  const gap = Math.max(90, (ball.right - ball.left) * 0.22);
  [pose.x[t], pose.y[t]] = [leansLeft ? ball.left - gap : ball.right + gap, (ball.top + ball.bottom) / 2];
  [pose.radius[t], pose.opacity[t]] = [hasT ? Math.max(T_RADIUS, gap / 9) : 0, Number(hasT)];
  for (const place of outside) {
    if (hasT) [pose.x[place], pose.y[place]] = [pose.x[t], pose.y[t]];
    pose.opacity[place] = pose.prominence[place] = 0;
  }
  if (hasT) pose.notes.set(t, { text: "t", within: true });
}

/** Gathers each group at its middle, as one disc by its size, and keeps the discs off each other. */
export function coarsen(
  pose: Pose,
  { groupOf, sizes }: Grouping,
  seeds: Uint8Array,
  setColour: (place: number, colour: Colour) => void,
  palette?: Palette,
): void {
  const t = pose.x.length - 1;
  const members = Array.from(sizes, (): number[] => []);
  for (let place = 0; place < t; place++) {
    members[groupOf[place]]?.push(place);
    if (groupOf[place] < 0) pose.opacity[place] = pose.prominence[place] = 0;
  }
  const ball = boundsOf(placesIn(pose.ball), pose.x, pose.y)!;
  const [largest, room] = [
    Math.max(...sizes),
    clamp(Math.hypot(ball.right - ball.left, ball.bottom - ball.top) / 26, 16, 60),
  ];
  const discs = members.flatMap((places, group) => {
    const middle = (axis: Float32Array): number => places.reduce((sum, place) => sum + axis[place], 0) / places.length;
    const radius =
      6 +
      Math.min(room - 6, 7 * Math.sqrt(largest - 1) * 0.75) *
        Math.sqrt(Math.max(0, sizes[group] - 1) / Math.max(1, largest - 1));
    return places.length > 0 ? [{ places, size: sizes[group], x: middle(pose.x), y: middle(pose.y), radius }] : [];
  });
  for (let pass = 0; pass < 12; pass++) {
    for (let first = 0; first < discs.length; first++) {
      for (let second = 0; second < first; second++) {
        const [a, b] = [discs[first], discs[second]];
        const [dx, dy, least] = [a.x - b.x || 0.1, a.y - b.y, a.radius + b.radius + 8];
        if (Math.abs(dx) >= least || Math.abs(dy) >= least) continue;
        const push = Math.max(0, least / Math.hypot(dx, dy) - 1) / 2;
        [a.x, a.y, b.x, b.y] = [a.x + dx * push, a.y + dy * push, b.x - dx * push, b.y - dy * push];
      }
    }
  }
  for (const { places, size, x, y, radius } of discs) {
    const hasSeed = places.some((place) => seeds[place]);
    for (const place of places) {
      [pose.x[place], pose.y[place], pose.radius[place]] = [x, y, radius];
      if (palette) setColour(place, hasSeed ? palette.inside : mix(palette.node, palette.inside, 0.25));
      if (size > 1 && !seeds[place]) pose.prominence[place] = 0;
    }
    if (size > 1) pose.notes.set(places[0], { text: String(size), within: true });
  }
}
