// The canvases on show, as one PNG or SVG, drawn again by the code that drew them.
import { SERIES_COUNT, type Colour, type Palette } from "../scene/colour";
import { draw } from "../scene/draw";
import type { Frame } from "../scene/frame";
import { dashOf, markerRing } from "../scene/markers";
import { CanvasPen, textWidth, type Pen } from "../scene/pen";
import { SvgPen } from "../scene/svg-pen";
import { listedOf, type Legend } from "../state/colouring";

const PNG_SCALE = 3;
const MOST_LEGEND_ENTRIES = 12;
const LEGEND_ROW = 24;

export interface LegendEntry {
  name: string;
  series: number;
  dashed: boolean;
  /** Instead of the series' own. */
  colour?: (palette: Palette) => Colour;
}

/** A canvas as it is at one moment. */
export interface Shot {
  frame: Frame;
  /** Where it is on the screen. */
  box: { left: number; top: number };
  labelSides: Map<number, number>;
}

export interface Visible {
  shots: Shot[];
  /** A comparison's entries, or an attribute's legend. */
  legend?: LegendEntry[] | Legend;
}

/** The entries of an attribute's legend that have a colour of their own. */
function entriesOf(legend: Legend | undefined): LegendEntry[] {
  return (legend ? listedOf(legend, MOST_LEGEND_ENTRIES) : []).flatMap(({ label, style }) =>
    typeof style === "object" && "series" in style ? [{ name: label, series: style.series, dashed: false }] : [],
  );
}

interface Sheet {
  width: number;
  height: number;
  parts: { x: number; y: number; width: number; height: number; paint(pen: Pen): void }[];
}

function legendPart(legend: LegendEntry[], palette: Palette, y: number, width: number): Sheet["parts"][number] {
  const lettering = { colour: palette.text, size: 13, weight: 500, family: palette.font };
  let x = 16;
  let row = 0;
  const placed = legend.map((entry) => {
    const wide = textWidth(entry.name, lettering) + (entry.dashed ? 70 : 38);
    if (x > 16 && x + wide > width) {
      x = 16;
      row += 1;
    }
    const start = x;
    x += wide;
    return { ...entry, x: start, y: (row + 0.5) * LEGEND_ROW };
  });
  const paint = (pen: Pen): void =>
    placed.forEach(({ name, series, dashed, colour: own, x, y }) => {
      const colour = own?.(palette) ?? palette.series[series % SERIES_COUNT];
      pen.fill([markerRing(series, x + 6, y, 4.6)], { colour });
      if (dashed) pen.stroke([[x + 16, y, x + 44, y]], { colour, width: 2, dash: dashOf(series) });
      pen.text(name, x + (dashed ? 50 : 18), y, lettering);
    });
  return { x: 0, y, width, height: legend.length > 0 ? (row + 1.3) * LEGEND_ROW : 0, paint };
}

function sheetOf({ shots, legend }: Visible): Sheet {
  const boxes = shots.map(({ box }) => box);
  const left = Math.min(...boxes.map((box) => box.left));
  const top = Math.min(...boxes.map((box) => box.top));
  const parts = shots.map((shot) => {
    const frame = {
      ...shot.frame,
      hoveredNode: undefined,
      hoveredNet: undefined,
      focusedNode: undefined,
      hidesCursor: true,
      isSaved: true,
    };
    const paint = (pen: Pen): void => draw(pen, frame, new Map(shot.labelSides));
    return {
      x: Math.round(shot.box.left - left),
      y: Math.round(shot.box.top - top),
      width: frame.width,
      height: frame.height,
      paint,
    };
  });
  const width = Math.max(...parts.map((part) => part.x + part.width));
  const bottom = Math.max(...parts.map((part) => part.y + part.height));
  const { palette } = shots[0].frame;
  const key = legendPart(Array.isArray(legend) ? legend : entriesOf(legend), palette, bottom, width);
  const height = Math.ceil(bottom + key.height);
  const paper = {
    x: 0,
    y: 0,
    width,
    height,
    paint: (pen: Pen) => pen.fill([[0, 0, width, 0, width, height, 0, height]], { colour: palette.background }),
  };
  return { width, height, parts: [paper, ...parts, key] };
}

export function viewAsSvg(visible: Visible): Blob {
  const { width, height, parts } = sheetOf(visible);
  const pen = new SvgPen();
  for (const part of parts) pen.within(part.x, part.y, part.width, part.height, () => part.paint(pen));
  return new Blob([pen.document(width, height)], { type: "image/svg+xml" });
}

/** In pixels: the size of a PNG of the view, if it is to be this wide. */
export function pngSize(visible: Visible, wanted?: number): [number, number] {
  const { width, height } = sheetOf(visible);
  const wide = Math.round(wanted ?? PNG_SCALE * width);
  return [wide, Math.round((height * wide) / width)];
}

export function viewAsPng(visible: Visible, pixelsWide?: number): Promise<Blob> {
  const { width, height, parts } = sheetOf(visible);
  return paintPng(
    width,
    height,
    (context) => {
      for (const part of parts) {
        context.save();
        context.translate(part.x, part.y);
        context.beginPath();
        context.rect(0, 0, part.width, part.height);
        context.clip();
        part.paint(new CanvasPen(context));
        context.restore();
      }
    },
    pngSize(visible, pixelsWide)[0] / width,
  );
}

export function blankCanvas(width: number, height: number, scale: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), {
    width: Math.round(width * scale),
    height: Math.round(height * scale),
  });
  const context = canvas.getContext("2d");
  if (!context) throw new Error("This browser has no canvas to draw on.");
  context.scale(scale, scale);
  return context;
}

export function paintPng(
  width: number,
  height: number,
  paint: (context: CanvasRenderingContext2D) => void,
  scale = PNG_SCALE,
): Promise<Blob> {
  const context = blankCanvas(width, height, scale);
  paint(context);
  return new Promise((resolve, reject) =>
    context.canvas.toBlob((blob) =>
      blob ? resolve(blob) : reject(new Error("The picture is too large for this browser. Save it as SVG.")),
    ),
  );
}
