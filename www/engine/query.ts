// A query as the API takes it, and as the core does.
import { MotifscopeError } from "./error";
import type { Checked, GivenSettings } from "./settings";
import type { Query as CoreQuery, Weights } from "./types";

/**
 * A motif of your own: a connected pattern of up to five nodes.
 *
 * @example
 * const graph = await loadGraph(new Blob(["1 2\n2 3\n3 1\n3 4\n"]));
 * const openPath = { edges: [["a", "b"], ["b", "c"]], induced: true };
 * console.log(await graph.countMotifs(openPath)); // 2
 * graph.close();
 */
export interface Pattern {
  /** Pairs of the pattern's nodes, which may have any names. */
  edges: readonly (readonly [string | number, string | number])[];
  /** Whether each edge runs from its first node to its second. It needs a directed graph. */
  directed?: boolean;
  /** Whether an instance's nodes may have no other edges among them. */
  induced?: boolean;
}

/**
 * What to find, and how. Only the seeds are needed.
 *
 * @example
 * const graph = await loadGraph(new Blob(["a b\nb c\nc a\nc d\nd e\ne f\nf d\n"]));
 * const answer = await graph.cluster({ seeds: ["e"], method: "bisection", motif: "edge", tries: 20, randomSeed: 1 });
 * console.log(answer.nodes.toSorted()); // ["d", "e", "f"]
 * graph.close();
 */
export interface Query extends GivenSettings {
  /** The nodes that the cluster must hold, by id, or else by label. */
  seeds: readonly (string | number)[];
  /**
   * Nodes that do not belong. No method's answer holds them. Under the aim `community` they are examples, as the seeds
   * are, so that one of them can take many nodes out.
   */
  exclude?: readonly (string | number)[];
  /**
   * - `bisection`, the default: Chhabra, Faraj and Schulz,
   *   [Local Motif Clustering via (Hyper)Graph Partitioning](https://arxiv.org/abs/2205.06176).
   * - `flow`: Chhabra, Faraj and Schulz,
   *   [Faster Local Motif Clustering via Maximum Flows](https://arxiv.org/abs/2301.07145).
   * - `scales`: motifscope's own, which gives several clusters from small to large.
   * - `mappr`: Yin, Benson, Leskovec and Gleich,
   *   [Local Higher-Order Graph Clustering](https://doi.org/10.1145/3097983.3098069).
   * - `tglc`, for triangles: Yuan, Wei and Wen,
   *   [Index-adaptive Triangle-Based Graph Local Clustering](https://doi.org/10.32604/cmc.2023.038531).
   * - `fuzlhocd` and `glolhocd`: Meng, Cai, He, Chen and Deng, [Local Higher-Order Community Detection Based on Fuzzy
   *   Membership Functions](https://doi.org/10.1109/ACCESS.2019.2939535).
   * - `hosploc`: Zhou and others,
   *   [A Local Algorithm for Structure-Preserving Graph Cut](https://doi.org/10.1145/3097983.3098015).
   * - `truss`, for triangles: Huang, Cheng, Qin, Tian and Yu,
   *   [Querying k-truss community in large and dynamic graphs](https://doi.org/10.1145/2588555.2610495).
   */
  method?: string;
  /** A built-in name, a pattern as text such as `a-b, b-c`, or a pattern. `triangle` by default. */
  motif?: string | Pattern;
  /**
   * What an instance of the motif weighs: the `minimum` or the `mean` of its edges' weights, ignoring sign. With `none`,
   * the default, each counts as 1. `tglc`, `hosploc` and `truss` refuse weights.
   */
  weights?: Weights;
  /** Lets the cluster be in separate pieces, as the papers do. By default it is connected. */
  allowPieces?: boolean;
  /** Repeats a run exactly: a whole number from 0 to 4294967295. Without it one is drawn, and the answer gives it. */
  randomSeed?: number;
  /** The method's settings, such as `aim: "community"`. The type `Settings` lists them with their defaults. */
  [setting: string]: unknown;
}

type Field = "seeds" | "exclude" | "method" | "motif" | "weights" | "allowPieces" | "randomSeed";

/** A query whose settings the compiler has checked, as far as it can see them. */
export type CheckedQuery<Given extends Query> = Given & Checked<Given, Field>;

export function motifText(motif: string | Pattern = "triangle"): string {
  if (typeof motif === "string") return motif;
  if (!Array.isArray(motif?.edges))
    throw new MotifscopeError("bad-option", "A motif is a name, or a pattern with a list of edges.");
  const edges = motif.edges.map((ends) => ends.join(motif.directed ? "->" : "-")).join(",");
  return motif.induced ? `induced:${edges}` : edges;
}

export function checkedRandomSeed(given: number | string | undefined): number | undefined {
  if (given === undefined) return undefined;
  if (/^\d+$/.test(String(given).trim()) && Number(given) < 2 ** 32) return Number(given);
  throw new MotifscopeError(
    "bad-option",
    `The random seed must be a whole number from 0 to 4294967295, not "${given}".`,
  );
}

export function checkedQuery(query: Query): CoreQuery {
  if (!Array.isArray(query?.seeds))
    throw new MotifscopeError("bad-option", "A query needs seeds, as a list of node ids.");
  const { seeds, exclude = [], ...options } = query;
  if (!Array.isArray(exclude)) throw new MotifscopeError("bad-option", "exclude must be a list of node ids.");
  const { method = "bisection", motif, weights = "none", allowPieces = false, randomSeed, ...settings } = options;
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return {
    seeds: seeds.map(String),
    ...(exclude.length > 0 && { exclude: exclude.map(String) }),
    method,
    motif: motifText(motif),
    weights,
    allowPieces,
    randomSeed: checkedRandomSeed(randomSeed),
    settings: Object.fromEntries(given.map(([name, value]) => [name, String(value)])),
  };
}
