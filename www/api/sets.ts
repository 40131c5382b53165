// The public calls on many sets of nodes at once. An embedded figure does not download them.
import { MotifscopeError } from "../engine/error";
import { motifText, type Query } from "../engine/query";
import type { GraphFile, RemoteGraph } from "../engine/remote-graph";
import type { BestMatch, CallOptions, Cluster, Enrichment } from "../engine/types";
import type { GraphInput } from "./input";

/** Ids or labels, or anything that has them as `nodes`, such as an answer or a {@link NamedSet}. */
export type NodeList = readonly (string | number)[] | { nodes: readonly (string | number)[] };

/** The nodes that have one annotation, or one cluster of another tool. */
export interface NamedSet {
  /** As the file has it. In a file with one set a line, its number from 1. */
  name: string;
  /** From a GMT file, or from a table's column of names beside its codes. */
  description?: string;
  /** The members' ids. */
  nodes: string[];
}

/** How to read a file of sets. Whatever is left out is guessed, and the notes say how. */
export interface SetOptions extends CallOptions {
  /** GMT, a table with one node a row, or one set a line. */
  format?: "gmt" | "attributes" | "communities";
  /** A table's column of nodes, by its header or by its number from 1. */
  source?: string | number;
  /** A table's column of sets. */
  target?: string | number;
}

/** A set's exact score. Its `nodes` start with the most central: those with the most neighbours in it. */
export interface Description extends Cluster {
  /** For each of `nodes`, the share of its motif instances that lies inside, or `null` if it has none. */
  firmness: (number | null)[];
  /** How many connected pieces it has. */
  pieces: number;
}

/** The calls that take many sets at once: groups, or another tool's clusters. */
export interface SetCalls {
  /**
   * Reads annotations or another tool's clusters: GMT, GAF, JSON, a table, or one set a line or a column. Names that
   * the graph lacks are skipped. Show the `notes` to the user.
   *
   * @throws `bad-file` if the file cannot be read or names no node of the graph; `bad-option` for an unknown column.
   * @example
   * const graph = await loadGraph(new Blob(["a b\nb c\nc a\nc d\nd e\ne f\nf d\n"]));
   * const { sets } = await graph.readSets(new Blob(["node,leiden\na,0\nb,0\nc,0\nd,1\ne,1\n"]));
   * console.log(sets[1].nodes); // ["d", "e"]
   * graph.close();
   */
  readSets(input: GraphInput, options?: SetOptions): Promise<{ sets: NamedSet[]; notes: string[] }>;

  /**
   * Each set's exact score, its central members, and how firmly each member belongs.
   *
   * @throws `unknown-node` if a node is not in the graph; `bad-option` if the motif is unknown or does not apply;
   * `too-large` past a limit.
   * @example
   * const graph = await loadGraph(new Blob(["a b\nb c\nc a\nc d\nd e\ne f\nf d\n"]));
   * const [{ conductance, firmness }] = await graph.describe([["a", "b", "c"]]);
   * console.log(conductance, firmness); // 0 [1, 1, 1]
   * graph.close();
   */
  describe(sets: readonly NodeList[], options?: CallOptions & Pick<Query, "motif" | "weights">): Promise<Description[]>;

  /**
   * For each set, the annotations that it is enriched for, the strongest first.
   *
   * The test is hypergeometric, among the nodes that have any annotation. The Benjamini–Hochberg correction runs over
   * one set's tests, one for each annotation that is not empty.
   *
   * @param options `fdr` is the highest `adjustedP` that is kept: 0.05 by default. 1 keeps all that share a node.
   * @throws `unknown-node` if a node is not in the graph; `bad-option` unless `fdr` is above 0 and at most 1.
   * @example
   * const graph = await loadGraph(new Blob(["a b\nb c\nc a\nc d\nd e\ne f\nf d\n"]));
   * const [[{ index, p }]] = await graph.enrich([["a", "b", "c"]], [["d", "e", "f"], ["a", "b", "c"]], { fdr: 1 });
   * console.log(index, p.toFixed(2)); // 1 "0.05"
   * graph.close();
   */
  enrich(
    sets: readonly NodeList[],
    annotations: readonly NodeList[],
    options?: CallOptions & { fdr?: number },
  ): Promise<Enrichment[][]>;

