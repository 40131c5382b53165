// A figure for print, at a size in millimetres. Every label is one piece of text, and none overlaps another.
import { mix } from "../../scene/colour";
import { clamp } from "../../scene/geometry";
import { CanvasPen, type Line, type Pen } from "../../scene/pen";
import { edgeHeftsOf, TIE } from "../../scene/picture";
import { SvgPen } from "../../scene/svg-pen";
import { paintPng } from "../view-image";
import type { Box } from "./boxes";
import { legendOf } from "./legend";
import type { Paper } from "./paper";
import { CLEARANCE, MARK_RADIUS, MARK_WIDTH, MOST_MARKS, place, type Placed, type PlacedPatch } from "./placing";
import { withResolution } from "./png";
import { colourOf, drawMark, letteringOf, PALETTE } from "./style";
import { hasArrows, type Part, type Subject } from "./subject";

const POINTS_IN_AN_INCH = 72;
const POINTS_IN_A_MM = POINTS_IN_AN_INCH / 25.4;
const MARGIN = 4;
const DOTS_IN_AN_INCH = 600;
/** Browsers make no larger canvas. */
const MOST_PIXELS = 100e6;
const DIRECTIONS = 120;
/** So that a title in a pale colour can be read. */
const TITLE_DARKENING = 0.4;
/** In points, from light edges to heavy ones. */
const EDGE_WIDTHS = [0.25, 0.35, 0.6];
const INNER_EDGE_STRENGTH = { atOneEdgeANode: 0.8, least: 0.2, most: 0.5 };
const OUTER_EDGE_STRENGTH = { atOneEdgeANode: 0.45, least: 0.15, most: 0.45 };

export interface PrintFigure {
  /** In points. */
  width: number;
  height: number;
  paint(pen: Pen): void;
}

/** The middle of a node's mark, counted from the one that edges meet. */
function markOf({ x, y, width, side, scale, label }: Placed, size: number, mark = 0): [number, number] {
  const inset = (label === undefined ? 0 : CLEARANCE) + (mark + 0.5) * MARK_WIDTH * scale;
  return [x + side * (inset * size - width / 2), y];
}

/** A convex outline with round corners: in each direction, the point that lies furthest out. */
function hullOf(boxes: Box[], size: number): number[] {
  return Array.from({ length: DIRECTIONS }, (_, stop) => {
    const [across, down] = [Math.cos, Math.sin].map((wave) => wave((2 * Math.PI * (stop + 0.5)) / DIRECTIONS));
    const points = boxes.map(({ x, y, width, height }) => {
      const reach = height / 2 + 0.55 * size;
      return [x + (Math.sign(across) * Math.max(0, width - height - size)) / 2 + across * reach, y + down * reach];
    });
    const extent = ([x, y]: number[]): number => x * across + y * down;
    return points.reduce((furthest, point) => (extent(point) > extent(furthest) ? point : furthest));
  }).flat();
}

function drawOutline(pen: Pen, { boxes, title }: PlacedPatch, size: number): void {
  if (!title) return;
  const { part } = title;
  const ring = hullOf([...boxes, title], size);
  const colour = colourOf(part);
  // It also veils the edges from other groups.
  pen.fill([ring], { colour: mix(PALETTE.background, colour, part.isWeak ? 0 : 0.12), opacity: 0.6 });
  pen.stroke([ring], {
    colour,
    opacity: part.isWeak ? 0.9 : 0.5,
    width: 0.5,
    closed: true,
    dash: part.isWeak ? [2, 2] : undefined,
  });
}

function drawTitle(pen: Pen, { title }: PlacedPatch, size: number): void {
  if (!title) return;
  const colour = mix(colourOf(title.part), PALETTE.text, TITLE_DARKENING);
  pen.text(title.text, title.x, title.y, { ...letteringOf(size, true), colour, align: "middle" });
}

function arrowhead([fromX, fromY]: number[], [toX, toY]: number[], size: number): number[] {
  const angle = Math.atan2(fromY - toY, fromX - toX);
  const corner = (reach: number, turn: number): number[] => [
    toX + reach * size * Math.cos(angle + turn),
    toY + reach * size * Math.sin(angle + turn),
  ];
  return [...corner(0.5, 0), ...corner(1, 0.17), ...corner(1, -0.17)];
}

interface Look {
  line: Line;
  paths: number[][];
  heads: number[][];
}

/** The group in which both ends of an edge stand, if there is one. */
function groupAround(ends: Placed[]): Part | undefined {
  const [part, other] = ends.map(({ dot }) => dot.parts[0]);
  return part === other && part.series !== undefined ? part : undefined;
}

