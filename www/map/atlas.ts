// What all layers of one graph's map share: how far it has come, and its bitmaps.
import type { RemoteGraph } from "../engine/remote-graph";
import type { MapState, Query } from "../engine/types";
import type { Palette } from "../scene/colour";
import { padded, type Bounds } from "../scene/geometry";
import { lookOf, type Colouring, type Look } from "./look";
import { boundsAround } from "./projection";
import { Sheet } from "./sheet";

/** Around the outermost nodes, in the map's units. */
const MARGIN = 20;
/** Around a list's nodes: room for their groups, and for enough of the rest to see where they are. */
const LIST_MARGIN = 260;

/** Groups that the engine holds. Points are x and y in turn, on the map. */
export interface MapGroups {
  query: Query;
  /** Where the nodes of a list are. */
  listed?: Float32Array;
  /** Those of them that are in no group. */
  strays?: { text: string; x: number; y: number }[];
  pointed?: PointedGroup;
}

export interface PointedGroup {
  name: string;
  colour: number;
  /** Of all its members. */
  points: Float32Array;
}

/** It sends `change` when a bitmap has been painted, or the groups are others. */
export class Atlas extends EventTarget {
  readonly sheets: Record<"near" | "whole" | "inset", Sheet>;
  private readonly looks = new WeakMap<Palette, Map<number, Look>>();

  constructor(
    readonly remote: RemoteGraph,
    public state: MapState,
    public colouring?: Colouring,
    public groups?: MapGroups,
  ) {
    super();
    const sheet = (): Sheet => new Sheet(remote, () => this.dispatchEvent(new Event("change")));
    this.sheets = { near: sheet(), whole: sheet(), inset: sheet() };
  }

  /** The layers stay, and with them the node that the keyboard is on. */
  showGroups(groups: MapGroups | undefined): void {
    this.groups = groups;
    this.dispatchEvent(new Event("change"));
  }

  get bounds(): Bounds {
    return padded(this.state, MARGIN);
  }

  /** The part that holds the list, or else all. */
  get focus(): Bounds {
    const { bounds, groups } = this;
    if (!groups?.listed) return bounds;
    const { left, top, right, bottom } = padded(boundsAround(groups.listed), LIST_MARGIN);
    return {
      left: Math.max(left, bounds.left),
      top: Math.max(top, bounds.top),
      right: Math.min(right, bounds.right),
      bottom: Math.min(bottom, bounds.bottom),
    };
  }

  /** The same object for the same colours, so that a bitmap can be told to be still good. */
  look(palette: Palette, fading: number): Look {
    const byFading = this.looks.get(palette) ?? new Map<number, Look>();
    this.looks.set(palette, byFading);
    const known = byFading.get(fading);
    const groups = this.groups?.query;
    if (known && known.colourBy === this.colouring?.attribute && known.groups === groups) return known;
    const look = { ...lookOf(palette, this.colouring, fading, groups), marks: [] };
    byFading.set(fading, look);
    return look;
  }
}