  /**
   * For each set, the one of `others` with the highest Jaccard index, or `null` if none shares a node with it.
   *
   * @throws `unknown-node` if a node is not in the graph.
   * @example
   * const graph = await loadGraph(new Blob(["a b\nb c\nc a\nc d\nd e\ne f\nf d\n"]));
   * const { groups } = await graph.groups();
   * const [match] = await graph.bestMatches([["a", "b", "c", "d"]], groups);
   * console.log(match?.jaccard); // 0.75
   * graph.close();
   */
  bestMatches(
    sets: readonly NodeList[],
    others: readonly NodeList[],
    options?: CallOptions,
  ): Promise<(BestMatch | null)[]>;
}

export const USUAL_FDR = 0.05;

function namesOf(sets: readonly NodeList[]): string[][] {
  const lists: unknown[] = Array.isArray(sets) ? sets.map((set) => set?.nodes ?? set) : [undefined];
  if (!lists.every(Array.isArray))
    throw new MotifscopeError("bad-option", "Sets of nodes must be a list, each item of which is a list of ids.");
  return lists.map((names) => names.map(String));
}

/** The items, cut into pieces as long as the models. */
function cutLike<Items extends { slice(start: number, end: number): Items }>(
  items: Items,
  models: ArrayLike<unknown>[],
): Items[] {
  let end = 0;
  return models.map(({ length }) => {
    end += length;
    return items.slice(end - length, end);
  });
}

export function joined(sets: Uint32Array[]): Uint32Array {
  const all = new Uint32Array(sets.reduce((sum, { length }) => sum + length, 0));
  let start = 0;
  for (const set of sets) {
    all.set(set, start);
    start += set.length;
  }
  return all;
}

export async function resolveSets(
  remote: RemoteGraph,
  sets: readonly NodeList[],
  options?: CallOptions,
): Promise<Uint32Array[]> {
  const names = namesOf(sets);
  return cutLike(await remote.call("resolve", { names: names.flat() }, options), names);
}

export function setCalls(
  remote: RemoteGraph,
  fileOf: (input: GraphInput, options: SetOptions) => Promise<GraphFile>,
): SetCalls {
  const resolve = (sets: readonly NodeList[], options?: CallOptions): Promise<Uint32Array[]> =>
    resolveSets(remote, sets, options);
  return {
    async readSets(input, options = {}) {
      const { signal, onProgress } = options;
      const { sets, notes } = await remote.read("readSets", await fileOf(input, options), { signal, onProgress });
      const members = sets.map(({ nodes }) => nodes);
      const ids = cutLike(await remote.idsOf(joined(members)), members);
      return { sets: sets.map((set, index) => ({ ...set, nodes: ids[index] })), notes };
    },
    async describe(sets, { motif, weights = "none", ...options } = {}) {
      const measure = { motif: motifText(motif), weights };
      const facts = await remote.call("describeSets", { sets: await resolve(sets, options), measure }, options);
      return facts.map(({ score, pieces, firmness }) => ({
        ...score,
        pieces,
        firmness: Array.from(firmness, (share) => (Number.isNaN(share) ? null : share)),
      }));
    },
    async enrich(sets, annotations, { fdr = USUAL_FDR, ...options } = {}) {
      const fields = { sets: await resolve(sets, options), annotations: await resolve(annotations, options), fdr };
      return remote.call("enrich", fields, options);
    },
    async bestMatches(sets, others, options) {
      const fields = { sets: await resolve(sets, options), others: await resolve(others, options) };
      return (await remote.call("matchSets", fields, options)).map((match) => match ?? null);
    },
  };
}
