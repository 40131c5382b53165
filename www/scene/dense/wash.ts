// Dense layers and edges as one wash of colour, in which every instance has the same ink, or ink by its weight.
import { densityOf, type Frame } from "../frame";
import { lerp } from "../geometry";
import type { Layer } from "../layer";
import type { Pen } from "../pen";
import { Bitmaps, detailOf } from "./bitmap";
import { develop } from "./develop";
import { Field } from "./field";
import { strandsOf } from "./strands";

const INSIDE = 0;
const CUT = 1;
const OUTSIDE = 2;
const GREY = 3;

/** Rows of the grid that one frame may ink. Past that, a fair share of the shapes stands for all. */
const MOST_ROWS = 330_000;
/** What a shape costs besides its rows. */
const ROWS_PER_SHAPE = 6;
const SHARE_COSTED = 1 / 12;
const MORE_WHEN_SAVED = 10;
/** While edges give way to a density, both must be drawn, and one edge in this many will do. */
const FADING_STRIDE = 4;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
/** What is left of the others' ink while one term of the formula is pointed at. */
const UNLIT = 0.04;
/** A cut fainter than this is helped by strands. */
const FAINT_CUT = 0.04;
/** How bold a model's nets outside the cluster are, beside plain edges. */
const UNTOUCHED = 0.55;

const bitmaps = new Bitmaps<{ paths: number[][]; opacity: number } | undefined>(
  (frame) => 130_000 * detailOf(frame, 6),
);

/** Where the shapes of a frame go: first a few of them to have their cost estimated, and then a fair share to be inked. */
class Brush {
  /** Rows of the grid, for all the shapes met. */
  cost = 0;
  /** Of the shapes, which are the same ones in every frame. */
  share = SHARE_COSTED;
  isDry = true;

  constructor(
    private readonly frame: Frame,
    private readonly field: Field,
    private readonly scale: number,
  ) {}

  /** From 0 to 1. A shape that is about to be dropped fades, so that a moving picture does not flicker. */
  presenceOf(shape: number): number {
    const lot = shape * GOLDEN_RATIO;
    return Math.min(1, 4 * (1 - (lot - Math.floor(lot)) / this.share));
  }

  add(endpoints: Uint32Array, start: number, end: number, channel: number, ink: number): void {
    if (!(ink > 0)) return;
    const { field, scale } = this;
    const { x, y, width, height } = this.frame;
    let left = Infinity;
    let right = -Infinity;
    let top = Infinity;
    let bottom = -Infinity;
    for (let at = start; at < end; at++) {
      const place = endpoints[at];
      if (x[place] < left) left = x[place];
      if (x[place] > right) right = x[place];
      if (y[place] < top) top = y[place];
      if (y[place] > bottom) bottom = y[place];
    }
    if (right < 0 || bottom < 0 || left > width || top > height) return;
    const size = end - start;
    this.cost += (field.costOf(top * scale, bottom * scale) + ROWS_PER_SHAPE) * Math.max(1, size - 2);
    if (this.isDry) return;
    const ax = x[endpoints[start]] * scale;
    const ay = y[endpoints[start]] * scale;
    if (size <= 2) field.line(ax, ay, x[endpoints[end - 1]] * scale, y[endpoints[end - 1]] * scale, channel, ink);
    for (let at = start + 2; at < end; at++) {
      const b = endpoints[at - 1];
      const c = endpoints[at];
      field.triangle(ax, ay, x[b] * scale, y[b] * scale, x[c] * scale, y[c] * scale, channel, ink / (size - 2));
    }
  }
}

