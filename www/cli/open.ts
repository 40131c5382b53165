// Opens the command's FILE: a graph, or a workspace, which gives its graph as it was saved.
import { openAsBlob } from "node:fs";
import { buffer } from "node:stream/consumers";
import { nodeFile } from "../api/node-input";
import { node } from "../engine/node";
import { RemoteGraph, type GraphFile } from "../engine/remote-graph";
import type { ReadOptions } from "../engine/types";
import { optionsOfSecondFile } from "../keep/second-files";
import { readWorkspace } from "../keep/workspace";
import { isWorkspace } from "../keep/workspace-mark";
import type { SourceFile, Work } from "../state/model";
import { usageError } from "./arguments";

async function asGraphFile({ name, blob, options, reading }: SourceFile, flags?: ReadOptions): Promise<GraphFile> {
  return { bytes: new Uint8Array(await blob.arrayBuffer()), options: { name, ...reading, ...options, ...flags } };
}

export async function open(
  file: string | undefined,
  options: ReadOptions,
  nodes: string[] = [],
): Promise<{ graph: RemoteGraph; work?: Work }> {
  if (file === undefined) throw usageError("Name a graph file. See motifscope --help.");
  const input = file === "-" ? await buffer(process.stdin) : file;
  const given = await nodeFile(input, options);
  const blob = "path" in given.bytes ? await openAsBlob(given.bytes.path) : new Blob([given.bytes as BlobPart]);
  const saved = (await isWorkspace(blob).catch(() => false)) ? await readWorkspace(blob) : undefined;
  const flags = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const graph = await RemoteGraph.open(node, saved ? await asGraphFile(saved.source, flags) : given);
  for (const extra of saved?.source.extras ?? []) await graph.annotate(await asGraphFile(extra));
  for (const second of nodes)
    await graph.annotate(await nodeFile(second, { edition: options.edition, ...optionsOfSecondFile(second) }));
  return { graph, work: saved?.work };
}
