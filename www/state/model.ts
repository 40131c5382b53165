// The plain data of a piece of work.
import { MotifscopeError } from "../engine/error";
import type { CallOptions, Query, ReadOptions } from "../engine/types";

export type Origin =
  { kind: "file" } | { kind: "url"; url: string } | { kind: "sample"; name: string; mixing?: number };

export interface SourceFile {
  name: string;
  blob: Blob;
  /** Those that the user gave. */
  options: ReadOptions;
  /** What was guessed besides, and by which edition of the rules. Saved work is held to it. */
  reading?: ReadOptions;
}

export interface Source extends SourceFile {
  origin: Origin;
  /** Second files, with attributes or known communities. */
  extras: SourceFile[];
}

export type SourceLoader = (options: CallOptions) => Promise<Source>;

export type { Query };

export const FIRST_QUERY: Query = {
  seeds: [],
  method: "bisection",
  motif: "triangle",
  weights: "none",
  allowPieces: false,
  settings: {},
};

/** A query without excluded nodes has no such field, so that it is stored as it always was. */
export function withExcluded({ exclude: _, ...query }: Query, exclude: string[] = []): Query {
  return exclude.length > 0 ? { ...query, exclude } : query;
}

/** Settings belong to a method and excluded nodes to their seeds, so a change of the one drops the other. */
export function changedQuery(query: Query, change: Partial<Query>): Query {
  const keepsMethod = (change.method ?? query.method) === query.method;
  const changed = { ...query, settings: keepsMethod ? query.settings : {}, ...change };
  return withExcluded(changed, change.seeds ? change.exclude : changed.exclude);
}

export function isSameQuery(first: Query, second: Query): boolean {
  const textOf = ({ seeds, method, motif, weights, allowPieces, randomSeed, settings }: Query): string =>
    JSON.stringify([seeds, method, motif, weights, allowPieces, randomSeed, Object.entries(settings).toSorted()]);
  const excludedBy = ({ exclude = [] }: Query): string => JSON.stringify(exclude.toSorted());
  return textOf(first) === textOf(second) && excludedBy(first) === excludedBy(second);
}

/** Members are kept as ids, so that a pin outlives any change to the method that found it. */
export interface SavedPin {
  name: string;
  /** Its colour, marker and dash. */
  series: number;
  seeds: string[];
  members: string[];
  ms?: number;
  /** What found it, unless it was chosen by hand or is a known community. Versions 1 and 2 stored none. */
  query?: Query;
}

export interface Trial {
  /** The place of its seeds in the experiment's list. Every method runs once in each round. */
  round: number;
  query: Query;
  conductance: number | null;
  size: number;
  ms: number;
  /** Against a known community of its seeds, if they are in one. */
  f1?: number;
  /** The attribute that gave that community, unless a second file listed it. */
  truth?: string;
}

/** What an experiment set out to do. */
export interface Plan {
  /** Its trials have fewer if it was cut short. */
  rounds: number;
  /** What the graph was like, to tell when it has been read another way since. */
  graph: string;
}

/** What the user has filled in for the next experiment. */
export interface Form {
  /** Keys of `contendersIn`. */
  contenders: string[];
  isRandom: boolean;
  count: number;
  listed: string;
  allowPieces?: boolean;
}

/** Work as it was before a reading took some of its nodes away. A reading that has them brings it back. */
export interface Aside {
  seeds?: string[];
  exclude?: string[];
  edited?: string[];
  /** The pins that have lost some nodes, and those that have lost all. */
  trimmed: SavedPin[];
  gone: SavedPin[];
}

export const VIEWS = ["explore", "compare", "experiment"] as const;
export type ViewName = (typeof VIEWS)[number];

/** A place to come back to: a query, and how its answer was being looked at. */
export interface Moment {
  query: Query;
  /** The try on show, if not the best one. */
  tryIndex?: number;
  /** The members, if they were changed by hand. */
  edited?: string[];
  /** On the timeline, counting folded steps too; without one, the animation plays. */
  position?: number;
  /** In place of that: a position in the story that versions 1 and 2 told of an own group. */
  formerPosition?: number;
  view: ViewName;
}

/** Everything but the graph itself. */
export interface Work extends Moment {
  pins: SavedPin[];
  /** The names whose groups are shown in place of all the graph's, as they were given. */
  list?: string[];
  colourBy?: string;
  /** Whether the final cluster is shown apart from the rest. Unless the user has chosen, only a crowded one is. */
  parted?: boolean;
  /** The attribute that holds the known communities. */
  truth?: string;
  layout?: { ids: string[]; positions: number[] };
  trials?: Trial[];
  plan?: Plan;
  form?: Form;
  aside?: Aside;
}

export function freshWork(query: Partial<Query> = {}): Work {
  return { query: { ...FIRST_QUERY, ...query }, pins: [], view: "explore" };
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
/** No figure shows the groups unasked, so "all" leaves them out. */
export type Control = (typeof CONTROLS)[number] | "groups";

/** Marks change the seeds and tell of the answer, so a figure that hides either has none. */
export const offersMarks = (controls: Set<Control>): boolean => controls.has("seed") && controls.has("answer");

/** From words between spaces or commas. Without any, there is no choice. */
export function controlsNamed(text: string | null | undefined): Control[] | undefined {
  const words = text?.split(/[\s,]+/).filter(Boolean) ?? [];
  const unknown = words.find((word) => ![...CONTROLS, "all", "none"].includes(word));
  if (unknown)
    throw new MotifscopeError(
      "bad-option",
      `There is no control "${unknown}". Choose from all, none, ${CONTROLS.join(", ")}.`,
    );
  return words.length > 0 ? CONTROLS.filter((control) => words.includes(control) || words.includes("all")) : undefined;
}
