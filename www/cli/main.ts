import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { setFlagsFromString } from "node:v8";
import { version } from "../../package.json";
import { checkedQuery, type Query } from "../engine/query";
import { infoOf, publicGraph } from "../api/public-graph";
import { nodeFile } from "../api/node-input";
import { isFaultOfOneQuery, messageOf } from "../engine/error";
import { node } from "../engine/node";
import { RemoteGraph } from "../engine/remote-graph";
import { seedLines, seedsOn } from "../engine/seed-lines";
import type { Weights } from "../engine/types";
import { Arguments, usageError } from "./arguments";
import { help } from "./help";
import { open } from "./open";
import { asJson, describeAnswer, describeDoubt, describeError, describeGraph, describeWork, harmless } from "./print";
import { serve } from "./serve";

function complain(message: string): void {
  console.error(`motifscope: ${harmless(message)}`);
}

/** For a command whose own output has no room for them. */
function printDoubts({ summary }: RemoteGraph): void {
  for (const note of summary.report.codedNotes) if (note.doubt) complain(describeDoubt(note));
}

async function info(args: Arguments, file?: string): Promise<void> {
  const options = args.readOptions();
  const secondFiles = args.all("nodes");
  const motif = args.motif();
  const json = args.has("json");
  args.refuseRest("info");
  const { graph, work } = await open(file, options, secondFiles);
  const motifs = await graph.call("countMotifs", { motif });
  if (!json) {
    console.log(describeGraph(infoOf(graph), graph.summary.report.codedNotes, motif, motifs));
    return work && console.log(describeWork(work));
  }
  const { nodes, edges, directed, ...rest } = infoOf(graph);
  console.log(asJson({ nodes, edges, directed, motifs, motif, ...rest }));
}

async function readQueries(path: string): Promise<{ line: string; number: number }[]> {
  const bytes = await (path === "-" ? buffer(process.stdin) : readFile(path)).catch(() =>
    Promise.reject(usageError(`The seeds file ${path} cannot be read.`)),
  );
  const queries = seedLines(bytes).map((line, index) => ({ line, number: index + 1 }));
  if (queries.every(({ line }) => line === "")) throw usageError(`The seeds file ${path} is empty.`);
  return queries.filter(({ line }) => line !== "");
}

/** All but the seeds. It takes every flag that is left, as the method's settings. */
function queryOf(args: Arguments): Partial<Query> {
  const common = {
    method: args.text("method"),
    motif: args.motif(),
    // The core refuses any other word.
    weights: args.text("weights") as Weights | undefined,
    allowPieces: args.has("allow-pieces"),
    randomSeed: args.number("random-seed"),
  };
  return { ...args.settings(), ...common };
}

async function cluster(args: Arguments, file?: string): Promise<void> {
  const seeds = args.all("seed");
  const each = args.text("each");
  const cold = args.has("cold");
  const json = args.has("json");
  if ((seeds === undefined) === (each === undefined))
    throw usageError("Give either --seed or --each. See motifscope --help.");
  const options = args.readOptions();
  const secondFiles = args.all("nodes");
  const query = queryOf(args);
  if (file === "-" && each === "-") throw usageError("Standard input can hold the graph or the seeds, but not both.");
  const lines = each === undefined ? [] : await readQueries(each);
  // A batch repays optimising all the wasm at the start, rather than bit by bit as it turns out to be hot.
  if (lines.length > 1) ["--no-liftoff", "--no-wasm-lazy-compilation"].forEach((flag) => setFlagsFromString(flag));

  const { graph } = await open(file, options, secondFiles);
  printDoubts(graph);
  const answer = async (seeds: string[]): Promise<void> => {
    if (cold) await graph.call("forget", {});
    const found = await publicGraph(graph).cluster({ ...query, seeds });
    if (json) return console.log(asJson(found));
    const firstMembers = await graph.call("resolve", { names: found.nodes.slice(0, 1000) });
    const labels = (await graph.call("names", { nodes: firstMembers })).map(({ label }) => label);
    console.log(describeAnswer(found, labels) + (each === undefined ? "" : "\n"));
  };
  if (seeds) await answer(seeds);
  for (const { line, number } of lines) {
    try {
      const listed = await seedsOn(graph, line);
      if (listed.length > 0) await answer(listed);
    } catch (error) {
      // Any other failure would be the same for every line.
      if (!isFaultOfOneQuery(error)) throw error;
      complain(`${each === "-" ? "Standard input" : each}, line ${number}: ${messageOf(error)}`);
      process.exitCode = 1;
    }
  }
}

async function exportCommand(args: Arguments, file?: string): Promise<void> {
  const { exportOf, writeExport } = await import("./export");
  const wanted = exportOf(args);
  if (file !== undefined && resolve(file) === resolve(wanted.path))
    throw usageError(`--out would overwrite the graph, ${file}.`);
  const seeds = args.all("seed");
  const options = args.readOptions();
  const secondFiles = args.all("nodes");
  if (!seeds) args.refuseRest("export without --seed");
  const query = queryOf(args);
  const { graph } = await open(file, options, secondFiles);
  printDoubts(graph);
  const found = seeds && (await publicGraph(graph).cluster({ ...query, seeds }));
  for (const { message } of found?.warnings ?? []) complain(message);
  const answered = checkedQuery({ ...query, seeds: found?.seeds ?? [], randomSeed: found?.randomSeed });
  await writeExport(graph, wanted, answered, found && (await graph.call("resolve", { names: found.nodes })));
}

async function localPath(file: string): Promise<string> {
  if (file !== "-" && !/^https?:/i.test(file)) {
    const { bytes } = await nodeFile(file, {});
    if ("path" in bytes) return bytes.path;
  }
  throw usageError("serve takes a file on this machine.");
}

async function serveCommand(args: Arguments, file?: string): Promise<void> {
  const options = args.readOptions();
  const port = args.number("port");
  const openBrowser = args.has("open");
  args.refuseRest("serve");
  await serve(file === undefined ? undefined : await localPath(file), options, port, openBrowser);
}

async function main(): Promise<void> {
  const args = new Arguments(process.argv.slice(2));
  const [command, file, extra] = args.words;
  if (args.has("version")) return console.log(version);
  if (args.has("help") || command === undefined || command === "help") {
    const graph = await RemoteGraph.open(node, { bytes: new TextEncoder().encode("1 2"), options: {} });
    return console.log(help(graph.catalog));
  }
  const run = new Map(Object.entries({ info, cluster, export: exportCommand, serve: serveCommand })).get(command);
  if (!run) throw usageError(`There is no command "${command}". Choose serve, info, cluster or export.`);
  if (extra !== undefined) throw usageError(`Unexpected "${extra}". See motifscope --help.`);
  return run(args, file);
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may close the pipe early.
  if (error.code === "EPIPE") process.exit();
  complain(`The output cannot be written: ${error.message}`);
  process.exit(1);
});
main().catch((error: unknown) => {
  complain(describeError(error));
  process.exitCode = 1;
});
