// A scene on a canvas: its size, its frames, and the user's pointer and keys. It draws only when something changed.
import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { MapNode } from "../engine/types";
import type { Shot } from "../export/view-image";
import type { Camera } from "../scene/camera";
import type { Palette } from "../scene/colour";
import { draw } from "../scene/draw";
import type { Shape } from "../scene/draw-nets";
import { fromScreen, type Frame, type Term } from "../scene/frame";
import { listenForGestures } from "../scene/gestures";
import { nodeAt } from "../scene/hit";
import { handleKey } from "../scene/keys";
import { Pacing } from "../scene/pacing";
import { CanvasPen } from "../scene/pen";
import type { Picture } from "../scene/picture";
import { Scene, type Content } from "../scene/scene";
import { prefersStillness, type Player } from "../state/player";
import { canvasStyles } from "./canvas-styles";
import { define, partOf, reactive } from "./component";
import type * as Describing from "./describe";
import { probes, probeStyles, readPalette } from "./palette";
import { isScreenShort } from "./pointer";
import { basics } from "./theme";
import { tooltip, tooltipStyles } from "./tooltip";

/** A picture of more edges is made ready over several frames. */
const MOST_EDGES_POSED_AT_ONCE = 260;
/** After this long without a frame, a picture that was moving is drawn in full. */
const REST_MS = 150;
const PAPER_PIXEL_RATIO = 2.5;

export interface NodeEvent {
  place: number;
  keys: Pick<MouseEvent, "shiftKey" | "altKey" | "ctrlKey" | "metaKey">;
}

export interface MapNodeEvent {
  node: MapNode;
  keys: NodeEvent["keys"];
}

/** Where the pointer is, and the one thing that it is on. */
interface Pointed {
  /** Its places mean nothing in another. */
  picture: Picture;
  point: number[];
  node?: number;
  net?: Shape;
  edge?: number;
}

function endpointsOf({ net, edge }: Pointed, { picture }: Content): number[] | undefined {
  if (edge === undefined) return net?.layer.nets[net.net];
  return [...picture.drawing.edges.subarray(2 * edge, 2 * edge + 2)];
}

/**
 * Events: `node` when one is clicked or entered, to be cancelled by whoever acts on it; `mapnode` likewise for a node
 * that is only on the map; `moved` when one has been dragged; and `point` with the node that the pointer or the keyboard is on, by index in the graph, or `null`.
 */
export class GraphCanvas extends LitElement {
  static override properties = reactive(
    "content",
    "camera",
    "player",
    "term",
    "emphasised",
    "spotlit",
    "guest",
    "label",
    "noun",
    "details",
    "mostLabels",
    "covered",
    "pointed",
    "focused",
    "hinting",
    "describing",
  );
  static override styles = [basics, probeStyles, tooltipStyles, canvasStyles];

  declare content?: Content;
  declare camera: Camera;
  declare player?: Player;
  declare term?: Term;
  declare emphasised?: number;
  /** A node that is pointed at from elsewhere, by index in the graph. */
  declare spotlit?: number;
  declare guest: boolean;
  declare label: string;
  declare noun?: string;
  /** Further lines about a node. */
  declare details?: (place: number) => string[];
  declare mostLabels?: number;
  declare covered?: readonly number[];
  declare private pointed?: Pointed;
  /** The node that the keyboard is on, by index in the graph. */
  declare private focused?: number;
  declare private hinting: boolean;
  declare private describing?: typeof Describing;

  readonly scene = new Scene();
  private readonly labelSides = new Map<number, number>();
  private palette?: Palette;
  private shown?: Content;
  private readonly pacing = new Pacing();
  private request = 0;
  private resting?: ReturnType<typeof setTimeout>;
  private isSeen = false;
  private lastPosition = 0;
  private lastHover?: [point: number[] | undefined, isTouch: boolean];
  private lastPointedNode?: number;
  private connection?: AbortController;
  private mapWatch?: AbortController;

  private get canvas(): HTMLCanvasElement {
    return partOf<HTMLCanvasElement>(this, "canvas");
  }

