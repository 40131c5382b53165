// The command `score`: another tool's clusters under our measure, each beside the group that is most like it.
import { hasKind, messageOf } from "../engine/error";
import type { RemoteGraph } from "../engine/remote-graph";
import type { Query } from "../engine/types";
import { listGroups, type ListedGroup } from "../export/report/listing";
import { agreementOf, rivalsOf, type Rival } from "../export/report/rivals";
import { enrich } from "../export/report/tables";
import { counted, decimal } from "../format";
import { usageError, type Arguments } from "./arguments";
import { optimiseAtOnce } from "./cluster";
import { groupsQuery, groupsWanted } from "./groups";
import { open } from "./open";
import { asJson, complain, harmless, printDoubts } from "./print";
import { annotationFlags, checkOneInput, namedTests, printTests, readAnnotations, readSets, setFileOf } from "./sets";

/** The scores are still worth having where the groups cannot be found. */
async function ourGroups(graph: RemoteGraph, query: Query): Promise<ListedGroup[]> {
  try {
    return (await listGroups(graph, query)).groups;
  } catch (error) {
    if (!hasKind(error, "too-large")) throw error;
    complain(`The clusters are not compared with the graph's groups. ${messageOf(error)}`);
    return [];
  }
}

function describe({ name, nodes, facts: { score, pieces }, match }: Rival): string {
  const facts = [counted(nodes.length, "node"), `conductance ${decimal(score.conductance)}`];
  const own = `Cluster ${name} (${[...facts, ...(pieces > 1 ? [`${pieces} pieces`] : [])].join(", ")})`;
  if (!match) return harmless(own);
  const ours = `${counted(match.group.size, "node")}, conductance ${decimal(match.conductance)}`;
  return harmless(`${own}: nearest to group ${match.index + 1} (${ours}), Jaccard ${match.jaccard.toFixed(2)}`);
}

function recordOf({ name, description, facts, match }: Rival, { motif, weights }: Query, compares: boolean): object {
  const nearest = match && {
    group: match.index + 1,
    size: match.group.size,
    conductance: match.conductance,
    shared: match.shared,
    jaccard: match.jaccard,
  };
  return {
    name,
    description,
    ...facts.score,
    pieces: facts.pieces,
    motif,
    weights: weights === "none" ? undefined : weights,
    nearest: compares ? (nearest ?? null) : undefined,
  };
}

export async function score(args: Arguments, file?: string): Promise<void> {
  const clusters = setFileOf(args, "cluster");
  const annotated = annotationFlags(args);
  const json = args.has("json");
  const compares = !args.has("no-compare");
  const options = args.readOptions();
  const secondFiles = args.all("nodes");
  const query = groupsQuery(groupsWanted(args));
  args.refuseRest("score");
  if (clusters.path === undefined && clusters.options.target === undefined)
    throw usageError("Give a file of clusters with --clusters, or a column of the graph with --cluster-column.");
  checkOneInput(file, clusters.path, annotated.path);
  if (compares) optimiseAtOnce(file);

  const { graph } = await open(file, options, secondFiles);
  printDoubts(graph);
  const theirs = (await readSets(graph, clusters)) ?? [];
  const annotations = await readAnnotations(graph, annotated);
  const ours = compares ? await ourGroups(graph, query) : [];
  const rivals = await rivalsOf(graph, theirs, ours, query);
  const sets = theirs.map(({ nodes }) => nodes);
  const tests = annotations ? await enrich(graph, sets, annotations) : [];
  for (const [index, rival] of rivals.entries()) {
    const enriched = annotations && namedTests(tests[index], annotations);
    console.log(json ? asJson({ ...recordOf(rival, query, compares), enriched }) : describe(rival));
    if (annotations && !json) printTests(tests[index], annotations);
  }
  if (!json && ours.length > 0 && rivals.length > 1) console.log(agreementOf(rivals));
}
