// Gives each node of a printed figure a box that holds its marks and its label, and that overlaps no other.
import { lerp, padded, type Bounds } from "../../scene/geometry";
import { separate, settle, type Box } from "./boxes";
import { cellsFor } from "./cells";
import { letteringOf, roomFor, shortened } from "./style";
import type { Dot, Part, Patch } from "./subject";

/** In units of the font's size. */
export const MARK_RADIUS = 0.36;
export const MARK_WIDTH = 0.85;
/** On either side of a box, so that a label is nearer to its own mark than to another. */
export const CLEARANCE = 0.3;
const BARE_SCALE = 0.6;
const LINE = 1.25;
const TITLE_LINE = 1.6;
const LONGEST_LABEL = 34;
/** Around a group's boxes, for its outline and the gap to the next. */
const CELL_MARGIN = 1.1;
/** Boxes that would cover more of the page than this cannot be read as groups. */
const MOST_COVERED = 0.5;
/** A patch takes no more than this many times the area of its boxes, so that a small group stays together. */
const MOST_SPREAD = 9;
/** The same for one that has the page to itself. */
const MOST_SPREAD_ALONE = 36;
/** The share of its cell over which a patch spreads its boxes evenly, where they would cover less. */
const EVENLY_COVERED = 0.5;
/** In lines of text. Wider gaps would push the nodes into rows, where edges hide each other. */
const MOST_LEEWAY = 1.5;
/** How far crowded middles are evened out. */
const EVENNESS = 0.6;
/** Of the area, where the boxes do not fit and nothing says by how much. */
const LEAST_GROWTH = 1.1;
export const MOST_MARKS = 3;

export interface Placed extends Box {
  dot: Dot;
  label?: string;
  /** Of its marks: 1, or less without a label. */
  scale: number;
  /** 1 if the label follows the marks, and -1 if it comes before them. */
  side: number;
}

export interface Title extends Box {
  part: Part;
  text: string;
}

