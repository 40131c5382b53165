// Marks steer a query by example: a seed belongs, and an excluded node does not.
import { whole } from "../format";
import type { Query } from "./model";

export type Mark = "belongs" | "excluded" | "none";

export const MARK_LABELS: Record<Mark, string> = {
  belongs: "This one too",
  excluded: "Not this one",
  none: "Take the mark back",
};

/** How many nodes a mark has taken out of the cluster, and how many it has brought in. */
export interface Turnover {
  left: number;
  joined: number;
}

type Marks = Pick<Query, "seeds" | "exclude">;

/** The first seed stays first, since the other marks correct its answer. */
export function withSeeds({ seeds, exclude = [] }: Marks, added: string[]): Marks {
  return { seeds: [...new Set([...seeds, ...added])], exclude: exclude.filter((id) => !added.includes(id)) };
}

export function withMark(marks: Marks, id: string, mark: Mark): Marks {
  if (mark === "belongs") return withSeeds(marks, [id]);
  const seeds = marks.seeds.filter((seed) => seed !== id);
  const others = marks.exclude?.filter((other) => other !== id) ?? [];
  return { seeds, exclude: mark === "excluded" ? [...others, id] : others };
}

/** What a press on a node says: the opposite of where it is, or that its mark is void. The only seed must stay. */
export function nextMark({ seeds, exclude }: Marks, id: string, isMember: boolean): Mark | undefined {
  if (seeds.includes(id)) return seeds.length > 1 ? "none" : undefined;
  if (exclude?.includes(id)) return "none";
  return isMember ? "excluded" : "belongs";
}

export function turnoverBetween(before: Uint32Array, now: Uint32Array): Turnover {
  const former = new Set(before);
  const stayed = now.filter((node) => former.has(node)).length;
  return { left: before.length - stayed, joined: now.length - stayed };
}

/** Such as "14 left, 2 joined". */
export function turnoverInWords({ left, joined }: Turnover): string {
  if (left === 0) return joined > 0 ? `${whole(joined)} joined` : "No node moved";
  // "14 left" alone would be read as what remains.
  return `${whole(left)} left, ${joined > 0 ? whole(joined) : "none"} joined`;
}
