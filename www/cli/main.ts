import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { setFlagsFromString } from "node:v8";
import { version } from "../../package.json";
import { infoOf, publicGraph } from "../api/public-graph";
import { nodeFile } from "../api/node-input";
import { hasKind, isBadRow, messageOf, MotifscopeError } from "../engine/error";
import { node } from "../engine/node";
import { RemoteGraph } from "../engine/remote-graph";
import { seedLines, seedsOn } from "../engine/seed-lines";
import type { ReadOptions } from "../engine/types";
import { Arguments, usageError } from "./arguments";
import { help } from "./help";
import { describeAnswer, describeGraph, harmless } from "./print";
import { serve } from "./serve";

async function open(file: string | undefined, options: ReadOptions, secondFiles: string[] = []): Promise<RemoteGraph> {
  if (file === undefined) throw usageError("Name a graph file. See motifscope --help.");
  const graph = await RemoteGraph.open(
    node,
    await nodeFile(file === "-" ? await buffer(process.stdin) : file, options),
  ).catch((error: unknown) => {
    throw isBadRow(error)
      ? new MotifscopeError("bad-file", `${messageOf(error)} (In a table, --skip-bad-lines skips such lines.)`)
      : error;
  });
  for (const second of secondFiles) await graph.annotate(await nodeFile(second, {}));
  return graph;
}

async function info(args: Arguments, file?: string): Promise<void> {
  const [options, secondFiles, motif, json] = [args.readOptions(), args.all("nodes"), args.motif(), args.has("json")];
  args.refuseRest("info");
  const graph = await open(file, options, secondFiles);
  const [{ nodes, edges, directed, ...rest }, motifs] = [infoOf(graph), await graph.call("countMotifs", [motif])];
  console.log(
    json
      ? JSON.stringify({ nodes, edges, directed, motifs, motif, ...rest })
      : describeGraph(infoOf(graph), motif, motifs),
  );
}

async function readQueries(path: string): Promise<{ line: string; number: number }[]> {
  const bytes = await readFile(path).catch(() => Promise.reject(usageError(`The seeds file ${path} cannot be read.`)));
  const queries = seedLines(bytes).map((line, index) => ({ line, number: index + 1 }));
  if (queries.every(({ line }) => line === "")) throw usageError(`The seeds file ${path} is empty.`);
  return queries.filter(({ line }) => line !== "");
}

async function cluster(args: Arguments, file?: string): Promise<void> {
  const [seeds, each, cold, json] = [args.all("seed"), args.text("each"), args.has("cold"), args.has("json")];
  if ((seeds === undefined) === (each === undefined))
    throw usageError("Give either --seed or --each. See motifscope --help.");
  const [options, secondFiles] = [args.readOptions(), args.all("nodes")];
  const common = {
    method: args.text("method"),
    motif: args.motif(),
    allowPieces: args.has("allow-pieces"),
    randomSeed: args.number("random-seed"),
  };
  const [settings, lines] = [args.settings(), each === undefined ? [] : await readQueries(each)];
  // A batch repays optimising all the wasm at the start, rather than bit by bit as it turns out to be hot.
  if (lines.length > 1) ["--no-liftoff", "--no-wasm-lazy-compilation"].forEach((flag) => setFlagsFromString(flag));

  const graph = await open(file, options, secondFiles);
  const answer = async (seeds: string[]): Promise<void> => {
    if (cold) await graph.call("forget", []);
    const found = await publicGraph(graph).cluster({ ...settings, ...common, seeds });
    if (json) return console.log(JSON.stringify(found));
    const names = await graph.call("names", [await graph.call("resolve", [found.nodes.slice(0, 1000)])]);
    return console.log(
      describeAnswer(
        found,
        names.map(({ label }) => label),
      ) + (each === undefined ? "" : "\n"),
    );
  };
  if (seeds) await answer(seeds);
  for (const { line, number } of lines) {
    const listed = await seedsOn(graph, line);
    if (listed.length === 0) continue;
    await answer(listed).catch((error: unknown) =>
      Promise.reject(hasKind(error, "bad-option") ? error : usageError(`${each}, line ${number}: ${messageOf(error)}`)),
    );
  }
}

async function serveCommand(args: Arguments, file?: string): Promise<void> {
  const [options, port, openBrowser] = [args.readOptions(), args.number("port"), args.has("open")];
  args.refuseRest("serve");
  const bytes =
    file === undefined ? undefined : /^https?:/i.test(file) || file === "-" ? null : (await nodeFile(file, {})).bytes;
  if (bytes === null || (bytes && !("path" in bytes))) throw usageError("serve takes a file on this machine.");
  await serve(bytes?.path, options, port, openBrowser);
}

async function main(): Promise<void> {
  const args = new Arguments(process.argv.slice(2));
  const [command, file, extra] = args.words;
  if (args.has("version")) return console.log(version);
  if (args.has("help") || command === undefined || command === "help") {
    const graph = await RemoteGraph.open(node, { bytes: new TextEncoder().encode("1 2"), options: {} });
    return console.log(help(graph.catalog));
  }
  const run = new Map(Object.entries({ info, cluster, serve: serveCommand })).get(command);
  if (!run) throw usageError(`There is no command "${command}". Choose serve, info or cluster.`);
  if (extra !== undefined) throw usageError(`Unexpected "${extra}". See motifscope --help.`);
  return run(args, file);
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", () => process.exit(0));
main().catch((error: unknown) => {
  console.error(`motifscope: ${harmless(messageOf(error))}`);
  process.exitCode = 1;
});
