// The ways to add pins: the cluster on show, rival queries, and known communities.
import { messageOf, MotifscopeError } from "../engine/error";
import type { GroupRow, NodeName } from "../engine/types";
import { counted } from "../format";
import { AIM_NAMES, aimOf } from "./aim";
import type { Query } from "./model";
import type { OpenGraph } from "./open-graph";
import type { NewPin } from "./pins";
import type { Using } from "./stores";
import { WEIGHTS_LABELS } from "./weight-words";
import { USUAL_WEIGHTS } from "./weights";

const MOST_COMMUNITIES_PINNED = 3;
const TRUTH_NAMES =
  /^(community|communities|group|club|class|cluster|department|faction|conference|partition|value|modularity_class)$/i;

type Pinning = Using<"graph" | "clustering" | "pins">;

/** Says what sets a query apart from the pins that are there already. */
function nameFor({ graph, pins }: Pinning, query: Query, seeds: NodeName[], withMotif = false): string {
  const { methods, motifs } = graph.catalog;
  const { aim: _, ...settings } = query.settings;
  const hasOtherSeeds = pins.all.some((pin) => pin.seeds.join() !== seeds.map(({ id }) => id).join());
  const parts = [
    methods.find(({ name }) => name === query.method)?.label ?? query.method,
    aimOf(query) === "community" && AIM_NAMES.community,
    (withMotif || query.motif !== "triangle") &&
      (motifs.find(({ name }) => name === query.motif)?.label.toLowerCase() ?? "drawn pattern"),
    graph.summary.weighted && WEIGHTS_LABELS[query.weights].toLowerCase(),
    hasOtherSeeds && seeds.map(({ label }) => label).join(" + "),
    query.exclude && `${query.exclude.length} excluded`,
    ...Object.entries(settings).map(([name, value]) => `${name} ${value}`),
    query.allowPieces && "pieces",
  ];
  return parts.filter(Boolean).join(", ");
}

export function pinCurrent(stores: Pinning & Using<"work">): Promise<void> {
  return stores.pins.add(() => {
    const { result, edited } = stores.work.now;
    if (edited) {
      const name = `Chosen, ${counted(edited.length, "node")}`;
      return [{ name, nodes: edited, seedNodes: result?.seeds ?? new Uint32Array() }];
    }
    if (!result) return [];
    const { query, seedNames, tryIndex, members, seeds, ms } = result;
    const name = nameFor(stores, query, seedNames) + (tryIndex === undefined ? "" : `, try ${tryIndex + 1}`);
    return [{ name, nodes: members, seedNodes: seeds, ms, query }];
  });
}

/** Runs each variation of the current query, and pins its answer. One that fails does not stop the others. */
export function pinRivals(stores: Pinning, changes: Partial<Query>[]): Promise<void> {
  const { graph, clustering, pins } = stores;
  const rivals = changes.map((change) => clustering.queryWith(change));
  return graph.runBatch("Running rivals", async ({ signal, onProgress }) => {
    const failures: MotifscopeError[] = [];
    for (const [index, change] of changes.entries()) {
      const rival = rivals[index];
      const nameWith = (seeds: NodeName[]): string => nameFor(stores, rival, seeds, change.motif !== undefined);
      const name = nameWith([]);
      onProgress({ stage: name, fraction: index / changes.length });
      const found = await graph.remote
        .timed("cluster", { query: rival }, { signal })
        .catch(
          (error: MotifscopeError) =>
            void failures.push(new MotifscopeError(error.kind, `${name}: ${error.message}`, error.code)),
        );
      signal.throwIfAborted();
      if (!found) continue;
      const { members, seeds, seedNames, answer } = found.value;
      const query = { ...rival, seeds: answer.seeds, randomSeed: answer.randomSeed };
      await pins.addInBatch(
        { name: nameWith(seedNames), nodes: members, seedNodes: seeds, ms: found.ms, query },
        signal,
      );
    }
    if (failures.length > 0) throw new MotifscopeError(failures[0].kind, failures.map(messageOf).join(" "));
  });
}

/** A method without a weighted version runs without weights, and its pin's name says so. */
export function pinEveryMethod(stores: Pinning): Promise<void> {
  const applying = stores.graph.catalog.methods.filter(
    ({ trianglesOnly }) => !trianglesOnly || stores.clustering.query.motif === "triangle",
  );
  return pinRivals(
    stores,
    applying.map(({ name, takesWeights }) => (takesWeights ? { method: name } : { method: name, weights: "none" })),
  );
}

export function pinEdgesAndTriangles(stores: Pinning): Promise<void> {
  const method = stores.clustering.method?.trianglesOnly ? "bisection" : stores.clustering.query.method;
  return pinRivals(
    stores,
    ["edge", "triangle"].map((motif) => ({ method, motif })),
  );
}

export function pinWeightedAndUnweighted(stores: Pinning): Promise<void> {
  const { query, method: current } = stores.clustering;
  const method = current?.takesWeights ? query.method : "bisection";
  return pinRivals(stores, [
    { method, weights: query.weights === "none" ? USUAL_WEIGHTS : query.weights },
    { method, weights: "none" },
  ]);
}

/** Where the known communities come from: an attribute's name, `null` for a second file's list, or nowhere. */
export function truthSource({ summary, truth }: OpenGraph): string | null | undefined {
  const { attributes, communities } = summary;
  if (truth !== undefined) return attributes.includes(truth) ? truth : undefined;
  return communities > 0 ? null : attributes.find((name) => TRUTH_NAMES.test(name));
}

export async function knownCommunities(graph: OpenGraph, seeds: Iterable<number>): Promise<Uint32Array[]> {
  const source = truthSource(graph);
  if (source === undefined) return [];
  return (
    await Promise.all(
      [...new Set(seeds)].map((seed) =>
        graph.remote.call("communitiesOf", { node: seed, attribute: source ?? undefined }),
      ),
    )
  ).flat();
}

export function pinTruth({ graph, clustering, pins, notices }: Pinning & Using<"notices">): Promise<void> {
  return pins.add(async () => {
    const { seeds } = clustering.result ?? {};
    if (!seeds) return [];
    const communities = (await knownCommunities(graph, seeds.subarray(0, 1))).toSorted((a, b) => a.length - b.length);
    if (communities.length === 0) notices.tell("The seed is in no known community.");
    return communities
      .slice(0, MOST_COMMUNITIES_PINNED)
      .map((nodes) => ({ name: "Known community", nodes, seedNodes: seeds }));
  });
}

/** The first few of the groups that the query names, each under its own name. */
export function pinGroups(
  { graph: { remote }, pins }: Using<"graph" | "pins">,
  query: Query,
  count: number,
): Promise<void> {
  return pins.add(async () => {
    const rows = await remote.call("groupRows", {
      query,
      groups: Uint32Array.from({ length: count }, (_, group) => group),
    });
    const pinOf = async ({ group, name, seed }: GroupRow): Promise<NewPin> => {
      const nodes = await remote.call("groupMembers", { query, group });
      return { name, nodes, seedNodes: Uint32Array.of(seed.index) };
    };
    return Promise.all(rows.map(pinOf));
  });
}
