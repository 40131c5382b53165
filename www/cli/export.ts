// The command `export`. What it writes goes by the ending of the file's name.
import { createWriteStream } from "node:fs";
import { readFile, rename, rm } from "node:fs/promises";
import { extname, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { publicGraph } from "../api/public-graph";
import { messageOf } from "../engine/error";
import { checkedQuery, type Query as GivenQuery } from "../engine/query";
import type { GraphFile, RemoteGraph } from "../engine/remote-graph";
import { PAGE_CONTROLS } from "../export/page";
import { THEMES } from "../scene/themes";
import { controlsNamed, type Query, type Source, type SourceFile } from "../state/model";
import { usageError, type Arguments } from "./arguments";
import { optimiseAtOnce } from "./cluster";
import { dataOf } from "./export-data";
import { figureOf, type Look } from "./export-figure";
import { exportGroups, groupsExportOf, paperOf, printCluster, type Written } from "./export-report";
import { groupsQuery, groupsWanted, linesOfList, namesOnList } from "./groups";
import { open as openFile } from "./open";
import { complain, harmless, printDoubts } from "./print";
import { annotationFlags, checkOneInput, readAnnotations, type AnnotationFlags } from "./sets";

const DATA_ENDINGS = [".csv", ".graphml", ".gexf"];
const ENDINGS = [...DATA_ENDINGS, ".svg", ".html"];
const SIDES = { least: 100, most: 10_000 };

function lookOf(args: Arguments): Look {
  const size = args.text("size") ?? "960x600";
  const [width, height, extra] = size.split("x").map(Number);
  if (extra !== undefined || ![width, height].every((side) => side >= SIDES.least && side <= SIDES.most))
    throw usageError(
      `--size must be a width and a height from ${SIDES.least} to ${SIDES.most}, such as 960x600, not "${size}".`,
    );
  const named = args.text("theme") ?? "light";
  const theme = THEMES.find((known) => known === named);
  if (!theme) throw usageError(`--theme must be light or dark, not "${named}".`);
  return { width, height, theme, colourBy: args.text("colour-by") };
}

/** A picture needs only the files' names. */
async function sourceOf({ files, summary }: RemoteGraph, needsBytes: boolean): Promise<Source> {
  const sourceFile = async ({ bytes, options: { name = "graph", ...options } }: GraphFile): Promise<SourceFile> => {
    const parts = needsBytes ? ["path" in bytes ? await readFile(bytes.path) : bytes] : [];
    return { name, options, blob: new Blob(parts as BlobPart[]) };
  };
  const [graph, ...extras] = await Promise.all(files.map(sourceFile));
  return { ...graph, reading: summary.report.reading, origin: { kind: "file" }, extras };
}

type Content = Iterable<string | Uint8Array> | AsyncIterable<string>;

/** A failure half way must not cost the user the file that was there. */
async function write(path: string, content: Content): Promise<void> {
  const draft = `${path}.${process.pid}.part`;
  try {
    await pipeline(content, createWriteStream(draft));
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw usageError(`${path} cannot be written: ${messageOf(error).replaceAll(draft, path)}`);
  }
}

async function writeForPaper(path: string, { content, methods }: Written): Promise<void> {
  await write(path, content);
  console.log(harmless(methods));
}

interface Job {
  file: string | undefined;
  args: Arguments;
  path: string;
  ending: string;
  /** Opens the graph, and says what is doubtful about its reading. */
  open(): Promise<RemoteGraph>;
}

/** The query has its random seed, so that a figure shows these same members. */
async function answered(
  graph: RemoteGraph,
  query: Partial<GivenQuery>,
  seeds: string[] | undefined,
): Promise<{ query: Query; members?: Uint32Array }> {
  const found = seeds && (await publicGraph(graph).cluster({ ...query, seeds }));
  for (const { message } of found?.warnings ?? []) complain(message);
  return {
    query: checkedQuery({
      ...query,
      seeds: found?.seeds ?? [],
      exclude: found?.exclude,
      randomSeed: found?.randomSeed,
    }),
    members: found && (await graph.call("resolve", { names: found.nodes })),
  };
}

async function writeGraph({ args, path, ending, open }: Job): Promise<void> {
  const look = DATA_ENDINGS.includes(ending) ? undefined : lookOf(args);
  const controls = ending === ".html" ? (controlsNamed(args.text("controls")) ?? PAGE_CONTROLS) : undefined;
  const seeds = args.all("seed");
  if (!seeds) args.refuseRest("export without --seed");
  const given = args.query();
  const graph = await open();
  const { query, members } = await answered(graph, given, seeds);
  const { attributes } = graph.summary;
  if (look?.colourBy !== undefined && !attributes.includes(look.colourBy))
    throw usageError(`The nodes have no attribute "${look.colourBy}". They have ${attributes.join(", ") || "none"}.`);
  const figure = look && (await figureOf(graph, await sourceOf(graph, controls !== undefined), query, look, controls));
  await write(path, figure ? [await figure.text()] : await dataOf(graph, ending, members));
}

async function writeClusterForPrint({ args, path, ending, open }: Job, annotated: AnnotationFlags): Promise<void> {
  const seeds = args.all("seed");
  if (!seeds) throw usageError("--print needs a --seed, --groups or --of.");
  if (ending !== ".svg") throw usageError("--print writes .svg.");
  const paper = paperOf(args);
  const given = args.query();
  const graph = await open();
  const annotations = await readAnnotations(graph, annotated);
  const { query, members = new Uint32Array() } = await answered(graph, given, seeds);
  await writeForPaper(path, await printCluster(graph, query, members, paper, annotations));
}

async function writeGroups(job: Job, list: string | undefined, annotated: AnnotationFlags): Promise<void> {
  const { args, file, path, ending, open } = job;
  const exported = groupsExportOf(args, ending);
  const wanted = groupsWanted(args);
  args.refuseRest(`export of groups as ${ending}`);
  const lines = await linesOfList(list);
  if (!lines) optimiseAtOnce(file);
  const graph = await open();
  const annotations = await readAnnotations(graph, annotated);
  const of = lines && (await namesOnList(graph, lines));
  await writeForPaper(path, await exportGroups(graph, groupsQuery({ ...wanted, of }), exported, annotations));
}

export async function exportCommand(args: Arguments, file?: string): Promise<void> {
  const path = args.text("out");
  if (path === undefined) throw usageError("Name the file to write with --out. See motifscope --help.");
  const ending = extname(path).toLowerCase();
  if (!ENDINGS.includes(ending))
    throw usageError(`--out must end in one of ${ENDINGS.join(", ")}, and ${path} does not.`);
  const options = args.readOptions();
  const secondFiles = args.all("nodes");
  const list = args.text("of");
  const isOfGroups = args.has("groups") || list !== undefined;
  const isForPrint = args.has("print");
  const annotated = isOfGroups || isForPrint ? annotationFlags(args) : undefined;
  const isOut = (input: string | undefined): boolean => input !== undefined && resolve(input) === resolve(path);
  if (isOut(file)) throw usageError(`--out would overwrite the graph, ${file}.`);
  if ([list, annotated?.path, ...(secondFiles ?? [])].some(isOut))
    throw usageError(`--out would overwrite ${path}, which is to be read.`);
  checkOneInput(file, list, annotated?.path);
  const openGraph = async (): Promise<RemoteGraph> => {
    const { graph } = await openFile(file, options, secondFiles);
    printDoubts(graph);
    return graph;
  };
  const job = { args, file, path, ending, open: openGraph };
  if (!annotated) return writeGraph(job);
  return isOfGroups ? writeGroups(job, list, annotated) : writeClusterForPrint(job, annotated);
}
