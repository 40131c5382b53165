// The public face of a loaded graph.
import type { MotifscopeError } from "../engine/error";
import type { CheckedQuery, Pattern, Query } from "../engine/query";
import type { ColumnOption } from "../engine/read-options";
import type {
  Answer as CoreAnswer,
  CallOptions,
  Certificate,
  Cluster,
  Groups as CoreGroups,
  ReadOptions,
} from "../engine/types";
import type { GraphInput } from "./input";
import type { SetCalls } from "./sets";

/** The cluster that a query found, with its exact score, what was run, and any warnings. */
export interface Answer extends CoreAnswer {
  /** The query's own time in milliseconds, without loading. */
  ms: number;
}

/** Which groups to find. Without `of`, they are all the graph's. */
export interface GroupsQuery extends Pick<Query, "motif" | "weights"> {
  /** A list of nodes, by id or label, for the groups that it falls into. */
  of?: readonly (string | number)[];
  /** From −3, for finer groups, to 3, for coarser ones. */
  grain?: number;
  /** How many nodes near each are looked at. 3,000 by default. */
  horizon?: number;
}

/** Groups, which may overlap, and what became of the list's names. */
export interface Groups extends CoreGroups {
  /**
   * Each is the own group of its one seed or, for a list, that seed's group at the size that fits the list. Its `ms`
   * is an even share of the time that all of them took.
   */
  groups: Answer[];
}

/** What a loaded graph is, and how its file was read. */
export interface GraphInfo {
  /** How many nodes it has, isolated ones included. */
  nodes: number;
  /** How many pairs of nodes are joined, in either direction. */
  edges: number;
  /** Whether edges have a direction, which the directed motifs need. */
  directed: boolean;
  /** Whether some edge is negative, which the motifs `balanced` and `status` need. */
  signed: boolean;
  /** Whether edges have weights. A query uses them if it has {@link Query.weights}. */
  weighted: boolean;
  /** The file's format in words, such as "edge table" or "GraphML". */
  format: string;
  /** The names of the node attributes. */
  attributes: string[];
  /** What was assumed, merged or dropped, a sentence each. The wording is for people, and may change. */
  notes: string[];
  /** Those of the notes that mean that this may not be the graph that the file means. Show them to the user. */
  doubts: string[];
}

/**
 * How to read a file, and how to follow or cancel the reading. Whatever is left out is guessed, and
 * {@link GraphInfo.notes} says how. A column is given by its header, or by its number from 1.
 */
export type LoadOptions = CallOptions &
  Omit<ReadOptions, ColumnOption> & { [Column in keyof Pick<ReadOptions, ColumnOption>]?: string | number } & {
    /** A second file, or several, with labels, attributes or known communities. */
    nodes?: GraphInput | readonly GraphInput[];
  };

/**
 * A graph from `loadGraph` or `graphFromEdges`. It lives in a worker until it is closed, and calls on it may overlap.
 *
 * Nodes are named by id, or else by label. Besides the errors that it lists, a call rejects with its signal's reason
 * if it is cancelled, and with a `MotifscopeError` of the kind `closed` after {@link Graph.close}, or `crashed` if the
 * worker dies. The call after a crash reopens the graph.
 */
export interface Graph extends SetCalls {
  readonly info: GraphInfo;

  /**
   * Finds a cluster that holds the query's seeds and cuts few motifs for its size.
   *
   * Its cost follows the seeds' neighbourhood rather than the graph's size, except that `mappr` counts the whole
   * graph's motifs once. {@link Query.method} lists the methods and their papers.
   *
   * @throws `unknown-node` if a seed is not in the graph; `bad-option` if the method, motif or a setting is unknown,
   * out of range or does not apply; `no-cluster` if no set with these seeds can be a cluster; `too-large` past a limit.
   * @example
   * const graph = await loadGraph(new Blob(["a b\nb c\nc a\nc d\nd e\ne f\nf d\n"]));
   * const { nodes, conductance } = await graph.cluster({ seeds: ["a"], randomSeed: 1 });
   * console.log(nodes.toSorted(), conductance); // ["a", "b", "c"] 0
   * graph.close();
   */
  cluster<const Given extends Query>(query: CheckedQuery<Given>, options?: CallOptions): Promise<Answer>;
  /** For a query whose type is a parameter of the caller's. Any text, such as a format's name, must be a key of it. */
  cluster<Given extends Query>(
    this: { info: { format: NoInfer<keyof Given> } },
    query: Given,
    options?: CallOptions,
  ): Promise<Answer>;

