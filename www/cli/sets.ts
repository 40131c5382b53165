// The flags that name a file of sets: annotations, or another tool's clusters.
import { buffer } from "node:stream/consumers";
import { nodeFile } from "../api/node-input";
import { USUAL_FDR } from "../api/sets";
import { hasKind, messageOf } from "../engine/error";
import { ANNOTATIONS } from "../engine/opening";
import type { RemoteGraph } from "../engine/remote-graph";
import type { Enrichment, IndexedSet, ReadOptions } from "../engine/types";
import { chance } from "../export/report/chance";
import { titleOf, type Annotations } from "../export/report/tables";
import { usageError, type Arguments } from "./arguments";
import { complain, harmless } from "./print";

const MOST_ANNOTATIONS_NAMED = 3;

export interface SetFile {
  noun: "annotation" | "cluster";
  path?: string;
  options: ReadOptions;
}

/** Takes `--NOUNs`, `--NOUN-column` and `--NOUN-format`. */
export function setFileOf(args: Arguments, noun: SetFile["noun"]): SetFile {
  const options = { target: args.text(`${noun}-column`), format: args.text(`${noun}-format`) };
  return { noun, path: args.text(`${noun}s`), options };
}

/** Without a file, the column is one of the graph's own. */
export async function readSets(
  graph: RemoteGraph,
  { noun, path, options }: SetFile,
): Promise<IndexedSet[] | undefined> {
  const attribute = options.target;
  if (path === undefined) return attribute === undefined ? undefined : graph.call("setsOfColumn", { attribute });
  const file = await nodeFile(path === "-" ? await buffer(process.stdin) : path, options);
  const name = path === "-" ? "Standard input" : path;
  const { sets, notes, columns } = await graph.read("readSets", file).catch((error: unknown) => {
    throw hasKind(error, "bad-file") ? usageError(`${name}: ${messageOf(error)}`) : error;
  });
  const choice = attribute === undefined && columns.length > 1 ? [`--${noun}-column chooses another column.`] : [];
  complain(`${name}: ${[...notes, ...choice].join(" ")}`);
  return sets;
}

export interface AnnotationFlags extends SetFile {
  fdr?: number;
}

export function annotationFlags(args: Arguments): AnnotationFlags {
  return { ...setFileOf(args, "annotation"), fdr: args.number("fdr") };
}

/** Those of the flags, or else those among the second files, as in a workspace. */
export async function readAnnotations(graph: RemoteGraph, flags: AnnotationFlags): Promise<Annotations | undefined> {
  let sets = await readSets(graph, flags);
  const kept = graph.files.findLast(({ options }) => options.format === ANNOTATIONS);
  if (!sets && kept)
    ({ sets } = await graph.read("readSets", { ...kept, options: { ...kept.options, format: undefined } }));
  if (!sets && flags.fdr !== undefined) throw usageError("--fdr needs --annotations.");
  return sets && { sets, fdr: flags.fdr ?? USUAL_FDR };
}

export function checkOneInput(...paths: (string | undefined)[]): void {
  if (paths.filter((path) => path === "-").length > 1)
    throw usageError("Standard input can hold only one of the files.");
}

/** For JSON. */
export function namedTests(tests: Enrichment[], { sets }: Annotations): object[] {
  return tests.map(({ index, ...figures }) => ({
    name: sets[index].name,
    description: sets[index].description,
    ...figures,
  }));
}

export function printTests(tests: Enrichment[], { sets }: Annotations): void {
  for (const { index, shared, annotatedMembers, adjustedP } of tests.slice(0, MOST_ANNOTATIONS_NAMED)) {
    const figures = `${shared} of ${annotatedMembers} annotated members, adjusted p ${chance(adjustedP)}`;
    console.log(harmless(`  Enriched for ${titleOf(sets[index])} (${figures})`));
  }
  if (tests.length > MOST_ANNOTATIONS_NAMED)
    console.log(`  And for ${tests.length - MOST_ANNOTATIONS_NAMED} more (--json lists all)`);
}
