// Tells a list of the open graph's nodes from a graph, in a file or in pasted text.
import { namesIn } from "../api/name-list";
import type { RemoteGraph } from "../engine/remote-graph";
import { seedLines } from "../engine/seed-lines";

const LARGEST_LIST = 200_000;
const LINES_LOOKED_AT = 50;
/** A shorter line could be an edge with a weight and a time. */
const FEWEST_ON_ONE_LINE = 5;

/** The lines, if they are one column or one long row, and the graph has some of the names in some case. */
export async function listIn(graph: RemoteGraph, given: string[]): Promise<string[] | undefined> {
  const lines = given.filter((line) => line.trim() !== "");
  const rows = await Promise.all(lines.slice(0, LINES_LOOKED_AT).map((line) => namesIn(graph, [line])));
  const isRow = rows.length === 1 && rows[0].length >= FEWEST_ON_ONE_LINE;
  // A name of two words that is misspelt may be split, so a few such lines are allowed.
  const isColumn = rows.length > 1 && 2 * rows.filter((row) => row.length === 1).length > rows.length;
  if (!isRow && !isColumn) return undefined;
  const names = rows.filter((row) => isRow || row.length === 1).flat();
  const cases = [names, names.map((name) => name.toUpperCase()), names.map((name) => name.toLowerCase())];
  const unknown = await Promise.all(cases.map((spelt) => graph.unknownAmong(spelt)));
  // The lines of another format, such as GML, may hold a node's name by chance.
  return unknown.some(({ length }) => 3 * (names.length - length) >= names.length) ? lines : undefined;
}

export async function listInFile(graph: RemoteGraph, file: File): Promise<string[] | undefined> {
  if (file.size > LARGEST_LIST) return undefined;
  const reading = async (): Promise<string[] | undefined> =>
    listIn(graph, seedLines(new Uint8Array(await file.arrayBuffer())));
  // Whatever is wrong with the file is told when it is opened as a graph.
  return reading().catch(() => undefined);
}
