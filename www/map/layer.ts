// The map in a scene: alone, behind a picture, or as an inset.
import type { MapName, MapNode } from "../engine/types";
import type { Camera } from "../scene/camera";
import { mix } from "../scene/colour";
import { drawCross } from "../scene/draw-nodes";
import type { Frame } from "../scene/frame";
import { clamp, type Bounds } from "../scene/geometry";
import type { MapLayer, MapRole } from "../scene/map-layer";
import type { Pen } from "../scene/pen";
import { Atlas } from "./atlas";
import { Cursor } from "./cursor";
import { drawGroupMarks, namesWith } from "./group-marks";
import { bytesOf, type Look } from "./look";
import type { Marked } from "./marked";
import { drawNames } from "./names";
import { boundsInView, boxOnScreen, encloses, pointOnScreen, zoomToFit } from "./projection";
import { isAlike, isSame, type Painted, type Wanted } from "./sheet";

const FADED = 0.62;
/** Under a marked cluster the groups can still be told apart. */
const DIMMED = 0.3;
/** Painted beyond the screen, so that a short pan finds it ready. */
const OVERSCAN = 64;
const MOST_PIXELS = 3.5e6;
const WHOLE_SIZE = 1000;
const INSET_GAP = 10;
const NARROW = 480;

export class Layer extends EventTarget implements MapLayer {
  private readonly cursor: Cursor;
  private readonly markedLooks = new WeakMap<Look, Look>();

  constructor(
    private readonly atlas: Atlas,
    readonly role: MapRole,
    private readonly marked?: Marked,
  ) {
    super();
    this.cursor = new Cursor(atlas, atlas.colouring?.attribute, () => this.dispatchEvent(new Event("change")));
  }

  /** A listener hears of the shared bitmaps too. */
  override addEventListener(...listening: Parameters<EventTarget["addEventListener"]>): void {
    super.addEventListener(...listening);
    this.atlas.addEventListener(...listening);
  }

  get bounds(): Bounds {
    return this.atlas.bounds;
  }

  get focus(): Bounds {
    return this.marked ? this.bounds : this.atlas.focus;
  }

  withMembers(members: Uint32Array): Layer {
    return new Layer(this.atlas, this.role, this.marked && { ...this.marked, members });
  }

  copy(): Layer {
    const { remote, state, colouring, groups } = this.atlas;
    return new Layer(new Atlas(remote, state, colouring, groups), this.role, this.marked);
  }

  /** How far the map is on show at full size: a picture's nodes leave their places for the model, and to part. */
  private presence(frame: Frame): number {
    if (this.role !== "behind") return Number(this.role === "whole");
    const { parted, opacity } = frame.pose;
    return clamp(1 - 5 * Math.max(modelledIn(frame), parted, opacity[opacity.length - 1]), 0, 1);
  }

  private withMarks(look: Look, { palette }: Frame): Look {
    const { members, others } = this.marked ?? {};
    const marks = [
      ...(others ? [{ nodes: others, colour: bytesOf(mix(palette.node, palette.background, 0.2)) }] : []),
      ...(members ? [{ nodes: members, colour: bytesOf(palette.inside) }] : []),
    ];
    const marked = this.markedLooks.get(look) ?? { ...look, marks };
    this.markedLooks.set(look, marked);
    return marked;
  }

  private lookIn(frame: Frame): Look {
    if (this.role !== "whole") return this.atlas.look(frame.palette, FADED);
    return this.marked
      ? this.withMarks(this.atlas.look(frame.palette, DIMMED), frame)
      : this.atlas.look(frame.palette, 0);
  }

  private insetBox({ width, height }: Frame): Bounds {
    const { left, top, right, bottom } = this.bounds;
    const size = clamp(0.2 * Math.min(width, 1.3 * height), 84, 170);
    const zoom = zoomToFit(this.bounds, size, 0.8 * size);
    return {
      left: Math.round(width - INSET_GAP - (right - left) * zoom),
      top: Math.round(height - INSET_GAP - (bottom - top) * zoom),
      right: Math.round(width - INSET_GAP),
      bottom: Math.round(height - INSET_GAP),
    };
  }

  /** Asks for the bitmaps that the frame lacks. */
  async ready(frame: Frame): Promise<void> {
    const { near, whole, inset } = this.atlas.sheets;
    const { bounds } = this;
    const { version } = this.atlas.state;
    const presence = this.presence(frame);
    const isUrgent = this.role === "whole";
    const unless = (painted: Painted | undefined, wanted: Wanted): Wanted | undefined =>
      isSame(painted, wanted) ? undefined : wanted;
    const painting = [];
    if (presence > 0) {
      const look = this.lookIn(frame);
      const pixelRatio = Math.min(1 / frame.hairline, Math.sqrt(MOST_PIXELS / (frame.width * frame.height)));
      const wanted = { bounds: boundsInView(frame, OVERSCAN), zoom: frame.projection.zoom, pixelRatio, look, version };
      const isGood = isAlike(near.painted, wanted) && encloses(near.painted.bounds, boundsInView(frame));
      painting.push(near.want(isGood ? undefined : wanted, isUrgent));
      const overview = { bounds, zoom: zoomToFit(bounds, WHOLE_SIZE, WHOLE_SIZE), pixelRatio: 1, look, version };
      if (this.atlas.state.isSettled || !isUrgent) painting.push(whole.want(unless(whole.painted, overview), false));
    }
    if (presence < 1) {
      const box = this.insetBox(frame);
      const zoom = (box.right - box.left) / (bounds.right - bounds.left);
      const look = this.withMarks(this.atlas.look(frame.palette, DIMMED), frame);
      painting.push(inset.want(unless(inset.painted, { bounds, zoom, pixelRatio: 2, look, version }), false));
    }
    await Promise.all(painting);
  }

