// A layer's pixels, kept from frame to frame until what they show has changed.
import type { Frame } from "../frame";
import type { Pen } from "../pen";
import { scratchContext } from "../scratch";

export interface Pixels {
  /** Red in the lowest byte, and opacity in the highest. */
  values: Uint32Array;
  columns: number;
  rows: number;
  /** Pixels for each unit of the screen. */
  scale: number;
}

interface Kept<Result> {
  context: CanvasRenderingContext2D;
  image?: ImageData;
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
    const kept = this.kept.get(frame.seeds) ?? { context: scratchContext({ willReadFrequently: true }), inputs: [] };
    this.kept.set(frame.seeds, kept);
    const { canvas } = kept.context;
    const inputs = [pose, projection.offsetX, projection.offsetY, projection.zoom, term, columns, rows];
    if (inputs.some((input, index) => input !== kept.inputs[index])) {
      kept.inputs = inputs;
      if (kept.image?.width !== columns || kept.image.height !== rows) {
        kept.image = new ImageData(columns, rows);
        Object.assign(canvas, { width: columns, height: rows });
      }
      kept.result = paint({ values: new Uint32Array(kept.image.data.buffer).fill(0), columns, rows, scale });
      kept.context.putImageData(kept.image, 0, 0);
    }
    pen.image(canvas, { left: 0, top: 0, right: columns / scale, bottom: rows / scale });
    return kept.result;
  }
}
