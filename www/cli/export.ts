// What `export` writes, by the ending of the file's name.
import { createWriteStream } from "node:fs";
import { readFile, rename, rm } from "node:fs/promises";
import { extname } from "node:path";
import { pipeline } from "node:stream/promises";
import { messageOf } from "../engine/error";
import type { GraphFile, RemoteGraph } from "../engine/remote-graph";
import { PAGE_CONTROLS } from "../export/page";
import { THEMES } from "../scene/themes";
import { controlsNamed, type Control, type Query, type Source, type SourceFile } from "../state/model";
import { usageError, type Arguments } from "./arguments";
import { dataOf } from "./export-data";
import { figureOf, type Look } from "./export-figure";

const DATA_ENDINGS = [".csv", ".graphml", ".gexf"];
const ENDINGS = [...DATA_ENDINGS, ".svg", ".html"];
const SIDES = { least: 100, most: 10_000 };

export interface Export {
  path: string;
  ending: string;
  /** For a figure. */
  look?: Look;
  /** For a page. */
  controls?: Control[];
}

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

/** Takes the flags that say what to write. */
export function exportOf(args: Arguments): Export {
  const path = args.text("out");
  if (path === undefined) throw usageError("Name the file to write with --out. See motifscope --help.");
  const ending = extname(path).toLowerCase();
  if (!ENDINGS.includes(ending))
    throw usageError(`--out must end in one of ${ENDINGS.join(", ")}, and ${path} does not.`);
  const look = DATA_ENDINGS.includes(ending) ? undefined : lookOf(args);
  const controls = ending === ".html" ? (controlsNamed(args.text("controls")) ?? PAGE_CONTROLS) : undefined;
  return { path, ending, look, controls };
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

/** The query has its random seed, so that a figure shows these same members. */
export async function writeExport(
  graph: RemoteGraph,
  wanted: Export,
  query: Query,
  members?: Uint32Array,
): Promise<void> {
  const { path, ending, look, controls } = wanted;
  const { attributes } = graph.summary;
  if (look?.colourBy !== undefined && !attributes.includes(look.colourBy))
    throw usageError(`The nodes have no attribute "${look.colourBy}". They have ${attributes.join(", ") || "none"}.`);
  const figure = look && (await figureOf(graph, await sourceOf(graph, controls !== undefined), query, look, controls));
  const content = figure ? [await figure.text()] : await dataOf(graph, ending, members);
  // A failure half way must not cost the user the file that was there.
  const draft = `${path}.${process.pid}.part`;
  try {
    await pipeline(content, createWriteStream(draft));
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw usageError(`${path} cannot be written: ${messageOf(error).replaceAll(draft, path)}`);
  }
}
