// The two things that a scene needs of a browser. The command line puts its own in their place.
import { scratchContext } from "./scratch";

/** A canvas, in a browser. */
export interface Bitmap {
  toDataURL(): string;
}

export interface Raster {
  /** Red, green, blue and opacity. */
  bytes: Uint8ClampedArray<ArrayBuffer>;
  width: number;
  height: number;
}

let ruler: CanvasRenderingContext2D | undefined;

export const surfaces = {
  /** `spare` is an earlier bitmap that is no longer needed. */
  bitmapOf({ bytes, width, height }: Raster, isOpaque: boolean, spare?: Bitmap): Bitmap {
    const canvas = (spare as HTMLCanvasElement | undefined) ?? document.createElement("canvas");
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    // One that is filled anew in every frame is better kept out of the GPU.
    const context = canvas.getContext("2d", { alpha: !isOpaque, willReadFrequently: !isOpaque });
    context?.putImageData(new ImageData(bytes, width, height), 0, 0);
    return canvas;
  },

  widthOf(text: string, font: string, _size: number): number {
    ruler ??= scratchContext();
    ruler.font = font;
    return ruler.measureText(text).width;
  },
};
