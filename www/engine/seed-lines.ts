// A list of queries, one a line.
import type { RemoteGraph } from "./remote-graph";

export function seedLines(bytes: Uint8Array): string[] {
  return new TextDecoder({ 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8")
    .decode(bytes)
    .split(/\r\n?|\n/)
    .map((line) => line.trim());
}

/** Names may hold commas where semicolons or tabs separate them. */
export function listIn(text: string): string[] {
  return text.split(/[;\t]/.test(text) ? /\s*[;\t]\s*/ : /\s*,\s*/).filter(Boolean);
}

export function asList(names: string[]): string {
  return names.join(names.some((name) => name.includes(",")) ? "; " : ", ");
}

/** A line is one seed if a node has that name, spaces and all. Otherwise it is a list, or a comment. */
export async function seedsOn(graph: RemoteGraph, line: string): Promise<string[]> {
  const isSeparated = /[,;\t]/.test(line);
  const parts = isSeparated ? listIn(line) : line.split(" ").filter(Boolean);
  if (parts.length <= 1 && !line.startsWith("#")) return parts;
  if (await graph.hasNode(line)) return [line];
  if (line.startsWith("#")) return [];
  // A misspelt name of two words is reported whole.
  return isSeparated || (await graph.hasNode(parts[0])) ? parts : [line];
}