/** One with a title gets an outline. */
export interface PlacedPatch {
  boxes: Placed[];
  title?: Title;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const areaOf = (boxes: Box[]): number => sum(boxes.map(({ width, height }) => width * height));

function boxFor(dot: Dot, size: number, labelsAll: boolean, cell: Bounds): Placed {
  const lettering = letteringOf(size, dot.isGiven);
  const isLabelled = !dot.isOutside && (labelsAll || dot.isCentral || dot.isGiven);
  const label = isLabelled ? shortened(dot.label, lettering, LONGEST_LABEL * size) : undefined;
  const scale = isLabelled || dot.isOutside ? 1 : BARE_SCALE;
  const marks = Math.min(MOST_MARKS, dot.parts.length) * MARK_WIDTH * scale * size;
  const width = label === undefined ? marks : marks + roomFor(label, lettering) + (2 * CLEARANCE + 0.2) * size;
  const height = (isLabelled ? LINE : scale * MARK_WIDTH) * size;
  return { dot, label, scale, side: 1, x: 0, y: 0, width, height, cell, leeway: 0 };
}

/** How much wider and higher each box can be made, for all to cover this area. */
function leewayOf(boxes: Box[], area: number): number {
  const sides = sum(boxes.map(({ width, height }) => width + height));
  const spare = Math.max(0, area - areaOf(boxes));
  return (Math.sqrt(sides ** 2 + 4 * boxes.length * spare) - sides) / (2 * boxes.length);
}

/** Spreads a patch over an ellipse in its cell. Labels point outwards. */
function spread(boxes: Placed[], cell: Bounds, mostSpread: number): void {
  const [xs, ys] = (["x", "y"] as const).map((axis) => {
    const mean = sum(boxes.map(({ dot }) => dot[axis])) / boxes.length;
    const deviation = Math.sqrt(sum(boxes.map(({ dot }) => (dot[axis] - mean) ** 2)) / boxes.length);
    return boxes.map(({ dot }) => (dot[axis] - mean) / Math.max(deviation, 5));
  });
  const distances = xs.map((x, index) => Math.hypot(x, ys[index]));
  const outwards = [...distances.keys()].toSorted((a, b) => distances[a] - distances[b]);
  const furthest = Math.max(distances[outwards[outwards.length - 1]], 1e-9);
  const [wide, high] = [cell.right - cell.left, cell.bottom - cell.top];
  const shrinking = Math.min(1, Math.sqrt((mostSpread * areaOf(boxes)) / (wide * high)));
  const evenLeeway = leewayOf(boxes, EVENLY_COVERED * wide * high * shrinking ** 2);
  const leeway = Math.min(evenLeeway, MOST_LEEWAY * Math.max(...boxes.map(({ height }) => height)));
  outwards.forEach((index, rank) => {
    const box = boxes[index];
    const reach = shrinking * lerp(distances[index] / furthest, Math.sqrt((rank + 0.5) / boxes.length), EVENNESS);
    const angle = Math.atan2(ys[index], xs[index]);
    box.x = cell.left + wide / 2 + (reach * Math.cos(angle) * Math.max(0, wide - box.width)) / 2;
    box.y = cell.top + high / 2 + (reach * Math.sin(angle) * Math.max(0, high - box.height)) / 2;
    box.side = xs[index] < 0 ? -1 : 1;
    box.cell = cell;
    box.leeway = leeway;
  });
}

/** Over the patch's topmost box. */
function titleFor(part: Part, text: string, boxes: Placed[], size: number, cell: Bounds): Title {
  const top = Math.min(...boxes.map(({ y, height }) => y - height / 2));
  const x = sum(boxes.map((box) => box.x)) / boxes.length;
  const width = roomFor(text, letteringOf(size, true)) + size;
  return { part, text, x, y: top - (TITLE_LINE * size) / 2, width, height: LINE * size, cell, leeway: 0 };
}

/** The boxes of each patch or, if they do not fit, about how many times the area they would need. */
export function place(patches: Patch[], page: Bounds, size: number, labelsAll: boolean): PlacedPatch[] | number {
  const boxes = patches.map(({ dots }) => dots.map((dot) => boxFor(dot, size, labelsAll, page)));
  const titles = patches.map(({ dots }) => dots[0].parts[0].title);
  const titleAreas = titles.map((title) => (title ? TITLE_LINE * size * roomFor(title, letteringOf(size, true)) : 0));
  const area = Math.max(0, page.right - page.left) * Math.max(size, page.bottom - page.top);
  const need = (areaOf(boxes.flat()) + sum(titleAreas)) / (MOST_COVERED * area);
  if (need > 1 || page.bottom - page.top < 4 * size) return Math.max(need, LEAST_GROWTH);
  const claims = patches.map(({ x, y }, index) => {
    const widest = Math.max(...boxes[index].map(({ width }) => width));
    const side = Math.sqrt((areaOf(boxes[index]) + titleAreas[index]) / MOST_COVERED + widest ** 2 / 2);
    return { x, y, area: (side + 2 * CELL_MARGIN * size) ** 2 };
  });
  const cells = cellsFor(claims, page).map((cell) => {
    const margin = Math.min(CELL_MARGIN * size, (cell.right - cell.left) / 4, (cell.bottom - cell.top) / 4);
    return padded(cell, -margin);
  });
  cells.forEach((cell, index) => {
    const forTitle = titles[index] ? Math.min(TITLE_LINE * size, (cell.bottom - cell.top) / 2) : 0;
    spread(boxes[index], { ...cell, top: cell.top + forTitle }, patches.length > 1 ? MOST_SPREAD : MOST_SPREAD_ALONE);
  });
  if (!separate(boxes.flat(), page)) return LEAST_GROWTH;
  const placed = boxes.map((own, index): PlacedPatch => {
    const text = titles[index];
    return { boxes: own, title: text ? titleFor(own[0].dot.parts[0], text, own, size, cells[index]) : undefined };
  });
  const titleBoxes = placed.flatMap(({ title }) => title ?? []);
  return settle(titleBoxes, boxes.flat(), page) ? placed : LEAST_GROWTH;
}
