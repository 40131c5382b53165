// The few strokes that a scene is made of, so that the canvas and an exported SVG are drawn by the same code.
import { css, type Colour } from "./colour";
import type { Bounds } from "./geometry";
import { surfaces, type Bitmap } from "./surfaces";

export interface Ink {
  colour: Colour;
  opacity?: number;
}

export interface Line extends Ink {
  width: number;
  dash?: number[];
  dashOffset?: number;
  closed?: boolean;
}

export interface Lettering extends Ink {
  size: number;
  weight: number;
  family: string;
  italic?: boolean;
  align?: "start" | "middle" | "end";
  halo?: Colour;
}

/** Paths are lists of x, y, x, y, …. */
export interface Pen {
  fill(rings: number[][], ink: Ink): void;
  stroke(paths: number[][], line: Line): void;
  disc(x: number, y: number, radius: number, ink?: Ink, rim?: Line): void;
  text(text: string, x: number, y: number, lettering: Lettering): void;
  /** A layer too dense to draw stroke by stroke, stretched over the box. */
  image(bitmap: Bitmap, box: Bounds, opacity?: number): void;
}

const CANVAS_ALIGN = { start: "left", middle: "center", end: "right" } as const;

const widths = new Map<string, number>();

globalThis.document?.fonts.addEventListener("loadingdone", () => widths.clear());

function fontOf({ italic, weight, size, family }: Lettering): string {
  return `${italic ? "italic " : ""}${weight} ${size}px ${family}`;
}

export function textWidth(text: string, lettering: Lettering): number {
  const key = fontOf(lettering) + text;
  const known = widths.get(key);
  if (known !== undefined) return known;
  const width = surfaces.widthOf(text, fontOf(lettering), lettering.size);
  if (widths.size > 5000) widths.clear();
  widths.set(key, width);
  return width;
}

export class CanvasPen implements Pen {
  constructor(private readonly context: CanvasRenderingContext2D) {
    context.lineJoin = "round";
    context.textBaseline = "middle";
  }

  fill(rings: number[][], ink: Ink): void {
    this.trace(rings, true);
    this.paint(ink);
  }

  stroke(paths: number[][], line: Line): void {
    this.trace(paths, line.closed);
    this.outline(line);
  }

  disc(x: number, y: number, radius: number, ink?: Ink, rim?: Line): void {
    this.context.beginPath();
    this.context.arc(x, y, Math.max(0, radius), 0, 2 * Math.PI);
    if (ink) this.paint(ink);
    if (rim) this.outline(rim);
  }

  text(text: string, x: number, y: number, lettering: Lettering): void {
    const { context } = this;
    context.font = fontOf(lettering);
    context.textAlign = CANVAS_ALIGN[lettering.align ?? "start"];
    context.globalAlpha = lettering.opacity ?? 1;
    if (lettering.halo) {
      context.setLineDash([]);
      context.lineWidth = 3.5;
      context.strokeStyle = css(lettering.halo);
      context.strokeText(text, x, y);
    }
    context.fillStyle = css(lettering.colour);
    context.fillText(text, x, y);
  }

  image(bitmap: Bitmap, { left, top, right, bottom }: Bounds, opacity = 1): void {
    this.context.globalAlpha = opacity;
    this.context.drawImage(bitmap as HTMLCanvasElement, left, top, right - left, bottom - top);
  }

  private trace(paths: number[][], closed = false): void {
    this.context.beginPath();
    for (const path of paths) {
      this.context.moveTo(path[0], path[1]);
      for (let at = 2; at < path.length; at += 2) this.context.lineTo(path[at], path[at + 1]);
      if (closed) this.context.closePath();
    }
  }

  private paint({ colour, opacity = 1 }: Ink): void {
    this.context.globalAlpha = opacity;
    this.context.fillStyle = css(colour);
    this.context.fill("evenodd");
  }

  private outline({ colour, opacity = 1, width, dash = [], dashOffset = 0 }: Line): void {
    const { context } = this;
    context.globalAlpha = opacity;
    context.strokeStyle = css(colour);
    context.lineWidth = width;
    context.setLineDash(dash);
    context.lineDashOffset = dashOffset;
    context.stroke();
  }
}
