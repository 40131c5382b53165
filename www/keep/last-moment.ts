// The browser's store takes a while to write, and a page that is leaving cannot wait. So the work of its last moment
// goes into localStorage, which is written at once, and stands in for the store's record until that has caught up.
import * as v from "valibot";
import { count } from "./shapes";
import type { Header } from "./stored-work";

const PREFIX = "motifscope.last-moment.";

export interface LastMoment {
  /** As in the store, but without the layout and the hand edit. */
  record: Header & { savedAt: number };
  /** The edited members by index, since their ids would have to be asked for. */
  editedNodes?: number[];
}

const SHAPE = v.object({ record: v.looseObject({ savedAt: v.number() }), editedNodes: v.optional(v.array(count)) });

/** Where localStorage is forbidden or full, the store's record is all there is. */
function attempt<Value>(use: () => Value): Value | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

export function keepLastMoment(id: string, moment: LastMoment): void {
  attempt(() => localStorage.setItem(PREFIX + id, JSON.stringify(moment)));
}

/** Its record has yet to be checked. */
export function lastMomentOf(id: string): v.InferOutput<typeof SHAPE> | undefined {
  return attempt(() => v.parse(SHAPE, JSON.parse(localStorage.getItem(PREFIX + id) ?? "")));
}

export function idsWithLastMoment(): string[] {
  const names = attempt(() => Object.keys(localStorage)) ?? [];
  return names.filter((name) => name.startsWith(PREFIX)).map((name) => name.slice(PREFIX.length));
}

/** Only if it is no later than `time`. */
export function forgetLastMoment(id: string, time = Infinity): void {
  if ((lastMomentOf(id)?.record.savedAt ?? 0) <= time) attempt(() => localStorage.removeItem(PREFIX + id));
}
