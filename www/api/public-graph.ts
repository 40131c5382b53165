// A graph in a worker, behind the public interface.
import { motifText, checkedQuery } from "../engine/query";
import type { RemoteGraph } from "../engine/remote-graph";
import type { CallOptions } from "../engine/types";
import type { Graph, GraphInfo } from "./graph";

export function infoOf({ summary }: RemoteGraph): GraphInfo {
  const { nodes, edges, directed, signed, weighted, report, attributes } = summary;
  return {
    nodes,
    edges,
    directed,
    signed,
    weighted,
    format: report.format,
    attributes,
    notes: report.notes,
    doubts: report.doubts,
  };
}

export function publicGraph(remote: RemoteGraph): Graph {
  const resolve = (nodes: readonly (string | number)[], options?: CallOptions): Promise<Uint32Array> =>
    remote.call("resolve", [nodes.map(String)], options);
  return {
    info: infoOf(remote),
    async cluster(query, options) {
      const { value, ms } = await remote.timed("answer", [checkedQuery(query)], options);
      return { ...value, ms };
    },
    score: async (nodes, motif, { weights = "none", ...options } = {}) =>
      remote.call("scoreNamed", [nodes.map(String), { motif: motifText(motif), weights }], options),
    certify: async (query, nodes, options) =>
      remote.call("certify", [checkedQuery(query), await resolve(nodes, options)], options),
    countMotifs: async (motif, options) => remote.call("countMotifs", [motifText(motif)], options),
    close: () => remote.close(),
  };
}
