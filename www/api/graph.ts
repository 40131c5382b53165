// The public face of a loaded graph.
import type { Pattern, Query } from "../engine/query";
import type { Answer as CoreAnswer, CallOptions, Certificate, Cluster, ReadOptions } from "../engine/types";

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

type Column = "source" | "target" | "weight" | "sign";

export type LoadOptions = CallOptions & Omit<ReadOptions, Column> & { [Role in Column]?: string | number };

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
