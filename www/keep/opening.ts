// What the user opens by hand: files, pasted text and addresses.
import { hasCode, hasKind } from "../engine/error";
import { FORMAT_CHOICES } from "../engine/formats";
import type { RemoteGraph } from "../engine/remote-graph";
import type { ReadOptions } from "../engine/types";
import type { Explorer } from "../state/explorer";
import { groupsOf } from "../state/groups";
import type { SourceLoader, Work } from "../state/model";
import { fromBlob, fromUrl, withExtras } from "../state/sources";
import { listIn, listInFile } from "./name-lists";
import { addFile, describesNodes, holdsGeneSets, listsCommunities, optionsOfSecondFile } from "./second-files";
import { workOf } from "./snapshot";
import { offerLatestRules, tellHowItWasRead } from "./telling";
import { orWorkspace } from "./or-workspace";

const NAMED_AS_COMMUNITIES = /cmty|communit/i;
/** The latest choice of files in each explorer. An earlier one that is still being looked at gives way. */
const choices = new WeakMap<Explorer, object>();

async function openAndReport(
  explorer: Explorer,
  name: string,
  loaderFor: (options: ReadOptions) => SourceLoader,
  { options = {}, inspect }: { options?: ReadOptions; inspect?: (graph: RemoteGraph) => Promise<void> } = {},
): Promise<void> {
  const retry = (change: ReadOptions): void =>
    void openAndReport(explorer, name, loaderFor, { options: { ...options, ...change } });
  const offerWaysOn = ({ detail }: CustomEventInit): void => {
    if (!hasKind(detail, "bad-file")) return;
    const skip = { label: "Skip such lines", run: () => retry({ skipBadLines: true }) };
    const choice = { label: "Set the format", options: FORMAT_CHOICES, run: (format: string) => retry({ format }) };
    explorer.notices.offer({ action: hasCode(detail, "bad-row") ? skip : undefined, choice });
  };
  explorer.notices.addEventListener("problem", offerWaysOn);
  let saved: Work | undefined;
  const load = orWorkspace(loaderFor(options), (work) => {
    saved = work;
  });
  const isOpen = await explorer
    .open(name, load, async (graph) => {
      if (saved) return saved;
      await inspect?.(graph);
      return explorer.carriedWork(graph);
    })
    .finally(() => explorer.notices.removeEventListener("problem", offerWaysOn));
  const { stores, notices } = explorer;
  if (isOpen && saved) await offerLatestRules(explorer);
  else if (isOpen && stores && !notices.notice) tellHowItWasRead(explorer, stores);
}

/** A list of the open graph's nodes shows its groups, and one of its communities is added to it. Anything else opens as a graph. */
export async function openFiles(explorer: Explorer, files: File[]): Promise<void> {
  // Its graph may have been chosen only a moment before.
  if (files.length === 1 && explorer.notices.loading && NAMED_AS_COMMUNITIES.test(files[0].name)) await explorer.opened;
  const { stores } = explorer;
  if (stores && files.length === 1 && holdsGeneSets(files[0].name)) return addFile(stores, files[0]);
  const asGraph = { label: "Open it as a graph", run: () => void openAsGraph(explorer, files) };
  const latest = {};
  choices.set(explorer, latest);
  const mayBeNames = stores && files.length === 1 && !NAMED_AS_COMMUNITIES.test(files[0].name);
  const names = mayBeNames && (await listInFile(stores.graph.remote, files[0]));
  if (names && choices.get(explorer) === latest && stores === explorer.stores) return groupsOf(stores).showList(names);
  const isList = stores && files.length === 1 && (await listsCommunities(stores.graph.remote, files[0]));
  if (choices.get(explorer) !== latest) return;
  if (isList && stores === explorer.stores) await addFile(stores, files[0], asGraph);
  else await openAsGraph(explorer, files);
}

/** Of several files, the one that sounds like edges, or else the largest, is the graph; the others describe its nodes. */
async function openAsGraph(explorer: Explorer, files: File[]): Promise<void> {
  const likeliness = ({ name }: File): number =>
    Number(/edge|link/i.test(name)) - Number(/node|label|cmty|communit/i.test(name) || holdsGeneSets(name));
  const [graph, ...others] = files.toSorted((a, b) => likeliness(b) - likeliness(a) || b.size - a.size);

  const extras = others.map((blob) => ({ name: blob.name, blob, options: optionsOfSecondFile(blob.name) }));
  const { stores } = explorer;
  const before = others.length === 0 &&
    stores && { graph: stores.graph.remote, source: stores.graph.source, work: await workOf(stores) };
  let mayBeSecondFile = false;
  await openAndReport(
    explorer,
    graph.name,
    (options) => withExtras(fromBlob(graph.name, graph, options), async () => extras),
    {
      inspect: async (read) => {
        if (before) mayBeSecondFile = await describesNodes(before.graph, read);
      },
    },
  );
  if (!before || !mayBeSecondFile || explorer.stores?.graph.source.blob !== graph) return;
  const addInstead = async (): Promise<void> => {
    const isBack = await explorer.reopen(before.source, () => before.work);
    if (isBack && explorer.stores) await addFile(explorer.stores, graph);
  };
  explorer.notices.tell(`This opened as a graph, but it seems to describe the nodes of ${before.source.name}.`, {
    label: "Add it there instead",
    run: () => void addInstead(),
  });
}

export async function openText(explorer: Explorer, text: string): Promise<void> {
  const { stores } = explorer;
  const names = stores && (await listIn(stores.graph.remote, text.split(/[\r\n]+/)));
  if (names) return groupsOf(stores).showList(names);
  const address = text.trim();
  if (/^https?:\/\/\S+$/.test(address)) return openAndReport(explorer, address, (options) => fromUrl(address, options));
  return openAndReport(explorer, "the pasted text", (options) => fromBlob("Pasted text", new Blob([text]), options));
}
