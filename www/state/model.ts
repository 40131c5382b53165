// The plain data of a piece of work.
import type { ReadOptions, Request } from "../engine/types";

export type Origin =
  { kind: "file" } | { kind: "url"; url: string } | { kind: "sample"; name: string; mixing?: number };

export interface SourceFile {
  name: string;
  blob: Blob;
  options: ReadOptions;
}

export interface Source extends SourceFile {
  origin: Origin;
  /** Second files, with attributes or known communities. */
  extras: SourceFile[];
}

export interface Ask {
  /** Ids. */
  seeds: string[];
  method: string;
  motif: string;
  allowPieces: boolean;
  randomSeed?: number;
  settings: Record<string, string>;
}

export const FIRST_ASK: Ask = { seeds: [], method: "bisection", motif: "triangle", allowPieces: false, settings: {} };

export function requestOf({ settings, ...rest }: Ask): Request {
  return { ...rest, settings: Object.entries(settings) };
}

/** Members are kept as ids, so that a pin outlives any change to the method that found it. */
export interface SavedPin {
  name: string;
  /** Its colour, marker and dash. */
  series: number;
  seeds: string[];
  members: string[];
  ms?: number;
}

export interface Trial {
  /** The query's place in the experiment's list. */
  query: number;
  ask: Ask;
  conductance: number | null;
  size: number;
  ms: number;
}

export const VIEWS = ["explore", "compare", "experiment"] as const;
export type View = (typeof VIEWS)[number];

/** Everything but the graph itself. */
export interface Work {
  ask: Ask;
  /** The try on show, if not the best one. */
  tryIndex?: number;
  /** The members, if they were changed by hand. */
  edited?: string[];
  pins: SavedPin[];
  /** On the timeline; without one, the animation plays. */
  position?: number;
  view: View;
  colourBy?: string;
  /** The attribute that holds the known communities. */
  truth?: string;
  layout?: { ids: string[]; positions: number[] };
  trials?: Trial[];
}

export function freshWork(ask: Partial<Ask> = {}): Work {
  return { ask: { ...FIRST_ASK, ...ask }, pins: [], view: "explore" };
}

/** What can be shown or hidden in an embedded figure or an exercise. */
export const CONTROLS = [
  "graph",
  "seed",
  "motif",
  "method",
  "tools",
  "caption",
  "timeline",
  "formula",
  "answer",
  "settings",
  "compare",
  "experiment",
  "share",
] as const;
export type Control = (typeof CONTROLS)[number];
