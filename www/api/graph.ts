// The public face of a loaded graph.
import type { CallOptions } from "../engine/connection";
import { motifText, toRequest, type Pattern, type Query } from "../engine/query";
import type { RemoteGraph } from "../engine/remote-graph";
import type { Answer as CoreAnswer, Certificate, Cluster, ReadOptions } from "../engine/types";

export interface Answer extends CoreAnswer {
  /** The query's own time in milliseconds, without loading. */
  ms: number;
}

export interface GraphInfo {
  nodes: number;
  /** Of the simple undirected graph. */
  edges: number;
  directed: boolean;
  signed: boolean;
  weighted: boolean;
  format: string;
  /** The names of the node attributes. */
  attributes: string[];
  /** How the file was read: what was assumed, merged or dropped. */
  notes: string[];
}

export type LoadOptions = CallOptions & ReadOptions;

export interface Graph {
  readonly info: GraphInfo;
  /** The cluster around the query's seeds. */
  cluster(query: Query, options?: CallOptions): Promise<Answer>;
  /** The exact score of any set of nodes. */
  score(nodes: readonly (string | number)[], motif?: string | Pattern, options?: CallOptions): Promise<Cluster>;
  /** How these nodes compare with the best set in the query's ball; `null` if the ball holds no motif. */
  certify(query: Query, nodes: readonly (string | number)[], options?: CallOptions): Promise<Certificate | null>;
  countMotifs(motif?: string | Pattern, options?: CallOptions): Promise<number>;
  /** Frees the graph. Calls under way are rejected. */
  close(): void;
}

export function infoOf({ summary }: RemoteGraph): GraphInfo {
  const { nodes, edges, directed, signed, weighted, report, attributes } = summary;
  return {
    nodes,
    edges,
    directed,
    signed,
    weighted,
    format: report.format,
    attributes: attributes.map(([name]) => name),
    notes: report.notes,
  };
}

export function publicGraph(remote: RemoteGraph): Graph {
  const resolve = (nodes: readonly (string | number)[]): Promise<Uint32Array> =>
    remote.call("resolve", [nodes.map(String)]);
  return {
    info: infoOf(remote),
    async cluster(query, options) {
      const { value, ms } = await remote.timed("answer", [toRequest(query)], options);
      return { ...value, ms };
    },
    async score(nodes, motif, options) {
      const members = [...new Set(await resolve(nodes))];
      const { cuts, insides, conductances } = (await remote.call("score", [members, motifText(motif)], options))
        .formula;
      const ids = (await remote.call("names", [members])).map(({ id }) => id);
      return {
        nodes: ids,
        cut: cuts[0],
        volume: insides[0],
        conductance: Number.isNaN(conductances[0]) ? null : conductances[0],
      };
    },
    certify: async (query, nodes, options) => remote.call("certify", [toRequest(query), await resolve(nodes)], options),
    countMotifs: async (motif, options) => remote.call("countMotifs", [motifText(motif)], options),
    close: () => remote.close(),
  };
}
