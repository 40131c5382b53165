// Tells a list of the open graph's nodes from a graph, in a file or in pasted text.
import type { RemoteGraph } from "../engine/remote-graph";
import { seedLines } from "../engine/seed-lines";
import { knownInAnyCase, readList } from "../state/list-reading";

const LARGEST_LIST = 200_000;
const LINES_LOOKED_AT = 50;
/** A shorter line could be an edge with a weight and a time. */
const FEWEST_ON_ONE_LINE = 5;

const WORD = /^(?=.*\p{L})[\p{L}\p{N}_.:@-]+$/u;

/** Two names would be an edge, and numbers could be anything. */
async function isShortList(graph: RemoteGraph, names: string[]): Promise<boolean> {
  const areWords = names.length !== 2 && names.every((name) => WORD.test(name));
  return areWords && (await knownInAnyCase(graph, names)).every(Boolean);
}

/** The lines, if they are a column of words, or else one column or one row with some of the graph's names in it. */
export async function listIn(graph: RemoteGraph, given: string[]): Promise<string[] | undefined> {
  const lines = given.filter((line) => line.trim() !== "");
  // No graph looks like this, so it is a list even if it was made for another graph.
  if (lines.length > 1 && lines.every((line) => WORD.test(line.trim()))) return lines;
  const rows = await Promise.all(
    lines.slice(0, LINES_LOOKED_AT).map(async (line) => (await readList(graph, [line])).names),
  );
  const isRow = rows.length === 1 && rows[0].length >= FEWEST_ON_ONE_LINE;
  if (rows.length === 1 && !isRow) return (await isShortList(graph, rows[0])) ? lines : undefined;
  // A name of two words that is misspelt may be split, so a few such lines are allowed.
  const isColumn = rows.length > 1 && 2 * rows.filter((row) => row.length === 1).length > rows.length;
  if (!isRow && !isColumn) return undefined;
  const names = rows.filter((row) => isRow || row.length === 1).flat();
  const known = (await knownInAnyCase(graph, names)).filter(Boolean);
  // The lines of another format, such as GML, may hold a node's name by chance.
  return 3 * known.length >= names.length ? lines : undefined;
}

export async function listInFile(graph: RemoteGraph, file: File): Promise<string[] | undefined> {
  if (file.size > LARGEST_LIST) return undefined;
  const reading = async (): Promise<string[] | undefined> =>
    listIn(graph, seedLines(new Uint8Array(await file.arrayBuffer())));
  // Whatever is wrong with the file is told when it is opened as a graph.
  return reading().catch(() => undefined);
}
