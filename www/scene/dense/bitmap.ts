// A layer's pixels, kept from frame to frame until what they show has changed.
import type { Frame } from "../frame";
import type { Pen } from "../pen";
import { surfaces, type Bitmap } from "../surfaces";

export interface Pixels {
  /** Red in the lowest byte, and opacity in the highest. */
  values: Uint32Array;
  columns: number;
  rows: number;
  /** Pixels for each unit of the screen. */
  scale: number;
}

interface Kept<Result> {
  bitmap?: Bitmap;
  bytes?: Uint8ClampedArray<ArrayBuffer>;
  inputs: unknown[];
  result?: Result;
}

/** How much work a frame may take, with 1 for one at rest on the screen. */
export function detailOf({ isSaved, detail = 1 }: Frame, whenSaved: number): number {
  return isSaved ? whenSaved : detail;
}

export const packed = (red: number, green: number, blue: number, opacity: number): number =>
  red | (green << 8) | (blue << 16) | (opacity << 24);

export class Bitmaps<Result = void> {
  /** One for each scene, by its seeds' mask, which lasts as long as its content. */
  private readonly kept = new WeakMap<object, Kept<Result>>();

  constructor(private readonly mostPixelsIn: (frame: Frame) => number) {}

  /** `paint` gets clear pixels, and is called only if the frame has moved on. Returns what it last returned. */
  draw(pen: Pen, frame: Frame, paint: (pixels: Pixels) => Result): Result | undefined {
    const { width, height, pose, projection, term, hairline, isSaved } = frame;
    const fitting = Math.sqrt(this.mostPixelsIn(frame) / (width * height));
    const scale = Math.min(isSaved ? 3 : 1 / hairline, fitting);
    const columns = Math.ceil(width * scale);
    const rows = Math.ceil(height * scale);
    const kept = this.kept.get(frame.seeds) ?? { inputs: [] };
    this.kept.set(frame.seeds, kept);

    const inputs = [pose, projection.offsetX, projection.offsetY, projection.zoom, term, columns, rows];
    if (inputs.some((input, index) => input !== kept.inputs[index])) {
      kept.inputs = inputs;
      if (kept.bytes?.length !== 4 * columns * rows) kept.bytes = new Uint8ClampedArray(4 * columns * rows);
      kept.result = paint({ values: new Uint32Array(kept.bytes.buffer).fill(0), columns, rows, scale });
      kept.bitmap = surfaces.bitmapOf({ bytes: kept.bytes, width: columns, height: rows }, false, kept.bitmap);
    }
    if (kept.bitmap) pen.image(kept.bitmap, { left: 0, top: 0, right: columns / scale, bottom: rows / scale });
    return kept.result;
  }
}
