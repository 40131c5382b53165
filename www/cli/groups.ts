// The command `groups`: all of a graph's groups, or those that a list falls into.
import type { Groups } from "../api/graph";
import { namesIn } from "../api/name-list";
import { publicGraph } from "../api/public-graph";
import type { RemoteGraph } from "../engine/remote-graph";
import { seedLines } from "../engine/seed-lines";
import type { Mismatch, Weights } from "../engine/types";
import { counted, decimal } from "../format";
import { usageError, type Arguments } from "./arguments";
import { optimiseAtOnce, readSeeds } from "./cluster";
import { open } from "./open";
import { asJson, complain, harmless, labelsOf, printDoubts } from "./print";

const MOST_MEMBERS_NAMED = 8;

async function describeMismatch(graph: RemoteGraph, { name, takenFor, suggestions }: Mismatch): Promise<string> {
  if (takenFor !== null) return `"${name}" was taken for "${(await labelsOf(graph, [takenFor]))[0]}".`;
  const labels = await labelsOf(graph, suggestions);
  const offer = labels.length > 0 ? ` Did you mean ${labels.map((label) => `"${label}"`).join(" or ")}?` : "";
  return `"${name}" names no one node, and was left out.${offer}`;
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

async function print(graph: RemoteGraph, { groups, strays }: Groups): Promise<void> {
  for (const [index, group] of groups.entries()) console.log(await describeGroup(graph, group, index + 1));
  if (strays.length > 0) console.log(harmless(`In no group: ${(await labelsOf(graph, strays)).join(", ")}`));
}

export async function groups(args: Arguments, file?: string): Promise<void> {
  const list = args.text("of");
  const json = args.has("json");
  const options = args.readOptions();
  const secondFiles = args.all("nodes");
  const wanted = {
    motif: args.motif(),
    // The core refuses any other word.
    weights: args.text("weights") as Weights | undefined,
    grain: args.number("grain"),
    horizon: args.number("horizon"),
  };
  // Groups do not depend on it, but a script may pass it to every command.
  args.number("random-seed");
  args.refuseRest("groups");
  if (file === "-" && list === "-") throw usageError("Standard input can hold the graph or the list, but not both.");
  const lines = list === undefined ? undefined : seedLines(await readSeeds(list));
  if (!lines) optimiseAtOnce();

  const { graph } = await open(file, options, secondFiles);
  printDoubts(graph);
  const found = await publicGraph(graph).groups({ ...wanted, of: lines && (await namesIn(graph, lines)) });
  for (const mismatch of found.mismatches) complain(await describeMismatch(graph, mismatch));
  if (found.passedOver > 0)
    complain(`The graph is too large for all its groups, so ${counted(found.passedOver, "node")} were not looked at.`);
  if (found.groups.length === 0) complain(lines ? "The list falls into no group." : "No group stands out from chance.");
  if (json) found.groups.forEach((group) => console.log(asJson(group)));
  else await print(graph, found);
}
