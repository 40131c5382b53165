import { version } from "../../package.json";
import { infoOf } from "../api/public-graph";
import { nodeFile } from "../api/node-input";
import { node } from "../engine/node";
import { RemoteGraph } from "../engine/remote-graph";
import { Arguments, usageError } from "./arguments";
import { cluster } from "./cluster";
import { groups } from "./groups";
import { help } from "./help";
import { open } from "./open";
import { asJson, complain, describeError, describeGraph, describeWork } from "./print";
import { score } from "./score";
import { serve } from "./serve";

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

async function exportCommand(args: Arguments, file?: string): Promise<void> {
  return (await import("./export")).exportCommand(args, file);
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
  const run = new Map(Object.entries({ info, cluster, groups, score, export: exportCommand, serve: serveCommand })).get(
    command,
  );
  if (!run) throw usageError(`There is no command "${command}". Choose serve, info, cluster, groups, score or export.`);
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
