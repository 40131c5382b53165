// The command `groups`: all of a graph's groups, or those that a list falls into.
import type { Groups, GroupsQuery } from "../api/graph";
import { publicGraph } from "../api/public-graph";
import { resolveSets } from "../api/sets";
import { checkedQuery } from "../engine/query";
import type { RemoteGraph } from "../engine/remote-graph";
import { seedLines } from "../engine/seed-lines";
import type { Mismatch, Query, Weights } from "../engine/types";
import { enrich } from "../export/report/tables";
import { counted, decimal } from "../format";
import { readList } from "../state/list-reading";
import { usageError, type Arguments } from "./arguments";
import { optimiseAtOnce, readSeeds } from "./cluster";
import { open } from "./open";
import { asJson, complain, harmless, labelsOf, printDoubts } from "./print";
import { annotationFlags, checkOneInput, namedTests, printTests, readAnnotations } from "./sets";

const MOST_MEMBERS_NAMED = 8;

async function describeMismatch(graph: RemoteGraph, { name, takenFor, suggestions }: Mismatch): Promise<string> {
  if (takenFor !== null) return `"${name}" was taken for "${(await labelsOf(graph, [takenFor]))[0]}".`;
  const labels = await labelsOf(graph, suggestions);
  const offer = labels.length > 0 ? ` Did you mean ${labels.map((label) => `"${label}"`).join(" or ")}?` : "";
  return `"${name}" was not found, and was left out.${offer}`;
}

async function describeGroup(graph: RemoteGraph, group: Groups["groups"][number], number: number): Promise<string> {
  const { nodes, listed, conductance, warnings } = group;
  const facts = [
    counted(nodes.length, "node"),
    listed && `${listed.length} listed`,
    `conductance ${decimal(conductance)}`,
    warnings.some(({ kind }) => kind === "weak") && "weak",
  ];
  const named = await labelsOf(graph, [...new Set([...(listed ?? []), ...nodes])].slice(0, MOST_MEMBERS_NAMED));
  const more = nodes.length > named.length ? "…" : "";
  return harmless(`Group ${number} (${facts.filter(Boolean).join(", ")}): ${named.join(", ")}${more}`);
}

/** Says on standard error what the groups leave out. */
export async function tellOfGaps(
  graph: RemoteGraph,
  { mismatches, passedOver }: Pick<Groups, "mismatches" | "passedOver">,
  count: number,
  isOfList: boolean,
): Promise<void> {
  for (const mismatch of mismatches) complain(await describeMismatch(graph, mismatch));
  if (passedOver > 0)
    complain(`The graph is too large for all its groups, so ${counted(passedOver, "node")} were not looked at.`);
  if (count === 0) complain(isOfList ? "The list falls into no group." : "No group stands out from chance.");
}

/** Takes the flags that say which groups to find, apart from a list. */
export function groupsWanted(args: Arguments): GroupsQuery {
  // Groups do not depend on it, but a script may pass it to every command.
  args.number("random-seed");
  return {
    motif: args.motif(),
    // The core refuses any other word.
    weights: args.text("weights") as Weights | undefined,
    grain: args.number("grain"),
    horizon: args.number("horizon"),
  };
}

export function groupsQuery({ of = [], ...wanted }: GroupsQuery): Query {
  return checkedQuery({ ...wanted, seeds: of });
}

export async function linesOfList(path: string | undefined): Promise<string[] | undefined> {
  if (path === undefined) return undefined;
  const lines = seedLines(await readSeeds(path));
  if (!lines.some(Boolean)) throw usageError(`The list ${path} is empty.`);
  return lines;
}

/** As the page reads a list. */
export async function namesOnList(graph: RemoteGraph, lines: string[]): Promise<string[]> {
  const { names, note } = await readList(graph, lines);
  if (note) complain(note);
  if (names.length === 0) throw usageError("The list has no names.");
  return names;
}

export async function groups(args: Arguments, file?: string): Promise<void> {
  const list = args.text("of");
  const json = args.has("json");
  const annotated = annotationFlags(args);
  const options = args.readOptions();
  const secondFiles = args.all("nodes");
  const wanted = groupsWanted(args);
  args.refuseRest("groups");
  checkOneInput(file, list, annotated.path);
  const lines = await linesOfList(list);
  if (!lines) optimiseAtOnce(file);

  const { graph } = await open(file, options, secondFiles);
  printDoubts(graph);
  const annotations = await readAnnotations(graph, annotated);
  const found = await publicGraph(graph).groups({ ...wanted, of: lines && (await namesOnList(graph, lines)) });
  await tellOfGaps(graph, found, found.groups.length, lines !== undefined);
  const tests = annotations ? await enrich(graph, await resolveSets(graph, found.groups), annotations) : [];
  for (const [index, group] of found.groups.entries()) {
    const enriched = annotations && namedTests(tests[index], annotations);
    console.log(json ? asJson({ ...group, enriched }) : await describeGroup(graph, group, index + 1));
    if (annotations && !json) printTests(tests[index], annotations);
  }
  if (!json && found.strays.length > 0)
    console.log(harmless(`In no group: ${(await labelsOf(graph, found.strays)).join(", ")}`));
}
