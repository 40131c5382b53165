// The command `cluster`: one query from the flags, or one from each line of a file.
import { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { setFlagsFromString } from "node:v8";
import { publicGraph } from "../api/public-graph";
import { hasKind, isFaultOfOneQuery, messageOf } from "../engine/error";
import type { Query } from "../engine/query";
import type { RemoteGraph } from "../engine/remote-graph";
import { seedLines, seedsOn } from "../engine/seed-lines";
import { usageError, type Arguments } from "./arguments";
import { open } from "./open";
import { asJson, complain, describeAnswer, printDoubts } from "./print";

interface Line {
  text: string;
  number: number;
}

/** The bytes of a file of seeds, or of standard input. */
export function readSeeds(path: string): Promise<Uint8Array> {
  return (path === "-" ? buffer(process.stdin) : readFile(path)).catch(() =>
    Promise.reject(usageError(`The seeds file ${path} cannot be read.`)),
  );
}

/** No work on a smaller file repays the seconds that optimising all the wasm takes. */
const LEAST_BYTES_TO_OPTIMISE_FOR = 10_000;

function isTiny(file: string): boolean {
  try {
    const stats = statSync(file);
    return stats.isFile() && stats.size < LEAST_BYTES_TO_OPTIMISE_FOR;
  } catch {
    // Opening it will say what is wrong.
    return false;
  }
}

/** Long work repays optimising all the wasm at the start, rather than bit by bit as it turns out to be hot. */
export function optimiseAtOnce(file: string | undefined): void {
  if (file === undefined || isTiny(file)) return;
  ["--no-liftoff", "--no-wasm-lazy-compilation"].forEach((flag) => setFlagsFromString(flag));
}

async function readLines(path: string): Promise<Line[]> {
  const lines = seedLines(await readSeeds(path)).map((text, index) => ({ text, number: index + 1 }));
  if (lines.every(({ text }) => text === "")) throw usageError(`The seeds file ${path} is empty.`);
  return lines.filter(({ text }) => text !== "");
}

/** A node's own name may start with a brace too. */
async function isJson(graph: RemoteGraph, text: string): Promise<boolean> {
  return /^\{\s*["'}]/.test(text) && !(await graph.hasNode(text));
}

function parsedQuery(text: string): Query {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw usageError(`This is not valid JSON: ${messageOf(error)}`);
  }
}

export async function cluster(args: Arguments, file?: string): Promise<void> {
  const seeds = args.all("seed");
  const each = args.text("each");
  const cold = args.has("cold");
  const json = args.has("json");
  if ((seeds === undefined) === (each === undefined))
    throw usageError("Give either --seed or --each. See motifscope --help.");
  const options = args.readOptions();
  const secondFiles = args.all("nodes");
  const common = args.query();
  if (file === "-" && each === "-") throw usageError("Standard input can hold the graph or the seeds, but not both.");
  const lines = each === undefined ? [] : await readLines(each);
  if (lines.length > 1) optimiseAtOnce(file);

  const { graph } = await open(file, options, secondFiles);
  printDoubts(graph);
  const answer = async (query: Query): Promise<void> => {
    if (cold) await graph.call("forget", {});
    const found = await publicGraph(graph).cluster({ ...common, ...query });
    console.log(json ? asJson(found) : (await describeAnswer(graph, found)) + (each === undefined ? "" : "\n"));
  };
  if (seeds) await answer({ seeds });
  for (const { text, number } of lines) {
    const hasOwnOptions = await isJson(graph, text);
    try {
      const query = hasOwnOptions ? parsedQuery(text) : { seeds: await seedsOn(graph, text) };
      if (hasOwnOptions || query.seeds.length > 0) await answer(query);
    } catch (error) {
      // Any other failure would be the same for every line.
      if (!isFaultOfOneQuery(error) && !(hasOwnOptions && hasKind(error, "bad-option"))) throw error;
      complain(`${each === "-" ? "Standard input" : each}, line ${number}: ${messageOf(error)}`);
      process.exitCode = 1;
    }
  }
}
