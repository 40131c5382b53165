// All that the user has made on the open graph, as one value that is never changed in place.
import type { Found } from "../engine/types";
import { isSameQuery, type Aside, type Plan, type Query, type SavedPin, type Source, type Trial } from "./model";

export interface Result extends Found {
  /** As it was run: with ids for seeds, and with the random seed that was drawn. */
  query: Query;
  ms: number;
  /** The answer's `alternative`, by index in the graph. */
  otherSize?: Uint32Array;
  /** Set when another try than the best is on show. */
  tryIndex?: number;
}

export interface Pin extends SavedPin {
  /** The members and the seeds by index in the graph. */
  nodes: Uint32Array;
  seedNodes: Uint32Array;
}

/** One way of reading the graph's file. It gives each node the same index every time. */
export interface Reading {
  source: Source;
  aside?: Aside;
}

/** It holds the answer too, so that going back to it needs no run. `Work` is the same as it is saved. */
export interface LiveWork {
  readonly reading: Reading;
  readonly query: Query;
  /** There is none without seeds. */
  readonly result?: Result;
  /** The members by index, if they are not the answer's. */
  readonly edited?: Uint32Array;
  /** Members that the page offered, such as a listed group. While `edited` is these, the user has changed nothing. */
  readonly offered?: Uint32Array;
  readonly list?: string[];
  readonly pins: Pin[];
  readonly trials: Trial[];
  readonly plan?: Plan;
}

export type Edit = (now: LiveWork) => LiveWork;

/** The nodes that the page names beside an answer, by index: the marked ones, and the one that it asks about. */
export function namedIn(result: Result | undefined): number[] {
  if (!result) return [];
  const { seedNames, excludedNames, question } = result;
  return [...seedNames, ...excludedNames, ...(question ? [question] : [])].map(({ index }) => index);
}

export function isSameSet(first: Uint32Array | undefined, second: Uint32Array | undefined): boolean {
  if (first === second) return true;
  if (!first || first.length !== second?.length) return false;
  const members = new Set(first);
  return second.every((node) => members.has(node));
}

/** Whether the user could tell no difference. */
export function isSameWork(first: LiveWork, second: LiveWork): boolean {
  return (
    first.pins === second.pins &&
    first.list === second.list &&
    first.trials === second.trials &&
    first.result?.tryIndex === second.result?.tryIndex &&
    isSameQuery(first.query, second.query) &&
    isSameSet(first.edited, second.edited)
  );
}

/** The answer's own members are no edit. */
export function withMembers(work: LiveWork, members: Uint32Array | undefined): LiveWork {
  return { ...work, edited: isSameSet(members, work.result?.members) ? undefined : members };
}

export function withClusterOf(work: LiveWork, { query, result, edited }: LiveWork): LiveWork {
  return { ...work, query, result, edited };
}
