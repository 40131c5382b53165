// One moment of a scene, in the screen's units.
import type { MapNode } from "../engine/types";
import type { Camera, Projection, Viewport } from "./camera";
import { clamp, type Bounds } from "./geometry";
import type { Outline } from "./outlines";
import type { Pen } from "./pen";
import type { Pose, Setting } from "./pose-types";

const LEAST_T_RADIUS = 10;

/** A term of the formula, whose motifs are lit. */
export type Term = "cut" | "inside" | "outside";

/** The conductance along a sweep, drawn as far as it has come. */
export interface Curve {
  values: Float64Array;
  drawn: number;
  chosen?: number;
}

export interface Extras {
  term?: Term;
  outlines?: Outline[];
  /** Each node's shape, as an index for `markerRing`. */
  markers?: ArrayLike<number>;
  curve?: Curve;
  hoveredNode?: number;
  /** A node that is pointed at from elsewhere, and so must be easy to find. */
  spotlitNode?: number;
  /** The endpoints of a net or an edge. */
  hoveredNet?: number[];
  focusedNode?: number;
  /** Moves the dashes of flows. */
  phase?: number;
  mostLabels?: number;
  map?: MapLayer;
  /** From 1 to 0, on the way from the map to a picture that has lifted out of it. */
  leavingMap?: number;
  /** A saved picture does not show what is pointed at on the map. */
  hidesCursor?: boolean;
  /** Set for a picture that is saved, whose dense layers can take longer and be finer. */
  isSaved?: boolean;
  /** Up to 1: the share of their usual work that densities get, to keep a moving picture smooth. */
  detail?: number;
  /** Leaves out densities, to share the slow start of a large picture between two frames. */
  isBare?: boolean;
}

export interface Frame extends Setting, Viewport, Extras {
  pose: Pose;
  projection: Projection;
  x: Float32Array;
  y: Float32Array;
  radius: Float32Array;
  /** The width of one device pixel, which draws several times faster than any other. */
  hairline: number;
}

/** The map alone; faded behind a picture whose nodes are in their places on it; or small in a corner. */
export type MapRole = "whole" | "behind" | "inset";

/**
 * The map of the whole graph, as a frame knows it. The code is in map/, and is fetched only for a large graph.
 * It sends `change` when it has something new to draw. Points are on the screen.
 */
export interface MapLayer extends EventTarget {
  readonly role: MapRole;
  readonly bounds: Bounds;
  /** What the camera shows until the user moves it. */
  readonly focus: Bounds;
  drawBehind(pen: Pen, frame: Frame): void;
  drawInFront(pen: Pen, frame: Frame): void;
  nodeAt(frame: Frame, point: number[], reach: number): Promise<MapNode | undefined>;
  /** Marks the node at this point, or none. */
  pointAt(frame: Frame, point: number[] | undefined): void;
  /** Returns whether the key was for the map's nodes. */
  handleKey(event: KeyboardEvent, frame: Frame, camera: Camera, pick: (node: MapNode) => void): boolean;
  /** The node that the pointer or the keyboard is on. */
  described(frame: Frame): { lines: string[]; point: number[]; isFocused: boolean } | undefined;
  /** The same layer, with these nodes marked as the cluster. */
  withMembers(members: Uint32Array): MapLayer;
  /** The same layer with bitmaps of its own, for another camera. */
  copy(): MapLayer;
  /** Resolves once the frame can be drawn sharply. */
  ready(frame: Frame): Promise<void>;
}

export function frameOf(
  pose: Pose,
  setting: Setting,
  projection: Projection,
  viewport: Viewport,
  extras: Extras,
  pixelRatio: number,
): Frame {
  const { offsetX, offsetY, zoom } = projection;
  // Nodes grow more slowly than the space between them, so zooming in makes room.
  const { isLarge } = setting.picture;
  const scale = zoom ** (zoom >= 1 ? 0.4 : isLarge ? 0.95 : 0.8);
  const leastRadius = isLarge ? clamp(60 / Math.sqrt(pose.x.length), 0.6, 1.3) : 2;
  const [x, y, radius] = [0, 1, 2].map(() => new Float32Array(pose.x.length));
  for (let place = 0; place < x.length; place++) {
    x[place] = offsetX + pose.x[place] * zoom;
    y[place] = offsetY + pose.y[place] * zoom;
    if (pose.radius[place] > 0) radius[place] = Math.max(leastRadius, pose.radius[place] * scale);
  }
  const t = x.length - 1;
  if (radius[t] > 0) radius[t] = Math.max(radius[t], LEAST_T_RADIUS * pose.opacity[t]);
  return { ...setting, ...viewport, ...extras, pose, projection, x, y, radius, hairline: 1 / pixelRatio };
}

export function toScreen({ projection: { offsetX, offsetY, zoom } }: Frame, rings: number[][]): number[][] {
  return rings.map((ring) => ring.map((value, index) => (index % 2 ? offsetY : offsetX) + value * zoom));
}

export function fromScreen({ projection: { offsetX, offsetY, zoom } }: Frame, x: number, y: number): [number, number] {
  return [(x - offsetX) / zoom, (y - offsetY) / zoom];
}

export function isOnScreen({ x, y, width, height }: Frame, place: number): boolean {
  return x[place] > -40 && y[place] > -40 && x[place] < width + 40 && y[place] < height + 40;
}

/** How far dense layers are on show, from 0 to 1. */
export function densityOf({ pose }: Frame): number {
  return Math.min(
    1,
    [...pose.layers].reduce((sum, [{ isDense }, opacity]) => sum + (isDense ? opacity : 0), 0),
  );
}
