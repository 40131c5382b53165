// Many nodes, as discs stamped into one bitmap.
import type { Frame } from "../frame";
import type { Pen } from "../pen";
import { Bitmaps, packed, type Pixels } from "./bitmap";

const bitmaps = new Bitmaps(({ isSaved }) => (isSaved ? 6e6 : 1e6));

/** Lays a colour, without its opacity byte, over a pixel. */
function over(under: number, colour: number, opacity: number): number {
  const below = (under >>> 24) * (1 - opacity);
  const total = 255 * opacity + below;
  const kept = ((256 * below) / total) | 0;
  // Red and blue are mixed in one multiplication.
  const redAndBlue = (Math.imul(colour & 0xff00ff, 256 - kept) + Math.imul(under & 0xff00ff, kept)) >>> 8;
  const green = (Math.imul(colour & 0xff00, 256 - kept) + Math.imul(under & 0xff00, kept)) >>> 8;
  return (redAndBlue & 0xff00ff) | (green & 0xff00) | (total << 24);
}

export function stamp(pixels: Pixels, x: number, y: number, radius: number, colour: number, opacity: number): void {
  const { values, columns, rows } = pixels;
  // The rim fades over one pixel, measured in squared distances to spare a root.
  const outer = (radius + 0.5) ** 2;
  const steepness = 1 / (2 * Math.max(0.5, radius));
  const firstColumn = Math.max(0, Math.floor(x - radius));
  const lastColumn = Math.min(columns - 1, Math.floor(x + radius));
  const lastRow = Math.min(rows - 1, Math.floor(y + radius));
  for (let row = Math.max(0, Math.floor(y - radius)); row <= lastRow; row++) {
    const down = row + 0.5 - y;
    const room = outer - down * down;
    for (let column = firstColumn, at = row * columns + column; column <= lastColumn; column++, at++) {
      const across = column + 0.5 - x;
      const depth = (room - across * across) * steepness;
      if (depth < 0.02) continue;
      const cover = depth < 1 ? depth * opacity : opacity;
      values[at] = cover === 1 || values[at] === 0 ? colour | ((255 * cover) << 24) : over(values[at], colour, cover);
    }
  }
}

/** Members lie on top. */
export function drawDots(pen: Pen, frame: Frame, places: number[]): void {
  const { x, y, radius } = frame;
  const { red, green, blue, opacity, inside } = frame.pose;
  bitmaps.draw(pen, frame, (pixels) => {
    const { scale } = pixels;
    for (const isInside of [false, true]) {
      for (const place of places) {
        if (inside[place] > 0.5 !== isInside) continue;
        const colour = packed(red[place], green[place], blue[place], 0);
        stamp(pixels, x[place] * scale, y[place] * scale, radius[place] * scale, colour, opacity[place]);
      }
    }
  });
}
