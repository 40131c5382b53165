// How a pose changes when it shows the model: the outside merges into t, and coarse levels merge further.
import { mix, type Colour, type Palette } from "./colour";
import { boundsOf, boundsOfBulk, clamp, NOWHERE } from "./geometry";
import { placesIn } from "./picture";
import type { Pose, Setting } from "./pose-types";
import type { Grouping } from "./tableaux";

const T_RADIUS = 17;
/** More groups than this are small, and neither numbered nor kept off each other. */
const MOST_GROUPS_KEPT_APART = 400;
/** In a large picture, the radius of a group of one. It grows as the root of the size. */
const RADIUS_PER_NODE = 7;

interface Disc {
  x: number;
  y: number;
  radius: number;
  /** The first of its drawn nodes, and their number. */
  first: number;
  drawn: number;
  hasSeed: boolean;
}

function hide(pose: Pose, place: number): void {
  pose.opacity[place] = 0;
  pose.prominence[place] = 0;
}

function pushApart(discs: Disc[]): void {
  for (let pass = 0; pass < 12; pass++) {
    for (let first = 0; first < discs.length; first++) {
      for (let second = 0; second < first; second++) {
        const a = discs[first];
        const b = discs[second];
        // Discs on one spot need some direction to part in.
        const dx = a.x - b.x || 0.1;
        const dy = a.y - b.y;
        const least = a.radius + b.radius + 8;
        if (Math.abs(dx) >= least || Math.abs(dy) >= least) continue;
        const push = Math.max(0, least / Math.hypot(dx, dy) - 1) / 2;
        a.x += dx * push;
        a.y += dy * push;
        b.x -= dx * push;
        b.y -= dy * push;
      }
    }
  }
}

/** Slides everything outside the ball into t, which stands beside the ball: with the outside, or else where most of them are. */
export function contract(pose: Pose, hasT: boolean, { outwards, isOnMap }: Setting): void {
  const t = pose.x.length - 1;
  const { parting } = pose;
  const ball = parting?.bounds ?? (isOnMap ? boundsOfBulk : boundsOf)(placesIn(pose.ball), pose.x, pose.y) ?? NOWHERE;
  const outside = placesIn(pose.opacity).filter((place) => !pose.ball[place]);
  const offCentre = outside.reduce((sum, place) => sum + pose.x[place] - (ball.left + ball.right) / 2, 0);
  const gap = Math.max(90, (ball.right - ball.left) * (parting ? 0.1 : 0.22));
  pose.x[t] = (outwards?.() ?? offCentre) < 0 ? ball.left - gap : ball.right + gap;
  pose.y[t] = (ball.top + ball.bottom) / 2;
  pose.radius[t] = hasT ? Math.max(T_RADIUS, gap / (parting ? 5 : 9)) : 0;
  pose.opacity[t] = Number(hasT);
  for (const place of outside) {
    if (hasT) {
      pose.x[place] = pose.x[t];
      pose.y[place] = pose.y[t];
    }
    hide(pose, place);
  }
  if (hasT) pose.notes.set(t, { text: "t", within: true });
}

/** Gathers each group at its middle, as one disc by its size, and keeps the discs off each other. */
export function coarsen(
  pose: Pose,
  { groupOf, sizes }: Grouping,
  { seeds, picture: { isLarge } }: Setting,
  setColour: (place: number, colour: Colour) => void,
  palette?: Palette,
): void {
  const t = pose.x.length - 1;
  const ball = boundsOf(placesIn(pose.ball), pose.x, pose.y) ?? NOWHERE;
  const largest = sizes.reduce((most, size) => Math.max(most, size), 1);
  const room = clamp(Math.hypot(ball.right - ball.left, ball.bottom - ball.top) / 26, 16, 60);
  const mostGrowth = Math.min(room - 6, 7 * Math.sqrt(largest - 1) * 0.75);
  const radiusOf = (size: number): number =>
    isLarge
      ? RADIUS_PER_NODE * Math.sqrt(size)
      : 6 + mostGrowth * Math.sqrt(Math.max(0, size - 1) / Math.max(1, largest - 1));

  const discs: Disc[] = [];
  const discOf = new Int32Array(sizes.length).fill(-1);
  for (let place = 0; place < t; place++) {
    const group = groupOf[place];
    if (group < 0) continue;
    if (discOf[group] < 0) {
      discOf[group] = discs.length;
      discs.push({ x: 0, y: 0, radius: radiusOf(sizes[group]), first: place, drawn: 0, hasSeed: false });
    }
    const disc = discs[discOf[group]];
    disc.drawn++;
    disc.x += (pose.x[place] - disc.x) / disc.drawn;
    disc.y += (pose.y[place] - disc.y) / disc.drawn;
    disc.hasSeed ||= seeds[place] > 0;
  }
  const areFew = discs.length <= MOST_GROUPS_KEPT_APART;
  if (areFew) pushApart(discs);

  const unseeded = palette && mix(palette.node, palette.inside, 0.25);
  for (let place = 0; place < t; place++) {
    if (groupOf[place] < 0) {
      hide(pose, place);
      continue;
    }
    const { x, y, radius, first, hasSeed } = discs[discOf[groupOf[place]]];
    const size = sizes[groupOf[place]];
    pose.x[place] = x;
    pose.y[place] = y;
    // Thousands of discs growing on top of each other would take too long to draw.
    if (isLarge && place !== first && !seeds[place]) hide(pose, place);
    else pose.radius[place] = radius;
    if (palette && unseeded) setColour(place, hasSeed ? palette.inside : unseeded);
    if ((size > 1 || isLarge) && !seeds[place]) pose.prominence[place] = 0;
    if (size > 1 && place === first && areFew) pose.notes.set(place, { text: String(size), within: true });
  }
}
