// The map of the whole graph, as a scene knows it. The code is in map/, and is fetched only for a large graph.
import type { MapNode } from "../engine/types";
import type { Camera } from "./camera";
import type { Frame } from "./frame";
import type { Bounds } from "./geometry";
import type { Pen } from "./pen";

/** The map alone; faded behind a picture whose nodes are in their places on it; or small in a corner. */
export type MapRole = "whole" | "behind" | "inset";

/** It sends `change` when it has something new to draw. Points are on the screen. */
export interface MapLayer extends EventTarget {
  readonly role: MapRole;
  readonly bounds: Bounds;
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
