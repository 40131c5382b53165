// Fits work to a graph that may lack some of its nodes. What does not fit is set aside, and never dropped.
import type { RemoteGraph } from "../engine/remote-graph";
import { counted } from "../format";
import { withExcluded, type Aside, type Query, type SavedPin, type Work } from "../state/model";
import { firstFree } from "../state/pins";

/** Whether the list is still what was left of `whole`, rather than something that the user has made since. */
function isLeftOf(whole: string[], list: string[] = []): boolean {
  const ids = new Set(whole);
  return list.every((id) => ids.has(id));
}

function wholePins(shown: SavedPin[], { trimmed, gone }: Aside): SavedPin[] {
  const pins = shown.map((pin) => {
    const whole = trimmed.find(({ series, members }) => series === pin.series && isLeftOf(members, pin.members));
    return whole ? { ...whole, name: pin.name } : pin;
  });
  const isTaken = (series: number): boolean => pins.some((pin) => pin.series === series);
  for (const pin of gone) pins.push({ ...pin, series: isTaken(pin.series) ? firstFree(0, isTaken) : pin.series });
  return gone.length > 0 ? pins.toSorted((a, b) => a.series - b.series) : pins;
}

/** A mark that was made since outranks one that was set aside. */
function wholeQuery(query: Query, { seeds = [], exclude = [] }: Aside): Query {
  const wholeSeeds = seeds.filter((id) => !query.exclude?.includes(id));
  const excluded = isLeftOf(exclude, query.exclude) ? exclude : query.exclude;
  return withExcluded({ ...query, seeds: wholeSeeds }, excluded);
}

function rejoined({ aside, ...work }: Work): Work {
  if (!aside) return work;
  const pins = wholePins(work.pins, aside);
  const { seeds = [], edited } = aside;
  if (!isLeftOf(seeds, work.query.seeds)) return { ...work, pins };
  const isSameEdit = edited && isLeftOf(edited, work.edited);
  return { ...work, pins, query: wholeQuery(work.query, aside), edited: isSameEdit ? edited : work.edited };
}

/** `absent` lists the ids that the graph lacks. */
export async function fitted(graph: RemoteGraph, given: Work): Promise<{ work: Work; absent: string[] }> {
  const work = rejoined(given);
  const { query, edited, pins } = work;
  const ofTheCluster = [query.seeds, query.exclude ?? [], edited ?? []];
  const lists = [...ofTheCluster, ...pins.flatMap(({ seeds, members }) => [seeds, members])];
  const absent = await graph.unknownAmong([...new Set(lists.flat())]);
  if (absent.length === 0) return { work, absent };
  const lacking = new Set(absent);
  const left = (ids: string[] = []): string[] => ids.filter((id) => !lacking.has(id));
  const isTrimmed = (ids: string[] = []): boolean => ids.some((id) => lacking.has(id));
  const staying = pins.filter(({ members }) => left(members).length > 0);
  const aside: Aside = {
    ...(ofTheCluster.some(isTrimmed) ? { seeds: query.seeds, exclude: query.exclude, edited } : {}),
    trimmed: staying.filter(({ seeds, members }) => isTrimmed(seeds) || isTrimmed(members)),
    gone: pins.filter((pin) => !staying.includes(pin)),
  };
  const fitting = {
    query: withExcluded({ ...query, seeds: left(query.seeds) }, left(query.exclude)),
    edited: left(edited).length > 0 ? left(edited) : undefined,
    pins: staying.map((pin) => ({ ...pin, seeds: left(pin.seeds), members: left(pin.members) })),
  };
  return { work: { ...work, ...fitting, aside }, absent };
}

/** Such as "the seed and 2 whole pins". `now` is the work without them. */
export function asideInWords(aside: Aside, now: { query: Query; edited?: ArrayLike<unknown> }): string {
  const { query, edited } = now;
  const lostSeeds = (aside.seeds?.length ?? 0) - (aside.seeds ? query.seeds.length : 0);
  const lostMarks = (aside.exclude?.length ?? 0) - (query.exclude?.length ?? 0);
  const lostMembers = (aside.edited?.length ?? 0) - (aside.edited ? (edited?.length ?? 0) : 0);
  const parts = [
    lostSeeds > 0 && (lostSeeds === 1 && query.seeds.length === 0 ? "the seed" : counted(lostSeeds, "seed")),
    lostMarks > 0 && counted(lostMarks, "excluded node"),
    lostMembers > 0 && `${edited ? "part of " : ""}your edited cluster`,
    aside.trimmed.length > 0 && `part of ${counted(aside.trimmed.length, "pin")}`,
    aside.gone.length > 0 && counted(aside.gone.length, "whole pin"),
  ].filter((part) => part !== false);
  return new Intl.ListFormat("en-GB").format(parts);
}

/** What the user should know of work that did not fit whole. */
export function describeMisfit(work: Work, absent: string[]): string | undefined {
  if (!work.aside) return undefined;
  const nodes = absent.length === 1 ? `"${absent[0]}"` : `${counted(absent.length, "node")}, such as "${absent[0]}"`;
  return `The graph now lacks ${nodes}. Set aside until a reading has ${absent.length === 1 ? "it" : "them"} again: ${asideInWords(work.aside, work)}.`;
}
