// Labels that cover neither each other nor a prominent node. Each keeps its side from frame to frame if it can.
import { MOST_DISCS, SEED_RING_GAP } from "./draw-nodes";
import type { Frame } from "./frame";
import { clamp, segmentCrosses, type Bounds } from "./geometry";
import { textWidth, type Lettering, type Pen } from "./pen";

const LONGEST_LABEL = 26;
const AREA_PER_LABEL = 15_000;
/** Up to this many nodes, all get a label, and there is room to keep it off their edges. */
const FEW_NODES = 40;
/** Among dots no spot is clear, so only a few of the most prominent are named, over the others. */
const NAMED_AMONG_DOTS = 5;
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [1, 1],
  [-1, -1],
  [-1, 1],
];

export interface Label extends Bounds {
  text: string;
  lettering: Lettering;
}

export const overlaps = (a: Bounds, b: Bounds): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

export function shortened(label: string): string {
  const letters = Array.from(label.slice(0, 4 * LONGEST_LABEL));
  return letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : label;
}

/** For each of these nodes, the nodes to which a line is drawn from it. */
function partnersOf({ picture, pose }: Frame, nodes: number[]): Map<number, number[]> {
  const partners = new Map(nodes.map((place): [number, number[]] => [place, []]));
  picture.drawing.edges.forEach((place, end, ends) => {
    if (pose.edges[end >> 1] > 0.2) partners.get(place)?.push(ends[end ^ 1]);
  });
  for (const [layer, opacity] of pose.layers) {
    if (layer.style !== "model" || layer.isDense || opacity <= 0.5) continue;
    for (const endpoints of layer.nets) endpoints.forEach((endpoint) => partners.get(endpoint)?.push(...endpoints));
  }
  return partners;
}

/** The few that rank highest, without sorting all. */
function foremost(nodes: number[], count: number, rank: (place: number) => number): number[] {
  let best: number[] = [];
  let bar = 0;
  for (const place of nodes) {
    if (!(rank(place) > bar)) continue;
    best = [...best, place].toSorted((a, b) => rank(b) - rank(a)).slice(0, count);
    if (best.length === count) bar = rank(best[count - 1]);
  }
  return best;
}

/** `sides` remembers each label's last side, and is updated. */
export function placeLabels(frame: Frame, sides: Map<number, number>): Label[] {
  const { pose, palette, picture, seeds, excluded, x, y, radius, width, height } = frame;
  const within = (place: number): boolean =>
    pose.opacity[place] > 0.5 && x[place] > 0 && y[place] > 0 && x[place] < width && y[place] < height;
  const isSingledOut = (place: number): boolean =>
    seeds[place] > 0 || excluded[place] > 0 || place === frame.spotlitNode || pose.prominence[place] > 4;
  const prominenceOf = (place: number): number => (place === frame.spotlitNode ? 4 : pose.prominence[place]);
  const rank = (place: number): number => prominenceOf(place) + picture.radii[place] / 9;
  const shown: number[] = [];
  for (let place = 0; place < x.length; place++) if (within(place)) shown.push(place);
  const isAmongDots = picture.isLarge && shown.length > MOST_DISCS;
  const nodes = isAmongDots
    ? foremost(
        shown,
        NAMED_AMONG_DOTS,
        (place) => 10 * prominenceOf(place) + 1 - 1 / (1 + picture.drawing.degrees[place]),
      )
    : shown;
  const reach = (place: number): number => radius[place] + (isSingledOut(place) ? SEED_RING_GAP + 1 : 0);
  const discs = nodes.map((place) => ({
    place,
    left: x[place] - reach(place),
    right: x[place] + reach(place),
    top: y[place] - reach(place),
    bottom: y[place] + reach(place),
  }));
  const candidates = nodes.filter((place) => prominenceOf(place) > 0.8).toSorted((a, b) => rank(b) - rank(a));
  const fitting = clamp((width * height) / AREA_PER_LABEL, 8, nodes.length > 150 ? 26 : 46);
  const most =
    frame.mostLabels ?? (nodes.length <= FEW_NODES ? FEW_NODES : Math.min(fitting, pose.mostLabels ?? fitting));
  const size = width < 480 ? 11 : 12;
  const partners = shown.length <= FEW_NODES && !picture.isLarge ? partnersOf(frame, nodes) : undefined;

  const labels: Label[] = [];
  for (const place of candidates.slice(0, 2.5 * most)) {
    if (labels.length >= most) break;
    const note = pose.notes.get(place);
    const text = note && !note.within ? note.text : shortened(picture.drawing.labels[place]);
    const lettering: Lettering = {
      colour: prominenceOf(place) > 2.5 ? palette.text : palette.muted,
      opacity: clamp(5 * (prominenceOf(place) - 0.8), 0, 1),
      size: seeds[place] ? size + 1 : size,
      weight: isSingledOut(place) ? 700 : 500,
      family: palette.font,
      halo: palette.background,
    };
    const wide = textWidth(text, lettering) + 4;
    const high = size + 3;
    const boxAt = (side: number): Bounds => {
      const [dx, dy] = SIDES[side];
      const gap = (reach(place) + 2) * (dx && dy ? 0.72 : 1);
      const left = x[place] + dx * gap + ((dx - 1) * wide) / 2;
      const top = y[place] + dy * gap + ((dy - 1) * high) / 2;
      return { left, top, right: left + wide, bottom: top + high };
    };
    const isFree = (box: Bounds): boolean =>
      box.left >= 0 &&
      box.top >= 0 &&
      box.right <= width &&
      box.bottom <= height &&
      !labels.some((label) => overlaps(label, box));
    const isClear = (box: Bounds): boolean => !discs.some((disc) => disc.place !== place && overlaps(disc, box));
    const order = [...new Set([sides.get(place) ?? 0, ...SIDES.keys()])].filter((side) => isFree(boxAt(side)));
    const isUncrossed = (box: Bounds): boolean =>
      !partners?.get(place)?.some((other) => segmentCrosses(box, x[place], y[place], x[other], y[other]));
    const side =
      order.find((side) => isUncrossed(boxAt(side)) && isClear(boxAt(side))) ??
      (partners && order.find((side) => isClear(boxAt(side)))) ??
      (isSingledOut(place) ? order[0] : undefined);
    if (side === undefined) continue;
    sides.set(place, side);
    labels.push({ ...boxAt(side), text, lettering });
  }
  return labels;
}

export function drawLabels(pen: Pen, labels: Label[]): void {
  for (const { text, left, top, bottom, lettering } of labels)
    pen.text(text, left + 2, (top + bottom) / 2 + 0.5, lettering);
}
