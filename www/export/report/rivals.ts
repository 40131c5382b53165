// Another tool's clusters, scored as ours are, each beside the one of our groups that is most like it.
import type { Cell } from "../../csv";
import type { RemoteGraph } from "../../engine/remote-graph";
import type { BestMatch, CallOptions, IndexedSet, Measure, SetFacts } from "../../engine/types";
import { counted, whole } from "../../format";
import type { ListedGroup } from "./listing";

const LEAST_JACCARD_OF_ALIKE = 0.5;

export interface Rival extends IndexedSet {
  facts: SetFacts;
  match?: BestMatch & { group: ListedGroup; conductance: number | null };
}

export async function rivalsOf(
  remote: RemoteGraph,
  theirs: IndexedSet[],
  ours: ListedGroup[],
  measure: Measure,
  options?: CallOptions,
): Promise<Rival[]> {
  const sets = theirs.map(({ nodes }) => nodes);
  const facts = await remote.call("describeSets", { sets, measure }, options);
  const matches = await remote.call("matchSets", { sets, others: ours.map(({ nodes }) => nodes) }, options);
  const matched = [...new Set(matches.flatMap((match) => match?.index ?? []))];
  const matchedSets = matched.map((index) => ours[index].nodes);
  const scored = await remote.call("describeSets", { sets: matchedSets, measure }, options);
  const conductances = new Map(matched.map((index, place) => [index, scored[place].score.conductance]));
  const withGroup = (match: BestMatch): Rival["match"] => ({
    ...match,
    group: ours[match.index],
    conductance: conductances.get(match.index) ?? null,
  });
  return theirs.map((set, index) => {
    const match = matches[index];
    return { ...set, facts: facts[index], match: match ? withGroup(match) : undefined };
  });
}

/** One sentence on all of them. */
export function agreementOf(rivals: Rival[]): string {
  const count = (least: number): number => rivals.filter(({ match }) => match && match.jaccard >= least).length;
  const same = count(1);
  const alike = count(LEAST_JACCARD_OF_ALIKE) - same;
  const are = (number: number): string => `${whole(number)} ${number === 1 ? "is" : "are"}`;
  return (
    `Of ${counted(rivals.length, "cluster")}, ${are(same)} the same as one of our groups, ` +
    `${are(alike)} like one (with an overlap of half or more), and ${are(rivals.length - same - alike)} unlike any.`
  );
}

export function rivalTable(rivals: Rival[], { motif, weights }: Measure): Cell[][] {
  const ours = ["nearest group", "group name", "group size", "group conductance", "shared", "jaccard"];
  const rows = rivals.map(({ name, nodes, facts, match }) => [
    name,
    nodes.length,
    facts.score.conductance,
    facts.pieces,
    ...(match
      ? [match.index + 1, match.group.name, match.group.size, match.conductance, match.shared, match.jaccard]
      : ours.map(() => undefined)),
    motif,
    weights,
  ]);
  return [["cluster", "size", "conductance", "pieces", ...ours, "motif", "weights"], ...rows];
}
