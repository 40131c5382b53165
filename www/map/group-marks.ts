// What is drawn over the map's groups: rings on a list's nodes, and the group that is pointed at.
import type { MapName } from "../engine/types";
import type { Frame } from "../scene/frame";
import { clamp, type Bounds } from "../scene/geometry";
import { groupColourOf } from "../scene/group-colours";
import type { Pen } from "../scene/pen";
import type { MapGroups, PointedGroup } from "./atlas";
import { boxOnScreen, pointOnScreen, pointsOnScreen } from "./projection";

const MOST_POINTED = 4000;
/** How much of the map is hidden while a group is pointed at. */
const VEIL = 0.72;
/** A group that fits in this would be lost on the map, so it gets a ring of this radius. */
const FINDER_RADIUS = 22;
const NAME_GAP = 14;
/** The zoom at which single nodes can be told apart. */
const NODES_PART_FROM = 0.07;
const FAR_RING_RADIUS = 7;
/** A stray is named only if no other ring lies this near above it. */
const ROOM = 26;

/** About that of a node on the painted map, and no less than can be seen. */
const dotRadiusIn = ({ projection: { zoom } }: Frame): number =>
  clamp(Math.min(14.4 * zoom, 6.3 * Math.sqrt(zoom)), 1.6, 22);
const isFarOut = ({ projection }: Frame): boolean => projection.zoom < NODES_PART_FROM;
const ringRadiusIn = (frame: Frame): number => (isFarOut(frame) ? FAR_RING_RADIUS : 1.25 * dotRadiusIn(frame) + 1.3);

/** Far out, one ring stands for all the listed nodes within it, or their ink would hide their group's colour. */
function ringsIn(frame: Frame, listed: Float32Array | undefined): number[][] {
  const spots = pointsOnScreen(frame, listed);
  if (!isFarOut(frame)) return spots;
  const rings: number[][] = [];
  for (const [x, y] of spots)
    if (!rings.some(([ringX, ringY]) => Math.hypot(ringX - x, ringY - y) < FAR_RING_RADIUS)) rings.push([x, y]);
  return rings;
}

/** Where most of the points lie. A few members of a group may be far from the rest. */
function coreOf(points: Float32Array): Bounds {
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => {
    const sorted = points.filter((_, at) => at % 2 === axis).toSorted();
    const quarter = Math.floor(sorted.length / 4);
    const [low, high] = [sorted[quarter], sorted[sorted.length - 1 - quarter]];
    const reach = 1.5 * (high - low);
    const near = sorted.filter((value) => value >= low - reach && value <= high + reach);
    return [near[0], near[near.length - 1]];
  });
  return { left, top, right, bottom };
}

function drawPointed(pen: Pen, frame: Frame, { points, colour }: PointedGroup): void {
  const { palette, width, height } = frame;
  const ink = { colour: groupColourOf(colour, palette) };
  pen.fill([[0, 0, width, 0, width, height, 0, height]], { colour: palette.background, opacity: VEIL });
  const radius = dotRadiusIn(frame);
  for (const [x, y] of pointsOnScreen(frame, points.subarray(0, 2 * MOST_POINTED))) pen.disc(x, y, radius, ink);
  const box = boxOnScreen(frame, coreOf(points));
  const [x, y] = middleOf(box);
  if (isLost(box)) pen.disc(x, y, FINDER_RADIUS, undefined, { ...ink, width: 2 });
}

const middleOf = ({ left, top, right, bottom }: Bounds): number[] => [(left + right) / 2, (top + bottom) / 2];
const isLost = ({ left, top, right, bottom }: Bounds): boolean =>
  Math.hypot(right - left, bottom - top) < 1.6 * FINDER_RADIUS;

export function drawGroupMarks(pen: Pen, frame: Frame, { listed, pointed }: MapGroups): void {
  if (pointed) drawPointed(pen, frame, pointed);
  const ring = { colour: frame.palette.text, opacity: pointed ? 0.45 : 1, width: ringRadiusIn(frame) > 4 ? 1.4 : 1.1 };
  for (const [x, y] of ringsIn(frame, listed)) pen.disc(x, y, ringRadiusIn(frame), undefined, ring);
}

/** The painting's names and then the strays', or only that of the group that is pointed at. */
export function namesWith(frame: Frame, { listed, strays = [], pointed }: MapGroups, painted: MapName[]): MapName[] {
  if (!pointed) {
    const rings = pointsOnScreen(frame, listed);
    const hasRoom = ({ x, y }: { x: number; y: number }): boolean => {
      const [ownX, ownY] = pointOnScreen(frame, [x, y]);
      return !rings.some(
        ([otherX, otherY]) => Math.abs(otherX - ownX) < ROOM && otherY < ownY - 1 && ownY - otherY < ROOM,
      );
    };
    // Close in, the painting names the nodes itself.
    const isNamed = (text: string): boolean => painted.some((name) => name.radius > 0 && name.text === text);
    const named = strays.filter((stray) => hasRoom(stray) && !isNamed(stray.text));
    return [...painted, ...named.map((stray) => ({ ...stray, radius: ringRadiusIn(frame) + 1, colour: null }))];
  }
  const { zoom } = frame.projection;
  const bounds = coreOf(pointed.points);
  const [x, middle] = middleOf(bounds);
  const top = isLost(boxOnScreen(frame, bounds)) ? middle - FINDER_RADIUS / zoom : bounds.top;
  return [{ text: pointed.name, x, y: top - NAME_GAP / zoom, radius: 0, colour: pointed.colour }];
}