  drawBehind(pen: Pen, frame: Frame): void {
    void this.ready(frame);
    // On the way from the map to a picture that has left it, the map fades.
    const opacity = Math.max(this.presence(frame), frame.leavingMap ?? 0);
    const { near, whole } = this.atlas.sheets;
    const inView = boundsInView(frame);
    const sheets = near.painted && encloses(near.painted.bounds, inView) ? [near] : [whole, near];
    for (const { painted } of opacity > 0 ? sheets : []) {
      // A bitmap of a far closer view would be a sharp patch in a soft picture.
      if (!painted || (painted === near.painted && whole.painted && painted.zoom > 8 * frame.projection.zoom)) continue;
      const box = boxOnScreen(frame, painted.bounds);
      pen.image(painted.bitmap, painted.zoom === frame.projection.zoom ? onPixels(box, frame.hairline) : box, opacity);
    }
  }

  drawInFront(pen: Pen, frame: Frame): void {
    const presence = this.presence(frame);
    const { near, inset } = this.atlas.sheets;
    if (this.role === "whole") {
      const groups = this.marked ? undefined : this.atlas.groups;
      const names = (this.atlas.state.isSettled && near.painted?.names) || [];
      if (groups) drawGroupMarks(pen, frame, groups);
      drawNames(pen, frame, groups ? namesWith(frame, groups, names) : names.map(withoutHue));
      this.drawMarks(pen, frame, (point) => pointOnScreen(frame, point), 9, 1);
    } else if (presence < 1 && inset.painted) {
      const box = this.insetBox(frame);
      const { left, top, right, bottom } = box;
      const { bounds, zoom } = inset.painted;
      const rim = [left - 4, top - 4, right + 4, top - 4, right + 4, bottom + 4, left - 4, bottom + 4];
      // On a phone, the score needs the corner while the model is split.
      const opacity = (1 - presence) * (frame.width < NARROW ? clamp(1 - 5 * modelledIn(frame), 0, 1) : 1);
      pen.fill([rim], { colour: frame.palette.background, opacity });
      pen.image(inset.painted.bitmap, box, opacity);
      pen.stroke([rim], { colour: frame.palette.faint, opacity, width: 1, closed: true });
      this.drawMarks(
        pen,
        frame,
        ([x, y]) => [left + (x - bounds.left) * zoom, top + (y - bounds.top) * zoom],
        5,
        opacity,
      );
    }
    if (presence > 0.5 && !frame.hidesCursor) this.cursor.draw(pen, frame);
  }

  /** Rings on the seeds, and crosses on the excluded nodes. */
  private drawMarks(
    pen: Pen,
    { palette }: Frame,
    place: (point: Float32Array) => number[],
    radius: number,
    opacity: number,
  ): void {
    const spotsOf = (points: Float32Array = new Float32Array()): number[][] =>
      Array.from({ length: points.length / 2 }, (_, at) => place(points.subarray(2 * at, 2 * at + 2)));
    for (const [x, y] of spotsOf(this.marked?.seeds))
      pen.disc(x, y, radius, undefined, { colour: palette.text, opacity, width: radius > 6 ? 2 : 1.5 });
    for (const spot of spotsOf(this.marked?.excluded)) drawCross(pen, palette, spot, 0.55 * radius, opacity);
  }

  async nodeAt(frame: Frame, point: number[], reach: number): Promise<MapNode | undefined> {
    return this.presence(frame) > 0.5 ? this.cursor.nodeAt(frame, point, reach) : undefined;
  }

  pointAt(frame: Frame, point: number[] | undefined): void {
    void this.cursor.pointAt(frame, this.presence(frame) > 0.5 ? point : undefined);
  }

  handleKey(event: KeyboardEvent, frame: Frame, camera: Camera, pick: (node: MapNode) => void): boolean {
    return this.role === "whole" && this.cursor.handleKey(event, frame, camera, pick);
  }

  described(frame: Frame): ReturnType<MapLayer["described"]> {
    return this.presence(frame) > 0.5 ? this.cursor.described(frame) : undefined;
  }
}

/** Under a marked cluster the groups have lost most of theirs. */
const withoutHue = (name: MapName): MapName => ({ ...name, colour: null });

/** A bitmap is sharp, and quick to draw, where its pixels fall on the screen's. */
function onPixels({ left, top, right, bottom }: Bounds, pixel: number): Bounds {
  const snapped = (value: number): number => Math.round(value / pixel) * pixel;
  const corner = { left: snapped(left), top: snapped(top) };
  return { ...corner, right: corner.left + snapped(right - left), bottom: corner.top + snapped(bottom - top) };
}

function modelledIn({ pose }: Frame): number {
  return [...pose.layers].reduce((sum, [{ style }, opacity]) => sum + (style === "model" ? opacity : 0), 0);
}
