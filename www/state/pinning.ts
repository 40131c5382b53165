// The ways to add pins: the cluster on show, rival queries, and known communities.
import { messageOf, MotifscopeError } from "../engine/error";
import { counted } from "../format";
import type { Explorer } from "./explorer";
import { requestOf, type Ask } from "./model";

const MOST_COMMUNITIES_PINNED = 3;
const TRUTH_NAMES =
  /^(community|communities|group|club|class|cluster|department|faction|conference|partition|value|modularity_class)$/i;

/** Says what sets a query apart from the pins that are there already. */
function nameFor({ graph, pins, result }: Explorer, ask: Ask, withMotif = false): string {
  const { methods, motifs } = graph!.catalog;
  const hasOtherSeeds = pins.all.some((pin) => pin.seeds.join() !== ask.seeds.join());
  const parts = [
    methods.find(({ name }) => name === ask.method)?.label ?? ask.method,
    (withMotif || ask.motif !== "triangle") &&
      (motifs.find(({ name }) => name === ask.motif)?.label.toLowerCase() ?? "drawn pattern"),
    hasOtherSeeds && result?.seedNames.map(({ label }) => label).join(" + "),
    ...Object.entries(ask.settings).map(([name, value]) => `${name} ${value}`),
    ask.allowPieces && "pieces",
  ];
  return parts.filter(Boolean).join(", ");
}

export async function pinCurrent(explorer: Explorer): Promise<void> {
  const { result, selection, pins } = explorer;
  if (!selection.members) return;
  const origin =
    result && nameFor(explorer, result.ask) + (result.tryIndex === undefined ? "" : `, try ${result.tryIndex + 1}`);
  const name = selection.isEdited || !origin ? `Chosen, ${counted(selection.members.length, "node")}` : origin;
  await pins
    .add(name, selection.members, result?.seeds ?? new Uint32Array(), selection.isEdited ? undefined : result?.ms)
    .catch((error: unknown) => explorer.complain(error));
}

/** Runs each variation of the current query, and pins its answer. One that fails does not stop the others. */
export function pinRivals(explorer: Explorer, changes: Partial<Ask>[]): Promise<void> {
  const { graph, ask, pins } = explorer;
  return explorer.runBatch("Running rivals", async ({ signal, onProgress }) => {
    const failures: MotifscopeError[] = [];
    for (const [index, change] of changes.entries()) {
      const rival = { ...ask, settings: (change.method ?? ask.method) === ask.method ? ask.settings : {}, ...change };
      const name = nameFor(explorer, rival, change.motif !== undefined);
      onProgress({ stage: name, fraction: index / changes.length });
      const found = await graph!
        .timed("cluster", [requestOf(rival)], { signal })
        .catch(
          (error: MotifscopeError) => void failures.push(new MotifscopeError(error.kind, `${name}: ${error.message}`)),
        );
      signal.throwIfAborted();
      if (found) await pins.add(name, found.value.members, found.value.seeds, found.ms);
    }
    if (failures.length > 0) throw new MotifscopeError(failures[0].kind, failures.map(messageOf).join(" "));
  });
}

export function pinEveryMethod(explorer: Explorer): Promise<void> {
  const applying = explorer.graph!.catalog.methods.filter(
    ({ trianglesOnly }) => !trianglesOnly || explorer.ask.motif === "triangle",
  );
  return pinRivals(
    explorer,
    applying.map(({ name }) => ({ method: name })),
  );
}

export function pinEdgesAndTriangles(explorer: Explorer): Promise<void> {
  const method = explorer.method?.trianglesOnly ? "bisection" : explorer.ask.method;
  return pinRivals(
    explorer,
    ["edge", "triangle"].map((motif) => ({ method, motif })),
  );
}

/** Where the known communities come from: an attribute's name, `null` for a second file's list, or nowhere. */
export function truthSource({ graph, truth }: Explorer): string | null | undefined {
  const { attributes, communities } = graph!.summary;
  if (truth !== undefined) return attributes.includes(truth) ? truth : undefined;
  return communities > 0 ? null : attributes.find((name) => TRUTH_NAMES.test(name));
}

export async function knownCommunities(explorer: Explorer, seeds: Iterable<number>): Promise<Uint32Array[]> {
  const source = truthSource(explorer);
  if (source === undefined) return [];
  return (
    await Promise.all([...new Set(seeds)].map((seed) => explorer.graph!.call("communitiesOf", [seed, source])))
  ).flat();
}

export async function pinTruth(explorer: Explorer): Promise<void> {
  const { seeds } = explorer.result!;
  try {
    const communities = (await knownCommunities(explorer, seeds.subarray(0, 1))).toSorted(
      (a, b) => a.length - b.length,
    );
    if (communities.length === 0) explorer.tell("The seed is in no known community.");
    for (const members of communities.slice(0, MOST_COMMUNITIES_PINNED))
      await explorer.pins.add("Known community", members, seeds);
  } catch (error) {
    explorer.complain(error);
  }
}
