// What all layers of one graph's map share: how far it has come, and its bitmaps.
import type { RemoteGraph } from "../engine/remote-graph";
import type { MapState, Query } from "../engine/types";
import type { Palette } from "../scene/colour";
import { padded, type Bounds } from "../scene/geometry";
import { lookOf, type Colouring, type Look } from "./look";
import { Sheet } from "./sheet";

/** Around the outermost nodes, in the map's units. */
const MARGIN = 20;

/** Groups that the engine holds. Points are x and y in turn, on the map. */
export interface MapGroups {
  query: Query;
  /** Where the nodes of a list are. */
  listed?: Float32Array;
  /** Where the members of the group that is pointed at are. */
  pointed?: Float32Array;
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
