// Moves boxes apart until none overlaps another, each staying near where it was.
import { clamp, type Bounds } from "../../scene/geometry";

const ROUNDS = 120;
/** Of the way back to where it started, in the first round. The pull fades out half way. */
const PULL = 0.12;
/** So that a push leaves two boxes clearly apart. */
const SLACK = 0.05;

export interface Box {
  /** Of its middle. */
  x: number;
  y: number;
  width: number;
  height: number;
  /** Where it should lie. It leaves only if there is no room there. */
  cell: Bounds;
  /** The gap that it would like to keep from others. */
  leeway: number;
}

const between = (value: number, from: number, to: number, size: number): number =>
  to - from < size ? (from + to) / 2 : clamp(value, from + size / 2, to - size / 2);

function keepWithin(box: Box, { left, top, right, bottom }: Bounds): void {
  box.x = between(box.x, left, right, box.width);
  box.y = between(box.y, top, bottom, box.height);
}

/** Along the line between their middles. A push along an axis would line nodes up, and hide the edges between them. */
function pushApart(upper: Box, lower: Box): void {
  const gap = Math.min(upper.leeway, lower.leeway) + SLACK;
  const [across, down] = [lower.x - upper.x, lower.y - upper.y || SLACK];
  // They touch where this is 1.
  const distance = Math.max(
    Math.abs(across) / ((upper.width + lower.width) / 2 + gap),
    Math.abs(down) / ((upper.height + lower.height) / 2 + gap),
  );
  if (distance >= 1) return;
  const stretch = Math.min(1 / distance - 1, upper.height / Math.hypot(across, down));
  // A label among bare marks would otherwise be pushed out to the rim.
  const share = lower.width / (upper.width + lower.width);
  upper.x -= share * stretch * across;
  upper.y -= share * stretch * down;
  lower.x += (1 - share) * stretch * across;
  lower.y += (1 - share) * stretch * down;
}

function relax(boxes: Box[], page: Bounds): void {
  const homes = boxes.map(({ x, y }) => ({ x, y }));
  const tallest = boxes.reduce((most, { height, leeway }) => Math.max(most, height + leeway), 0);
  for (let round = 0; round < ROUNDS; round++) {
    const pull = PULL * Math.max(0, 1 - (2 * round) / ROUNDS);
    boxes.forEach((box, index) => {
      box.x += pull * (homes[index].x - box.x);
      box.y += pull * (homes[index].y - box.y);
    });
    const sorted = boxes.toSorted((a, b) => a.y - b.y);
    sorted.forEach((upper, index) => {
      for (let next = index + 1; sorted[next]?.y - upper.y < tallest + SLACK; next++) pushApart(upper, sorted[next]);
    });
    for (const box of boxes) [box.cell, page].forEach((bounds) => keepWithin(box, bounds));
  }
}

/** The boxes that have their final place, by bands of the page. */
class Taken {
  private readonly bands = new Map<number, Box[]>();

  constructor(private readonly bandHeight: number) {}

  add(box: Box): void {
    const band = Math.floor(box.y / this.bandHeight);
    this.bands.set(band, [...(this.bands.get(band) ?? []), box]);
  }

  meets({ x, y, width, height }: Box): boolean {
    const overlaps = (other: Box): boolean =>
      2 * Math.abs(other.x - x) < other.width + width && 2 * Math.abs(other.y - y) < other.height + height;
    const band = Math.floor(y / this.bandHeight);
    return [band - 1, band, band + 1].some((near) => this.bands.get(near)?.some(overlaps));
  }
}

/** Moves the box to the nearest free place within the bounds, if there is one. */
function findRoom(box: Box, taken: Taken, bounds: Bounds): boolean {
  const [wide, high] = [bounds.right - bounds.left, bounds.bottom - bounds.top];
  if (box.width > wide || box.height > high) return false;
  const step = box.height / 2;
  for (let reach = 0; reach < Math.hypot(wide, high); reach += step) {
    const stops = Math.max(1, Math.ceil((2 * Math.PI * reach) / step));
    for (let stop = 0; stop < stops; stop++) {
      const angle = (2 * Math.PI * stop) / stops;
      const moved = { ...box, x: box.x + reach * Math.cos(angle), y: box.y + reach * Math.sin(angle) };
      keepWithin(moved, bounds);
      if (taken.meets(moved)) continue;
      Object.assign(box, moved);
      return true;
    }
  }
  return false;
}

/** Whether all of them found room among those that stay. Only then are they sure not to overlap. */
export function settle(boxes: Box[], staying: Box[], page: Bounds): boolean {
  const taken = new Taken([...boxes, ...staying].reduce((most, { height }) => Math.max(most, height), 0));
  for (const box of staying) taken.add(box);
  return boxes
    .toSorted((a, b) => b.width - a.width)
    .every((box) => {
      const hasRoom = findRoom(box, taken, box.cell) || findRoom(box, taken, page);
      taken.add(box);
      return hasRoom;
    });
}

/** Whether all of them found room on the page. */
export function separate(boxes: Box[], page: Bounds): boolean {
  relax(boxes, page);
  return settle(boxes, [], page);
}