  /**
   * Answers many queries, in their order. Progress is the share of them that is done.
   *
   * A query that fails for its own seeds does not stop the rest. In place of its answer stands its error, of the kind
   * `unknown-node`, `no-cluster` or `too-large`.
   *
   * @throws `bad-option` if a query's method, motif or a setting is unknown, out of range or does not apply.
   * @example
   * const graph = await loadGraph(new Blob(["a b\nb c\nc a\nc d\nd e\ne f\nf d\n"]));
   * const answers = await graph.clusterEach(["a", "z", "e"].map((seed) => ({ seeds: [seed], aim: "community" })));
   * console.log(answers.map((answer) => (answer instanceof Error ? answer.kind : answer.nodes.length))); // [3, "unknown-node", 3]
   * graph.close();
   */
  clusterEach<const Given extends Query>(
    queries: Iterable<CheckedQuery<Given>>,
    options?: CallOptions,
  ): Promise<(Answer | MotifscopeError)[]>;

  /**
   * All the graph's groups, or the groups that a list falls into. A node may be in several, or in none.
   *
   * A group that chance could have given has the warning `weak`, and a graph with only such groups has none. A listed
   * name that is no node's is corrected or left out, and `mismatches` says which.
   *
   * @throws `bad-option` if the list is empty, or the motif or a setting is unknown, out of range or does not apply;
   * `too-large` past a limit.
   * @example
   * const graph = await loadGraph(new Blob(["a b\nb c\nc a\nc d\nd e\ne f\nf d\n"]));
   * const { groups } = await graph.groups();
   * console.log(groups.map(({ nodes }) => nodes.length)); // [3, 3]
   * graph.close();
   */
  groups(query?: GroupsQuery, options?: CallOptions): Promise<Groups>;

  /**
   * The exact score of any set of nodes: the motif instances that it cuts, its volume, and its conductance
   * `cut / min(volume, total − volume)`, which is `null` where that divides by zero.
   *
   * It goes through the motifs that touch the set, and counts outward until the rest is proven the larger side.
   *
   * @param motif `triangle` by default.
   * @param options With {@link Query.weights}, the conductance is that of `weightedCut` and `weightedVolume`.
   * @throws `unknown-node` if a node is not in the graph; `bad-option` if the motif is unknown or does not apply;
   * `too-large` past a limit.
   * @example
   * const graph = await loadGraph(new Blob(["a b\nb c\nc a\nc d\nd e\ne f\nf d\n"]));
   * const { cut, volume } = await graph.score(["a", "b"]);
   * console.log(cut, volume); // 1 2
   * graph.close();
   */
  score(
    nodes: readonly (string | number)[],
    motif?: string | Pattern,
    options?: CallOptions & Pick<Query, "weights">,
  ): Promise<Cluster>;

  /**
   * How these nodes compare with the best set in the query's ball, or `null` if no motif touches the ball. It
   * speaks of conductance alone, whatever the query's aim. Where a better set is known, `better` gives it.
   *
   * It takes a few minimum cuts on the ball, as in Chhabra, Faraj and Schulz, "Faster Local Motif Clustering via
   * Maximum Flows" (2023), and a bounded search by branches where the ball is most of the graph.
   *
   * @throws As {@link Graph.cluster} does.
   * @example
   * const graph = await loadGraph(new Blob(["a b\nb c\nc a\nc d\nd e\ne f\nf d\n"]));
   * const certificate = await graph.certify({ seeds: ["a"] }, ["a", "b", "c"]);
   * console.log(certificate?.bound); // 0
   * graph.close();
   */
  certify(query: Query, nodes: readonly (string | number)[], options?: CallOptions): Promise<Certificate | null>;

  /**
   * Counts the motif's instances. This visits the whole graph.
   *
   * @param motif `triangle` by default.
   * @throws `bad-option` if the motif is unknown or does not apply; `too-large` past a limit.
   * @example
   * const graph = await loadGraph(new Blob(["a b\nb c\nc a\nc d\nd e\ne f\nf d\n"]));
   * console.log(await graph.countMotifs(), await graph.countMotifs("edge")); // 2 7
   * graph.close();
   */
  countMotifs(motif?: string | Pattern, options?: CallOptions): Promise<number>;

  /** Frees the graph. Calls under way are rejected. */
  close(): void;
}
