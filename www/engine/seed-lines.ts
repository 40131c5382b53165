// A list of queries, one a line.
import type { RemoteGraph } from "./remote-graph";

export function seedLines(bytes: Uint8Array): string[] {
  return new TextDecoder({ 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8")
    .decode(bytes)
    .split(/\r\n?|\n/)
    .map((line) => line.trim());
}

/** A line is one seed if a node has that name, spaces and all. Otherwise it is a list, or a comment. */
export async function seedsOn(graph: RemoteGraph, line: string): Promise<string[]> {
  const parts = line.split(/[,;\t]/.test(line) ? /\s*[,;\t]\s*/ : / +/).filter(Boolean);
  if (parts.length <= 1 && !line.startsWith("#")) return parts;
  return graph.call("resolve", [[line]]).then(
    () => [line],
    () => (line.startsWith("#") ? [] : parts),
  );
}