  /** The frame on the screen lags behind the content for a moment, and may be pointed at meanwhile. */
  private get pointedNow(): Pointed | undefined {
    return this.pointed?.picture === this.content?.picture ? this.pointed : undefined;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.connection = new AbortController();
    const { signal } = this.connection;
    const resizes = new ResizeObserver(() => this.paint(performance.now()));
    const sightings = new IntersectionObserver((entries) => {
      this.isSeen = entries.at(-1)?.isIntersecting === true;
      this.player?.setSeen(this.isSeen);
      this.repaint();
    });
    [resizes, sightings].forEach((observer) => observer.observe(this));
    signal.addEventListener("abort", () => [resizes, sightings].forEach((observer) => observer.disconnect()));
    const watchPixelRatio = (): void => {
      matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", watchPixelRatio, {
        once: true,
        signal,
      });
      this.repaint();
    };
    watchPixelRatio();
    this.watchMap();
    document.fonts.addEventListener("loadingdone", this.repaint, { signal });
    addEventListener("beforeprint", () => this.paintForPaper(), { signal });
    // Where a browser reports this, the page has been laid out for the paper by then.
    matchMedia("print").addEventListener("change", ({ matches }) => matches && this.paintForPaper(), { signal });
    addEventListener("afterprint", this.repaint, { signal });
    this.player?.addEventListener("change", this.repaint, { signal });
    this.player?.addEventListener("skip", () => this.glide(), { signal });
    this.camera.addEventListener("change", () => (this.camera.isFollowing ? this.glide() : this.travel()), { signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.connection?.abort();
    this.mapWatch?.abort();
    this.isSeen = false;
  }

  /** Up to date even while the canvas is scrolled out of sight. */
  currentFrame(): Frame | undefined {
    this.paint(performance.now(), true);
    return this.scene.frame;
  }

  /** For saving as a picture. */
  shot(): Shot | undefined {
    const frame = this.currentFrame();
    return frame && { frame, box: this.getBoundingClientRect(), labelSides: this.labelSides };
  }

  zoom(factor: number): void {
    if (this.scene.frame) this.camera.move(this.scene.frame, [0, 0], factor);
  }

  protected override firstUpdated(): void {
    if (!this.guest) void this.fetchDescribing();
    listenForGestures(this.canvas, {
      isGuest: () => this.guest || isScreenShort(),
      // A press outlasts a change of picture, so it names its node by index in the graph.
      nodeAt: ([x, y], isTouch) => {
        const { frame } = this.scene;
        return frame?.picture.drawing.nodes[nodeAt(frame, x, y, isTouch ? 18 : 6) ?? -1];
      },
      tap: (node, event) => {
        const { frame } = this.scene;
        const place = frame?.picture.places.get(node);
        // A finger cannot hover, so a tap that does nothing else shows the node's details.
        if (!this.activate(node, event) && event.pointerType === "touch" && frame && place !== undefined)
          this.hover([frame.x[place], frame.y[place]]);
      },
      tapBeside: (point, event) => void this.tapBeside(point, event),
      hover: (point, isTouch) => this.hover(point, isTouch),
      drag: (node, [x, y]) => {
        const { frame } = this.scene;
        const place = frame?.picture.places.get(node);
        // Parted nodes are not where the picture has them.
        if (!frame || place === undefined || frame.pose.parted > 0) return;
        [frame.picture.x[place], frame.picture.y[place]] = fromScreen(frame, x, y);
        this.scene.nodesMoved();
        // The camera would otherwise follow the node, and move it from under the pointer.
        this.zoom(1);
        this.pointed = undefined;
      },
      drop: () => this.dispatchEvent(new Event("moved")),
      move: (shift, factor, about) => this.scene.frame && this.camera.move(this.scene.frame, shift, factor, about),
      hint: () => {
        if (!this.hinting) setTimeout(() => (this.hinting = false), 1200);
        this.hinting = true;
      },
    });
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has("content")) {
      this.glide();
      this.watchMap();
      // Its bitmaps take a while, and a figure that is never scrolled to may still be printed.
      if (this.guest && !this.isSeen && this.content?.map) this.currentFrame();
    }
    const before = changed.get("pointed") as Pointed | undefined;
    const onlyPointerMoved =
      changed.size === 1 &&
      changed.has("pointed") &&
      before?.node === this.pointed?.node &&
      before?.edge === this.pointed?.edge &&
      before?.net?.net === this.pointed?.net?.net;
    if (!onlyPointerMoved) this.repaint();
    this.reportPointing();
  }

  /** Most figures in a page are never pointed at. One that cannot fetch this goes without tooltips. */
  private async fetchDescribing(): Promise<void> {
    if (this.describing) return;
    this.describing = await import("./describe").catch(() => undefined);
    if (this.lastHover) this.hover(...this.lastHover);
  }

  private watchMap(): void {
    this.mapWatch?.abort();
    this.mapWatch = new AbortController();
    this.content?.map?.addEventListener("change", () => this.requestUpdate(), { signal: this.mapWatch.signal });
  }

  private async tapBeside(point: number[], event: PointerEvent): Promise<void> {
    const { frame } = this.scene;
    const isTouch = event.pointerType !== "mouse";
    this.hover(point, isTouch);
    const node = frame?.map && (await frame.map.nodeAt(frame, point, isTouch ? 18 : 9));
    if (node) this.activateOnMap(node, event);
  }

  private activateOnMap(node: MapNode, keys: NodeEvent["keys"]): void {
    this.dispatchEvent(new CustomEvent<MapNodeEvent>("mapnode", { detail: { node, keys }, cancelable: true }));
  }

  private reportPointing(): void {
    const place = this.pointedNow?.node ?? this.focusedPlace;
    const node = place === undefined ? undefined : this.content?.picture.drawing.nodes[place];
    if (node === this.lastPointedNode) return;
    this.lastPointedNode = node;
    this.dispatchEvent(new CustomEvent("point", { detail: node }));
  }

  private travel(): void {
    this.sharpenAtRest();
    this.repaint();
  }

  private glide(): void {
    if (!prefersStillness() && this.isSeen) this.scene.glide();
    this.repaint();
  }

  private readonly repaint = (): void => {
    if (this.isSeen) this.request ||= requestAnimationFrame(this.paint);
  };

  private paintForPaper(): void {
    this.scene.land();
    this.paint(performance.now(), true, Math.max(PAPER_PIXEL_RATIO, devicePixelRatio));
  }

  private readonly paint = (now: number, isUrgent = false, ratio = devicePixelRatio): void => {
    cancelAnimationFrame(this.request);
    this.request = 0;
    const width = this.clientWidth;
    const height = this.clientHeight;

    if (!this.hasUpdated || width === 0 || height === 0) return;
    const { canvas, content } = this;
    const wide = Math.round(width * ratio);
    const high = Math.round(height * ratio);
    if (canvas.width !== wide || canvas.height !== high) {
      canvas.width = wide;
      canvas.height = high;
    }
    const context = canvas.getContext("2d");
    if (!context) return;
    context.setTransform(wide / width, 0, 0, high / height, 0, 0);
    if (!content) {
      this.scene.frame = undefined;
      this.shown = undefined;
      return context.clearRect(0, 0, width, height);
    }
    const isNew = content !== this.shown || !this.palette;
    if (isNew) {
      this.shown = content;
      this.palette ??= readPalette(this.renderRoot);
      this.scene.show(content, this.palette);
    }
    const position = this.player?.shownPosition ?? 0;
    // Getting a large picture ready takes several frames' time, so each part has a frame of its own.
    const mayWait = content.picture.drawing.ties.length > MOST_EDGES_POSED_AT_ONCE && !isUrgent;
    if (mayWait && (isNew || this.scene.prepare(position))) return this.repaint();
    if (position !== this.lastPosition && this.pointed?.node === undefined) this.pointed = undefined;
    this.lastPosition = position;
    const { term, emphasised, mostLabels, pointedNow: pointed } = this;
    const isMoving = !isUrgent && (this.player?.isPlaying || this.scene.isGliding || this.resting !== undefined);
    const started = performance.now();
    const extras = {
      term,
      emphasised,
      mostLabels,
      detail: isMoving ? this.pacing.detail : 1,
      isBare: mayWait && this.scene.frame?.picture !== content.picture,
      hoveredNode: pointed?.node ?? this.spotlitPlace,
      spotlitNode: this.spotlitPlace,
      hoveredNet: pointed && endpointsOf(pointed, content),
      focusedNode: this.focusedPlace,
    };
    const viewport = { width, height, covered: this.covered };
    const frame = this.scene.frameAt(position, this.camera, viewport, extras, ratio, now);
    if (frame) draw(new CanvasPen(context), frame, this.labelSides);
    if (isMoving) this.pacing.record(performance.now() - started);
    if (extras.detail < 1 && !this.player?.isPlaying) this.sharpenAtRest();
    if (this.scene.isGliding || extras.isBare) this.repaint();
  };

  private sharpenAtRest(): void {
    clearTimeout(this.resting);
    this.resting = setTimeout(() => {
      this.resting = undefined;
      this.repaint();
    }, REST_MS);
  }

  private get focusedPlace(): number | undefined {
    return this.focused === undefined ? undefined : this.content?.picture.places.get(this.focused);
  }

  private get spotlitPlace(): number | undefined {
    const isFromElsewhere = this.spotlit !== this.lastPointedNode;
    return this.spotlit !== undefined && isFromElsewhere ? this.content?.picture.places.get(this.spotlit) : undefined;
  }

  /** Returns whether a listener acted on it. */
  private activate(node: number, keys: NodeEvent["keys"]): boolean {
    const place = this.content?.picture.places.get(node);
    if (place === undefined) return false;
    return !this.dispatchEvent(new CustomEvent<NodeEvent>("node", { detail: { place, keys }, cancelable: true }));
  }

  private hover(point: number[] | undefined, isTouch = false): void {
    const { describing } = this;
    const { frame } = this.scene;
    this.lastHover = [point, isTouch];
    const node = point && frame && nodeAt(frame, point[0], point[1], 6);
    const { net, edge } =
      point && frame && describing && node === undefined && !this.player?.isPlaying
        ? describing.netOrEdgeAt(frame, point[0], point[1], isTouch ? 12 : 4)
        : {};
    this.pointed =
      point && frame && (node ?? net ?? edge) !== undefined
        ? { picture: frame.picture, point, node, net, edge }
        : undefined;
    frame?.map?.pointAt(frame, this.pointed ? undefined : point);
  }

  private onKey(event: KeyboardEvent): void {
    const { frame } = this.scene;
    if (!frame || frame.map?.handleKey(event, frame, this.camera, (node) => this.activateOnMap(node, event))) return;
    handleKey(event, {
      frame,
      camera: this.camera,
      focused: this.focused === undefined ? undefined : frame.picture.places.get(this.focused),
      focus: (place) => (this.focused = place === undefined ? undefined : frame.picture.drawing.nodes[place]),
      activate: (place) => this.activate(frame.picture.drawing.nodes[place], event),
    });
  }

  private about(frame: Frame, place: number): string[] {
    return [...(this.describing?.describeNode(frame, place, this.noun) ?? []), ...(this.details?.(place) ?? [])];
  }

  private describe(frame: Frame, { node, net, edge }: Pointed): string[] {
    const { describing } = this;
    if (!describing) return [];
    if (net) return describing.describeNet(frame, net, this.noun);
    if (edge !== undefined) return describing.describeEdge(frame, edge);
    return node === undefined ? [] : this.about(frame, node);
  }

  /** For what is pointed at, or else for the node that the keyboard is on. */
  private tooltipOn(frame: Frame): unknown {
    const { pointedNow: pointed, focusedPlace } = this;
    if (pointed) {
      const lines = this.describe(frame, pointed);
      return keyed(lines.join(), tooltip(lines, pointed.point, frame));
    }
    const onMap = frame.map?.described(frame);
    if (onMap) return keyed(onMap.lines.join(), tooltip(onMap.lines, onMap.point, frame));
    if (focusedPlace === undefined) return nothing;
    return tooltip(this.about(frame, focusedPlace), [frame.x[focusedPlace], frame.y[focusedPlace]], frame);
  }

  protected override render(): TemplateResult {
    const { pointedNow: pointed, focusedPlace } = this;
    const isCurrent = this.scene.frame?.picture === this.content?.picture;
    const frame = isCurrent ? this.scene.frame : undefined;
    const onMap = frame?.map?.described(frame);
    const focusedOnMap = onMap?.isFocused ? onMap.lines : undefined;
    const spoken = frame && focusedPlace !== undefined ? this.about(frame, focusedPlace) : focusedOnMap;
    const recolour = (): void => {
      this.palette = undefined;
      this.repaint();
    };
    return html`
      <canvas
        class="${this.guest ? "guest" : ""} ${pointed?.node === undefined && !onMap ? "" : "over-node"}"
        tabindex="0"
        role="application"
        aria-label="${this.label}. Arrow keys move between nodes, and Enter picks one."
        @pointerenter=${this.fetchDescribing}
        @focus=${this.fetchDescribing}
        @keydown=${this.onKey}
        @blur=${() => (this.focused = undefined)}
      ></canvas>
      ${probes(recolour)} ${frame && this.describing ? this.tooltipOn(frame) : nothing}
      <span class="unseen" aria-live="polite">${spoken?.join(". ") ?? nothing}</span>
      ${this.hinting ? html`<p class="hint small">Hold Ctrl and scroll to zoom</p>` : nothing}
    `;
  }
}

define("ms-canvas", GraphCanvas);
