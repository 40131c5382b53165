// The graph with the map's positions, and perhaps a cluster, as data.
import { csvLines, UTF8_MARK } from "../csv";
import type { RemoteGraph } from "../engine/remote-graph";

const NODES_AT_ONCE = 50_000;

async function* nodeTable(graph: RemoteGraph, members: Uint32Array | undefined): AsyncGenerator<string> {
  const positions = await graph.call("exportedPositions", {});
  const coordinate = (at: number): number | undefined =>
    Number.isNaN(positions[at]) ? undefined : Number(positions[at].toPrecision(7));
  const inside = members && new Set(members);
  yield UTF8_MARK + csvLines([["id", "label", "x", "y", ...(inside ? ["cluster"] : [])]]);
  for (let first = 0; first < graph.summary.nodes; first += NODES_AT_ONCE) {
    const length = Math.min(NODES_AT_ONCE, graph.summary.nodes - first);
    const names = await graph.call("names", { nodes: Uint32Array.from({ length }, (_, offset) => first + offset) });
    yield csvLines(
      names.map(({ index, id, label }) => [
        id,
        label,
        coordinate(2 * index),
        coordinate(2 * index + 1),
        ...(inside ? [Number(inside.has(index))] : []),
      ]),
    );
  }
}

export async function layOut(graph: RemoteGraph): Promise<void> {
  if (graph.summary.hasMap) await graph.call("layOutMap", { drafts: false });
  else console.error("motifscope: The graph is too large for a map, so only its own positions are written.");
}

export async function dataOf(
  graph: RemoteGraph,
  ending: string,
  members: Uint32Array | undefined,
): Promise<AsyncIterable<string> | Uint8Array[]> {
  await layOut(graph);
  if (ending === ".csv") return nodeTable(graph, members);
  const clusters = members ? [{ name: "cluster", members }] : [];
  return graph.export({ format: ending === ".gexf" ? "gexf" : "graphml", clusters });
}
