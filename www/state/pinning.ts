// The ways to add pins: the cluster on show, rival queries, and known communities.
import { messageOf, MotifscopeError } from "../engine/error";
import { counted } from "../format";
import { aimOf } from "./aim";
import type { Query } from "./model";
import type { OpenGraph } from "./open-graph";
import type { Using } from "./stores";
import { USUAL_WEIGHTS, WEIGHTS_LABELS } from "./weights";

const MOST_COMMUNITIES_PINNED = 3;
const TRUTH_NAMES =
  /^(community|communities|group|club|class|cluster|department|faction|conference|partition|value|modularity_class)$/i;

type Pinning = Using<"graph" | "clustering" | "pins">;

/** Says what sets a query apart from the pins that are there already. */
function nameFor({ graph, clustering: { result }, pins }: Pinning, query: Query, withMotif = false): string {
  const { methods, motifs } = graph.catalog;
  const { aim: _, ...settings } = query.settings;
  const hasOtherSeeds = pins.all.some((pin) => pin.seeds.join() !== query.seeds.join());
  const parts = [
    methods.find(({ name }) => name === query.method)?.label ?? query.method,
    aimOf(query) === "community" && "own group",
    (withMotif || query.motif !== "triangle") &&
      (motifs.find(({ name }) => name === query.motif)?.label.toLowerCase() ?? "drawn pattern"),
    graph.summary.weighted && WEIGHTS_LABELS[query.weights].toLowerCase(),
    hasOtherSeeds && result?.seedNames.map(({ label }) => label).join(" + "),
    ...Object.entries(settings).map(([name, value]) => `${name} ${value}`),
    query.allowPieces && "pieces",
  ];
  return parts.filter(Boolean).join(", ");
}

export async function pinCurrent(stores: Pinning & Using<"selection" | "notices">): Promise<void> {
  const { clustering, selection, pins, notices } = stores;
  const { result } = clustering;
  if (!selection.members) return;
  const origin =
    result && nameFor(stores, result.query) + (result.tryIndex === undefined ? "" : `, try ${result.tryIndex + 1}`);
  const name = selection.isEdited || !origin ? `Chosen, ${counted(selection.members.length, "node")}` : origin;
  await pins
    .add(name, selection.members, result?.seeds ?? new Uint32Array(), selection.isEdited ? undefined : result?.ms)
    .catch((error: unknown) => notices.complain(error));
}

/** Runs each variation of the current query, and pins its answer. One that fails does not stop the others. */
export function pinRivals(stores: Pinning, changes: Partial<Query>[]): Promise<void> {
  const { graph, clustering, pins } = stores;
  const rivals = changes.map((change) => clustering.queryWith(change));
  return graph.runBatch("Running rivals", async ({ signal, onProgress }) => {
    const failures: MotifscopeError[] = [];
    for (const [index, change] of changes.entries()) {
      const rival = rivals[index];
      const name = nameFor(stores, rival, change.motif !== undefined);
      onProgress({ stage: name, fraction: index / changes.length });
      const found = await graph.remote
        .timed("cluster", { query: rival }, { signal })
        .catch(
          (error: MotifscopeError) =>
            void failures.push(new MotifscopeError(error.kind, `${name}: ${error.message}`, error.code)),
        );
      signal.throwIfAborted();
      if (found) await pins.add(name, found.value.members, found.value.seeds, found.ms);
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

export async function pinTruth({ graph, clustering, pins, notices }: Pinning & Using<"notices">): Promise<void> {
  if (!clustering.result) return;
  const { seeds } = clustering.result;
  try {
    const communities = (await knownCommunities(graph, seeds.subarray(0, 1))).toSorted((a, b) => a.length - b.length);
    if (communities.length === 0) notices.tell("The seed is in no known community.");
    for (const members of communities.slice(0, MOST_COMMUNITIES_PINNED))
      await pins.add("Known community", members, seeds);
  } catch (error) {
    notices.complain(error);
  }
}
