// The names in what was pasted or dropped as a list: from a spreadsheet, a document or a program's output.
import { namesIn } from "../api/name-list";
import type { RemoteGraph } from "../engine/remote-graph";

/** Far more lines than a list may have are not worth splitting: the core refuses them as they are. */
const MOST_LINES_SPLIT = 5000;
const CELL_SEPARATORS = ["\t", ";", ","];
const BULLET = /^(?:[-*•–]|\d+[.)])\s+/;
const OPENING_BRACKET = /^(?:[[{]|c\((?=["']))/;
const CLOSING_BRACKET = /(?:[\]}]|(?<=["'])\))$/;

export interface ReadList {
  names: string[];
  /** Says which part of a table was left out. */
  note?: string;
}

const capitalised = (name: string): string =>
  name.toLowerCase().replace(/(?<!\p{L})\p{L}/gu, (letter) => letter.toUpperCase());

/** For each name, whether a node has it in one of the usual cases. */
export async function knownInAnyCase(graph: RemoteGraph, names: string[]): Promise<boolean[]> {
  const recasings = [String, capitalised, (name: string) => name.toUpperCase(), (name: string) => name.toLowerCase()];
  const unknownIn = async (recase: (name: string) => string): Promise<Set<number>> =>
    new Set(await graph.call("unknownAmong", { names: names.map((name) => recase(name)) }));
  const unknown = await Promise.all(recasings.map(unknownIn));
  return names.map((_, place) => unknown.some((places) => !places.has(place)));
}

async function shareKnown(graph: RemoteGraph, names: string[]): Promise<number> {
  return (await knownInAnyCase(graph, names)).filter(Boolean).length / names.length;
}

/** Without bullets, and without the brackets of a program's list. A line that is a node's name stays as it is. */
async function bare(graph: RemoteGraph, lines: string[]): Promise<string[]> {
  const unknown = new Set(await graph.call("unknownAmong", { names: lines.map((line) => line.trim()) }));
  const last = lines.length - 1;
  const areBracketed =
    unknown.has(0) && OPENING_BRACKET.test(lines[0].trim()) && CLOSING_BRACKET.test(lines[last].trim());
  return lines.map((given, place) => {
    let line = given;
    if (areBracketed && place === 0) line = line.trim().replace(OPENING_BRACKET, "");
    if (areBracketed && place === last) line = line.trim().replace(CLOSING_BRACKET, "");
    return unknown.has(place) ? line.replace(BULLET, "") : line;
  });
}

/** The columns, if the lines are a table. */
function columnsOf(lines: string[]): string[][] | undefined {
  const rows = CELL_SEPARATORS.map((separator) => lines.map((line) => line.split(separator))).find(
    (rows) => rows.length > 1 && rows.every(({ length }) => length > 1 && length === rows[0].length),
  );
  const cellOf = (row: string[], column: number): string => row[column].trim().replace(/^"(.*)"$/, "$1");
  return rows?.[0].map((_, column) => rows.map((row) => cellOf(row, column)).filter(Boolean));
}

/** Of a table such as genes beside their scores, the one column that names the nodes. */
async function columnOfNames(graph: RemoteGraph, lines: string[]): Promise<ReadList | undefined> {
  const columns = columnsOf(lines)?.filter(({ length }) => length > 0) ?? [];
  const shares = await Promise.all(columns.map((cells) => shareKnown(graph, cells)));
  const best = Math.max(...shares);
  const likely = columns.filter((_, column) => 4 * shares[column] > best);
  if (columns.length < 2 || likely.length !== 1) return undefined;
  const [names] = likely;
  const note = `Of ${columns.length} columns, only the one that starts with “${names[0]}” was read as names.`;
  return { names: [...new Set(names)], note };
}

/** Names in another case than the graph's may have only spaces between them, and some tools put slashes. */
async function partsOf(graph: RemoteGraph, name: string): Promise<string[]> {
  const parts = name.split(/[\s/]+/).filter(Boolean);
  if (parts.length < 2 || (await shareKnown(graph, [name])) > 0) return [name];
  return (await shareKnown(graph, parts)) > 0.5 ? parts : [name];
}

export async function readList(graph: RemoteGraph, given: string[]): Promise<ReadList> {
  const filled = given.filter((line) => line.trim() !== "");
  if (filled.length === 0 || filled.length > MOST_LINES_SPLIT) return { names: filled };
  const lines = await bare(graph, filled);
  const column = await columnOfNames(graph, lines);
  if (column) return column;
  const parts = await Promise.all((await namesIn(graph, lines)).map((name) => partsOf(graph, name)));
  return { names: [...new Set(parts.flat())] };
}
