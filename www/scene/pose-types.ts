// What a pose holds, and what it is made in. The code that makes poses and the code that draws them both build on this.
import type { Colour, Palette } from "./colour";
import type { Bounds } from "./geometry";
import type { Layer } from "./layer";
import type { Picture } from "./picture";

export const NODE_FIELDS = [
  "x",
  "y",
  "radius",
  "opacity",
  "red",
  "green",
  "blue",
  "inside",
  "ball",
  "prominence",
] as const;

/** By place; only those of one side mean anything. */
export interface Spots {
  x: Float32Array;
  y: Float32Array;
}

export interface Parting {
  inside: Spots;
  outside: Spots;
  /** Of both sides. */
  bounds: Bounds;
  /** The x of the middle of the gap. */
  middle: number;
  /** 1 if the outside is on the right, and -1 if on the left. */
  outwards: number;
}

export interface Blob {
  rings: number[][];
  colour: Colour;
  /** How much of the colour tints the background. */
  tint: number;
  isFilled: boolean;
}

/** One value for each place, and last for t. */
export type NodeArrays = Record<(typeof NODE_FIELDS)[number], Float32Array>;

export interface Pose extends NodeArrays {
  /** These three give each thing's opacity. */
  layers: Map<Layer, number>;
  blobs: Map<Blob, number>;
  edges: Float32Array;
  /** How far there are two sides to show. */
  split: number;
  /** How far those sides have moved apart, to where `parting` puts them. */
  parted: number;
  parting?: Parting;
  /** The nodes that have just crossed the gap, each with the x and y that it left. */
  crossings: { place: number; from: number[] }[];
  /** Text that replaces a node's label, or stands within it. */
  notes: Map<number, { text: string; within: boolean }>;
  /** Unless only a few nodes are in view, no more than these get a label. */
  mostLabels?: number;
  bounds: Bounds;
}

export interface Setting {
  picture: Picture;
  palette: Palette;
  seeds: Uint8Array;
  excluded: Uint8Array;
  motifs: Layer;
  /** Replaces the colour that a tableau would give a node. */
  colours?: (Colour | undefined)[];
  focus?: Uint8Array;
  /** Whether the nodes are in their places on a map, where a few may lie very far from the rest. */
  isOnMap?: boolean;
  /** For a story that shows groups: the last grouping. */
  lastGroups?: Int32Array;
  /** For a story that splits a model: 1 if the outside stays on the right throughout, and -1 if on the left. */
  outwards?: () => number | undefined;
  /** By the sides or the depths that they enclose, which many tableaux share. */
  blobs: Map<object, Blob>;
}