/** Each net goes to the channel for where its endpoints are. A layer has one unit of ink in all. */
function inkNets(brush: Brush, { pose, term }: Frame, { flat, inks, totalInk, style }: Layer, opacity: number): void {
  const { ends, endpoints } = flat;
  const { inside, ball, split } = pose;

  const isMark = style !== "motif" && style !== "model";
  const markChannel = style === "accepted" || style === "flowing" ? INSIDE : CUT;
  const insideLit = term === "cut" || term === "outside" ? UNLIT : 1;
  for (let net = 0, start = 0; net < ends.length; start = ends[net++]) {
    const presence = brush.presenceOf(net);
    if (presence <= 0) continue;
    const end = ends[net];
    const ink = (presence * opacity * inks[net]) / totalInk;
    if (isMark) {
      brush.add(endpoints, start, end, markChannel, ink);
      continue;
    }
    let allIn = 1;
    let anyIn = 0;
    let allBall = 1;
    let anyBall = 0;
    for (let at = start; at < end; at++) {
      const place = endpoints[at];
      if (inside[place] < allIn) allIn = inside[place];
      if (inside[place] > anyIn) anyIn = inside[place];
      if (ball[place] < allBall) allBall = ball[place];
      if (ball[place] > anyBall) anyBall = ball[place];
    }
    const untouched = 1 - anyIn;
    brush.add(endpoints, start, end, INSIDE, ink * lerp(allBall, allIn * insideLit, split));
    brush.add(endpoints, start, end, CUT, ink * (anyIn - allIn) * split);
    brush.add(endpoints, start, end, OUTSIDE, ink * lerp(anyBall - allBall, term === "outside" ? untouched : 0, split));
    if (style === "model" && !term) brush.add(endpoints, start, end, GREY, ink * untouched * split);
  }
}

/** Returns how far the most visible is on show. */
function inkEdges(brush: Brush, { pose, picture }: Frame, stride: number): number {
  const { edges } = picture.drawing;
  let boldest = 0;
  for (let edge = 0; edge < pose.edges.length; edge += stride) {
    const presence = brush.presenceOf(edge);
    if (presence <= 0) continue;
    const shown = pose.edges[edge] * Math.min(pose.opacity[edges[2 * edge]], pose.opacity[edges[2 * edge + 1]]);
    if (shown > boldest) boldest = shown;
    const heft = picture.hefts ? 0.1 + picture.hefts[edge] : 1;
    brush.add(edges, 2 * edge, 2 * edge + 2, GREY, presence * shown * shown * heft);
  }
  return boldest;
}

/** The frame's dense layers and, if asked and not hidden by those, its edges. */
export function drawWash(pen: Pen, frame: Frame, withEdges: boolean): void {
  const layers = [...frame.pose.layers].filter(([layer, opacity]) => layer.isDense && opacity > 0.01);
  if (frame.isBare || (layers.length === 0 && !withEdges)) return;
  const strands = bitmaps.draw(pen, frame, (pixels) => {
    const field = new Field(pixels.columns, pixels.rows);
    const brush = new Brush(frame, field, pixels.scale);
    const strength = densityOf(frame);
    /** Returns the strength of the grey. */
    const inkAll = (): number => {
      for (const [layer, opacity] of layers) inkNets(brush, frame, layer, opacity);
      if (!withEdges || strength >= 0.9) return UNTOUCHED * strength * frame.pose.split;
      return inkEdges(brush, frame, strength > 0 ? FADING_STRIDE : 1) * (1 - strength);
    };
    inkAll();
    brush.share = (MOST_ROWS * detailOf(frame, MORE_WHEN_SAVED) * SHARE_COSTED) / brush.cost;
    brush.isDry = false;
    const greyStrength = inkAll();
    if (brush.cost === 0) return undefined;
    const { inside, cut, outside, edge } = frame.palette;
    const cutOpacity = develop(field, pixels.values, [inside, cut, outside, edge], strength, greyStrength);
    const boldest = layers.find(([, opacity]) => opacity > 0.5);
    const need = Math.min(1, 2 * (1 - cutOpacity / FAINT_CUT)) * frame.pose.parted;
    if (!boldest || !(need > 0)) return undefined;
    return { paths: strandsOf(frame, boldest[0]), opacity: 0.4 * need * (2 * boldest[1] - 1) };
  });
  if (strands)
    pen.stroke(strands.paths, { colour: frame.palette.cut, opacity: strands.opacity, width: frame.hairline });
}