/** By group. The more edges there are for each node, the fainter they are, so that the labels stay clear. */
function edgeStrengthsOf(edges: Uint32Array, boxes: Placed[]): Map<Part | undefined, number> {
  const counts = new Map<Part | undefined, number>();
  for (let end = 0; end < edges.length; end += 2) {
    const part = groupAround([boxes[edges[end]], boxes[edges[end + 1]]]);
    counts.set(part, (counts.get(part) ?? 0) + 1);
  }
  const strengthOf = (part: Part | undefined, count: number): number => {
    const nodes = part ? boxes.filter(({ dot }) => dot.parts[0] === part) : boxes;
    const { atOneEdgeANode, least, most } = part ? INNER_EDGE_STRENGTH : OUTER_EDGE_STRENGTH;
    return clamp(atOneEdgeANode / Math.sqrt(count / nodes.length), least, most);
  };
  return new Map([...counts].map(([part, count]) => [part, strengthOf(part, count)]));
}

/** Those inside groups, or the others. Edges of one look are one path, so that an editor can restyle them together. */
function drawEdges(pen: Pen, subject: Subject, boxes: Placed[], size: number, inside: boolean): void {
  const { drawing } = subject;
  const { edges, ties } = drawing;
  const hefts = edgeHeftsOf(drawing);
  const looks = new Map<string, Look>();
  const strengths = edgeStrengthsOf(edges, boxes);
  ties.forEach((tie, edge) => {
    const ends = [boxes[edges[2 * edge]], boxes[edges[2 * edge + 1]]];
    const part = groupAround(ends);
    if ((part !== undefined) !== inside) return;
    const heft = Math.round(2 * (hefts?.[edge] ?? 0.5));
    const key = `${part?.series} ${heft} ${tie & TIE.negative}`;
    const colour = mix(PALETTE.background, part ? colourOf(part) : PALETTE.node, strengths.get(part) ?? 0);
    const line = { colour, width: EDGE_WIDTHS[heft], dash: tie & TIE.negative ? [1.5, 1.5] : undefined };
    const look: Look = looks.get(key) ?? { paths: [], heads: [], line };
    looks.set(key, look);
    const [from, to] = ends.map((box) => markOf(box, size));
    look.paths.push([...from, ...to]);
    if (!hasArrows(subject)) return;
    if (tie & TIE.out) look.heads.push(arrowhead(from, to, size));
    if (tie & TIE.in) look.heads.push(arrowhead(to, from, size));
  });
  for (const { paths, heads, line } of looks.values()) {
    pen.stroke(paths, line);
    for (const head of heads) pen.fill([head], line);
  }
}

function drawNode(pen: Pen, box: Placed, size: number): void {
  const { dot, label, side, scale } = box;
  const parts = dot.parts.slice(0, MOST_MARKS);
  parts.forEach((part, mark) => drawMark(pen, part, ...markOf(box, size, mark), MARK_RADIUS * scale * size));
  if (label === undefined) return;
  const [x, y] = markOf(box, size, parts.length - 0.27);
  pen.text(label, x, y, { ...letteringOf(size, dot.isGiven), align: side > 0 ? "start" : "end" });
}

/** The figure or, if its labels do not fit, about how many times the area they would need. */
export function figureOn(subject: Subject, paper: Paper): PrintFigure | number {
  const { fontSize: size, labels } = paper;
  const [width, height] = [paper.width * POINTS_IN_A_MM, paper.height * POINTS_IN_A_MM];
  const legend = legendOf(subject, size, width - 2 * MARGIN);
  const legendTop = height - MARGIN - legend.height;
  const page = { left: MARGIN, top: MARGIN, right: width - MARGIN, bottom: legendTop - size / 2 };
  const patches = place(subject.patches, page, size, labels === "all");
  if (typeof patches === "number") return patches;
  const boxOf = new Map(patches.flatMap((patch) => patch.boxes).map((box) => [box.dot, box]));
  const boxes = subject.dots.flatMap((dot) => boxOf.get(dot) ?? []);
  const paint = (pen: Pen): void => {
    pen.fill([[0, 0, width, 0, width, height, 0, height]], { colour: PALETTE.background });
    drawEdges(pen, subject, boxes, size, false);
    for (const patch of patches) drawOutline(pen, patch, size);
    drawEdges(pen, subject, boxes, size, true);
    for (const box of boxes) drawNode(pen, box, size);
    for (const patch of patches) drawTitle(pen, patch, size);
    legend.paint(pen, MARGIN, legendTop);
  };
  return { width, height, paint };
}

/** `description` says how the figure was made. */
export function printAsSvg({ width, height, paint }: PrintFigure, description: string): Blob {
  const pen = new SvgPen();
  pen.describe(description);
  paint(pen);
  const [wide, high] = [width, height].map((side) => Number(side.toFixed(2)));
  return new Blob([pen.document(wide, high, "pt")], { type: "image/svg+xml" });
}

export async function printAsPng({ width, height, paint }: PrintFigure): Promise<Blob> {
  const scale = Math.min(DOTS_IN_AN_INCH / POINTS_IN_AN_INCH, Math.sqrt(MOST_PIXELS / (width * height)));
  const png = await paintPng(width, height, (context) => paint(new CanvasPen(context)), scale);
  return withResolution(png, scale * POINTS_IN_AN_INCH);
}
