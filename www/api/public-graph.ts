// A graph in a worker, behind the public interface.
import { isFaultOfOneQuery, MotifscopeError } from "../engine/error";
import { motifText, checkedQuery, type Query } from "../engine/query";
import type { RemoteGraph } from "../engine/remote-graph";
import type { CallOptions } from "../engine/types";
import type { Answer, Graph, GraphInfo } from "./graph";
import type { SetCalls } from "./sets";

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

function keepingFault(error: unknown): MotifscopeError {
  if (isFaultOfOneQuery(error)) return error;
  throw error;
}

export function publicGraph(remote: RemoteGraph): Omit<Graph, keyof SetCalls> {
  const resolve = (nodes: readonly (string | number)[], options?: CallOptions): Promise<Uint32Array> =>
    remote.call("resolve", { names: nodes.map(String) }, options);
  const cluster = async (query: Query, options?: CallOptions): Promise<Answer> => {
    const { value, ms } = await remote.timed("answer", { query: checkedQuery(query) }, options);
    return { ...value, ms };
  };
  return {
    info: infoOf(remote),
    cluster,
    async clusterEach(queries: Iterable<Query>, { signal, onProgress } = {}) {
      if (typeof queries !== "object" || !queries?.[Symbol.iterator])
        throw new MotifscopeError("bad-option", "clusterEach needs a list of queries.");
      const listed = [...queries];
      const answers: (Answer | MotifscopeError)[] = [];
      for (const query of listed) {
        answers.push(await cluster(query, { signal }).catch(keepingFault));
        onProgress?.({ stage: "Clustering", fraction: answers.length / listed.length });
      }
      return answers;
    },
    async groups({ of, ...query } = {}, options = {}) {
      if (of !== undefined && !(Array.isArray(of) && of.length > 0))
        throw new MotifscopeError("bad-option", "The list of nodes to find groups for is empty, or is no list.");
      const { value, ms } = await remote.timed(
        "groups",
        { query: checkedQuery({ ...query, seeds: of ?? [] }) },
        options,
      );
      return { ...value, groups: value.groups.map((group) => ({ ...group, ms: ms / value.groups.length })) };
    },
    score: async (nodes, motif, { weights = "none", ...options } = {}) =>
      remote.call("scoreNamed", { names: nodes.map(String), measure: { motif: motifText(motif), weights } }, options),
    certify: async (query, nodes, options) =>
      remote.call("certify", { query: checkedQuery(query), members: await resolve(nodes, options) }, options),
    countMotifs: async (motif, options) => remote.call("countMotifs", { motif: motifText(motif) }, options),
    close: () => remote.close(),
  };
}
