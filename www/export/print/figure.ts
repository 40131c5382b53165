// A figure for print, at a size in millimetres. Every label is one piece of text, and none overlaps another.
import { MotifscopeError } from "../../engine/error";
import { counted } from "../../format";
import { mix } from "../../scene/colour";
import { CanvasPen, type Line, type Pen } from "../../scene/pen";
import { edgeHeftsOf, TIE } from "../../scene/picture";
import { SvgPen } from "../../scene/svg-pen";
import { paintPng } from "../view-image";
import { legendOf } from "./legend";
import { CLEARANCE, MARK_RADIUS, MARK_WIDTH, MOST_MARKS, place, type Placed } from "./placing";
import { colourOf, drawMark, letteringOf, PALETTE } from "./style";
import type { Subject } from "./subject";

const POINTS_IN_A_MM = 72 / 25.4;
const MARGIN = 4;
const DOTS_IN_AN_INCH = 600;
/** Browsers make no larger canvas. */
const MOST_PIXELS = 100e6;
const MOST_ARROWS = 600;
const DIRECTIONS = 120;

export const SIDES = { least: 40, most: 1200 };
export const FONT_SIZES = { least: 4, most: 36 };
export const LABELS = ["all", "central"] as const;

export interface Paper {
  /** In millimetres. */
  width: number;
  height: number;
  /** In points. */
  fontSize: number;
  labels: (typeof LABELS)[number];
}

/** Two columns of a journal. */
export const USUAL_PAPER: Paper = { width: 180, height: 130, fontSize: 7, labels: "all" };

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
function hullOf(boxes: Placed[], size: number): number[] {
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

function drawOutline(pen: Pen, boxes: Placed[], size: number): void {
  const inside = boxes.filter(({ dot }) => !dot.isOutside);
  const [part] = inside[0]?.dot.parts ?? [];
  // An outline around a lone cluster would take in the nodes beside it.
  if (part?.series === undefined || inside.length < boxes.length) return;
  const ring = hullOf(inside, size);
  const colour = colourOf(part);
  // It also veils the edges from other groups.
  pen.fill([ring], { colour: mix(PALETTE.background, colour, part.isWeak ? 0 : 0.12), opacity: 0.6 });
  pen.stroke([ring], { colour, opacity: 0.5, width: 0.5, closed: true, dash: part.isWeak ? [2, 2] : undefined });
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

/** Those inside groups, or the others. Edges of one look are one path, so that an editor can restyle them together. */
function drawEdges(pen: Pen, { drawing, isDirected }: Subject, boxes: Placed[], size: number, inside: boolean): void {
  const { edges, ties } = drawing;
  const hefts = edgeHeftsOf(drawing);
  const looks = new Map<string, Look>();
  // The more edges there are for each node, the fainter they are, so that the labels stay clear.
  const strength = Math.min(0.5, Math.max(0.2, 0.85 / Math.sqrt(ties.length / boxes.length)));
  ties.forEach((tie, edge) => {
    const ends = [boxes[edges[2 * edge]], boxes[edges[2 * edge + 1]]];
    const [part, other] = ends.map(({ dot }) => dot.parts[0]);
    const isInside = part === other && part.series !== undefined;
    if (isInside !== inside) return;
    const heft = Math.round(2 * (hefts?.[edge] ?? 0.5));
    const key = `${isInside ? part.series : ""} ${heft} ${tie & TIE.negative}`;
    const colour = mix(PALETTE.background, isInside ? colourOf(part) : PALETTE.node, strength);
    const line = { colour, width: [0.25, 0.4, 0.8][heft], dash: tie & TIE.negative ? [1.5, 1.5] : undefined };
    const look: Look = looks.get(key) ?? { paths: [], heads: [], line };
    looks.set(key, look);
    const [from, to] = ends.map((box) => markOf(box, size));
    look.paths.push([...from, ...to]);
    if (!isDirected || ties.length > MOST_ARROWS) return;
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

function checkPaper({ width, height, fontSize }: Paper): void {
  const isWithin = (value: number, { least, most }: typeof SIDES): boolean => value >= least && value <= most;
  if (!isWithin(width, SIDES) || !isWithin(height, SIDES))
    throw new MotifscopeError("bad-option", `Each side of a figure can be ${SIDES.least} to ${SIDES.most} mm long.`);
  if (!isWithin(fontSize, FONT_SIZES))
    throw new MotifscopeError("bad-option", `The text can be ${FONT_SIZES.least} to ${FONT_SIZES.most} points high.`);
}

/** Throws `too-large` if the labels do not fit, rather than leave some out. */
export function printFigure(subject: Subject, paper: Paper): PrintFigure {
  checkPaper(paper);
  const { fontSize: size, labels } = paper;
  const [width, height] = [paper.width * POINTS_IN_A_MM, paper.height * POINTS_IN_A_MM];
  const legend = legendOf(subject, size, width - 2 * MARGIN);
  const legendTop = height - MARGIN - legend.height;
  const page = { left: MARGIN, top: MARGIN, right: width - MARGIN, bottom: legendTop - size / 2 };
  const patches = place(subject.patches, page, size, labels === "all");
  if (typeof patches === "number") {
    const [wide, high] = [paper.width, paper.height].map((side) => 10 * Math.ceil((side * Math.sqrt(patches)) / 10));
    const ways = [
      Math.max(wide, high) <= SIDES.most && `about ${wide} × ${high} mm`,
      "smaller text",
      subject.patches.length > 1 && "fewer groups",
      labels === "all" && "labels for the central members only",
    ].filter((way) => way !== false);
    const remedy = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(ways);
    const nodes = counted(subject.dots.length, "node");
    throw new MotifscopeError("too-large", `The figure's ${nodes} would overlap at this size. Try ${remedy}.`);
  }
  const boxOf = new Map(patches.flat().map((box) => [box.dot, box]));
  const boxes = subject.dots.flatMap((dot) => boxOf.get(dot) ?? []);
  const paint = (pen: Pen): void => {
    pen.fill([[0, 0, width, 0, width, height, 0, height]], { colour: PALETTE.background });
    drawEdges(pen, subject, boxes, size, false);
    for (const patch of patches) drawOutline(pen, patch, size);
    drawEdges(pen, subject, boxes, size, true);
    for (const box of boxes) drawNode(pen, box, size);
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

export function printAsPng({ width, height, paint }: PrintFigure): Promise<Blob> {
  const scale = Math.min(DOTS_IN_AN_INCH / 72, Math.sqrt(MOST_PIXELS / (width * height)));
  return paintPng(width, height, (context) => paint(new CanvasPen(context)), scale);
}
