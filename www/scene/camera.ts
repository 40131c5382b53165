// From the layout's units to the screen's.
import { clamp, lerp, NOWHERE, type Bounds } from "./geometry";

export interface Viewport {
  width: number;
  height: number;
  /** How much something else covers, at the top and at the bottom. */
  covered?: readonly number[];
}

/** A point of the layout, its place on the screen, and the zoom. */
export interface Projection {
  offsetX: number;
  offsetY: number;
  zoom: number;
}

/** The point of the layout that is in the middle, and the zoom. */
export interface Viewpoint {
  x: number;
  y: number;
  zoom: number;
}

const CLOSEST_FIT = 1.9;
const FARTHEST_FIT = 1e-5;
/** As far as the user can zoom out, unless it takes more to see everything. */
const FARTHEST = 0.05;

/** Follows the scene until the user pans or zooms. Several canvases can share one. */
export class Camera extends EventTarget {
  /** Set while the user is in control. */
  private manual?: Viewpoint;

  /** Without a `margin`, there is room for labels. */
  constructor(private readonly margin?: number) {
    super();
  }

  get isFollowing(): boolean {
    return !this.manual;
  }

  get viewpoint(): Viewpoint | undefined {
    return this.manual;
  }

  project(bounds: Bounds, { width, height: full, covered = [0, 0] }: Viewport): Projection {
    const [top, bottom] = this.manual ? [0, 0] : covered;
    const height = full - top - bottom;
    const marginX = this.margin ?? clamp(width * 0.11, 26, 90);
    const marginY = this.margin ?? clamp(height * 0.1 - 8, 10, 58);
    const fitting = Math.min(
      (width - 2 * marginX) / (bounds.right - bounds.left || 1),
      (height - 2 * marginY) / (bounds.bottom - bounds.top || 1),
    );
    const { x, y, zoom } = this.manual ?? {
      x: (bounds.left + bounds.right) / 2,
      y: (bounds.top + bounds.bottom) / 2,
      zoom: clamp(fitting, FARTHEST_FIT, CLOSEST_FIT),
    };
    return { offsetX: width / 2 - x * zoom, offsetY: top + height / 2 - y * zoom, zoom };
  }

  /** Zooms by `factor` about a point of the screen, then moves by `(dx, dy)` on it. */
  move(
    { projection: now, width, height, map }: Viewport & { projection: Projection; map?: { bounds: Bounds } },
    [dx, dy]: number[],
    factor = 1,
    [aboutX, aboutY] = [width / 2, height / 2],
  ): void {
    const { left, top, right, bottom } = map?.bounds ?? NOWHERE;
    const fitting = Math.min(width / (right - left), height / (bottom - top));
    const zoom = clamp(now.zoom * factor, Math.min(FARTHEST, fitting / 2, now.zoom), 12);
    const middle = (about: number, offset: number, size: number, shift: number): number =>
      (about - offset) / now.zoom + (size / 2 - about - shift) / zoom;
    this.manual = { x: middle(aboutX, now.offsetX, width, dx), y: middle(aboutY, now.offsetY, height, dy), zoom };
    this.dispatchEvent(new Event("change"));
  }

  /** Without a viewpoint, it follows the scene again. */
  goTo(viewpoint: Viewpoint | undefined): void {
    if (viewpoint === this.manual) return;
    this.manual = viewpoint;
    this.dispatchEvent(new Event("change"));
  }

  follow(): void {
    this.goTo(undefined);
  }
}

/** On the way from one view to another. The zoom grows by equal factors, which looks like a steady flight. */
export function flown(from: Projection, to: Projection, share: number): Projection {
  if (share >= 1) return to;
  const zoom = from.zoom * (to.zoom / from.zoom) ** share;
  const along = Math.abs(to.zoom / from.zoom - 1) < 1e-3 ? share : (zoom - from.zoom) / (to.zoom - from.zoom);
  return { offsetX: lerp(from.offsetX, to.offsetX, along), offsetY: lerp(from.offsetY, to.offsetY, along), zoom };
}
