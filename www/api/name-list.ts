// A list of names as people paste or save it: in a column, in a row, or with any separator.
import type { RemoteGraph } from "../engine/remote-graph";

const unquoted = (name: string): string => name.trim().replace(/^"([^"]*)"$|^'([^']*)'$/, "$1$2");

/** A part is one name if a node has it, whatever it holds. Otherwise it is split at the first separator that it has. */
async function namesAmong(graph: RemoteGraph, parts: string[], separators: RegExp[]): Promise<string[]> {
  const names = parts.map(unquoted).filter(Boolean);
  if (separators.length === 0) return names;
  const [separator, ...weaker] = separators;
  const unknown = new Set(await graph.call("unknownAmong", { names }));
  const split = names.map((name, place) =>
    unknown.has(place) ? namesAmong(graph, name.split(separator), weaker) : [name],
  );
  return (await Promise.all(split)).flat();
}

/** Spaces separate names only where one of the words is a node, so that a misspelt name of two words stays whole. */
async function wordsOf(graph: RemoteGraph, name: string): Promise<string[]> {
  const words = name.split(/\s+/).map(unquoted);
  if (words.length === 1 || (await graph.hasNode(name))) return [name];
  const unknown = await graph.call("unknownAmong", { names: words });
  return unknown.length < words.length ? words : [name];
}

/** Without repeats. */
export async function namesIn(graph: RemoteGraph, lines: string[]): Promise<string[]> {
  const names = await namesAmong(graph, lines, [/[\t;|]/, /,/]);
  return [...new Set((await Promise.all(names.map((name) => wordsOf(graph, name)))).flat())];
}
