// A bitmap of some part of the map, which the worker paints and repaints as it is wanted.
import type { RemoteGraph } from "../engine/remote-graph";
import type { MapName } from "../engine/types";
import type { Bounds } from "../scene/geometry";
import { surfaces, type Bitmap } from "../scene/surfaces";
import type { Look } from "./look";

/** While the view keeps moving, the worker gets this long for other work between two bitmaps. */
const REST_MS = 60;

export interface Wanted {
  /** On the map. */
  bounds: Bounds;
  zoom: number;
  pixelRatio: number;
  look: Look;
  /** Of the draft. */
  version: number;
}

export interface Painted extends Wanted {
  bitmap: Bitmap;
  names: MapName[];
}

export class Sheet {
  /** The last to arrive. It may be of another view, or of an earlier draft. */
  painted?: Painted;
  private next?: Wanted;
  private painting?: Promise<void>;
  private hasFailed = false;

  constructor(
    private readonly remote: RemoteGraph,
    private readonly onPainted: () => void,
  ) {}

  /** Of several wishes made while a bitmap is under way, only the last is met. Resolves when none is left. */
  want(wanted: Wanted | undefined, isUrgent: boolean): Promise<void> {
    this.next = wanted;
    if (wanted && !this.hasFailed) this.painting ??= this.paintAll(isUrgent);
    return this.painting ?? Promise.resolve();
  }

  private async paintAll(isUrgent: boolean): Promise<void> {
    try {
      while (this.next) {
        const wanted = this.next;
        this.painted = await this.paint(wanted, isUrgent);
        // Whoever is told asks again if this is not yet what they want.
        if (isSame(this.next, wanted)) this.next = undefined;
        this.onPainted();
        if (this.next) await new Promise((resolve) => setTimeout(resolve, REST_MS));
      }
    } catch {
      // The graph has been closed or its worker has died, which the user is told elsewhere.
      this.hasFailed = true;
    }
    this.painting = undefined;
  }

  private async paint(wanted: Wanted, isUrgent: boolean): Promise<Painted> {
    const { bounds, zoom, pixelRatio, look } = wanted;
    const width = Math.max(1, Math.round((bounds.right - bounds.left) * zoom * pixelRatio));
    const height = Math.max(1, Math.round((bounds.bottom - bounds.top) * zoom * pixelRatio));
    const { groups, ...colours } = look;
    const view = { ...colours, left: bounds.left, top: bounds.top, zoom, pixelRatio, width, height };
    const { pixels, names } = await this.remote.call("paintMap", { view, groups }, { background: !isUrgent });
    const bitmap = surfaces.bitmapOf({ bytes: pixels, width, height }, true);
    return { ...wanted, bitmap, names };
  }
}

export function isSame(first: Wanted | undefined, second: Wanted): boolean {
  const sides = ["left", "top", "right", "bottom"] as const;
  return isAlike(first, second) && sides.every((side) => first.bounds[side] === second.bounds[side]);
}

/** Whether they differ at most in the part that they show. */
export function isAlike(first: Wanted | undefined, second: Wanted): first is Wanted {
  return (
    first?.look === second.look &&
    first.version === second.version &&
    first.zoom === second.zoom &&
    first.pixelRatio === second.pixelRatio
  );
}
