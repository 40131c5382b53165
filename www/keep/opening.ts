// What the user opens by hand: files, pasted text and addresses.
import { hasCode } from "../engine/error";
import type { RemoteGraph } from "../engine/remote-graph";
import type { ReadOptions } from "../engine/types";
import type { Explorer } from "../state/explorer";
import type { SourceLoader, Work } from "../state/model";
import { fromBlob, fromUrl, withExtras } from "../state/sources";
import type { Stores } from "../state/stores";
import { workOf } from "./snapshot";
import { offerLatestRules, tellHowItWasRead } from "./telling";
import { orWorkspace } from "./or-workspace";

async function openAndReport(
  explorer: Explorer,
  name: string,
  loaderFor: (options: ReadOptions) => SourceLoader,
  { options = {}, inspect }: { options?: ReadOptions; inspect?: (graph: RemoteGraph) => Promise<void> } = {},
): Promise<void> {
  const offerToSkip = ({ detail }: CustomEventInit): void => {
    if (hasCode(detail, "bad-row"))
      explorer.notices.offer({
        label: "Skip such lines",
        run: () => void openAndReport(explorer, name, loaderFor, { options: { skipBadLines: true } }),
      });
  };
  explorer.notices.addEventListener("problem", offerToSkip);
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
    .finally(() => explorer.notices.removeEventListener("problem", offerToSkip));
  const { stores, notices } = explorer;
  if (isOpen && saved) await offerLatestRules(explorer);
  else if (isOpen && stores && !notices.notice) tellHowItWasRead(explorer, stores);
}

/** Whether a table that was read as a graph names the open graph's nodes, and has something else beside them. */
async function describesNodes(open: RemoteGraph, { summary }: RemoteGraph): Promise<boolean> {
  const { preview, codedNotes } = summary.report;
  if (!preview || preview.rows.length <= 2) return false;
  // pandas and R write row names first, in a column without a name.
  const first = preview.header && preview.names[0] === "" && preview.names.length > 2 ? 1 : 0;
  const areNodes = (column: number): Promise<boolean[]> =>
    Promise.all(preview.rows.map((row) => open.hasNode(row[column] ?? "")));
  const [names, values] = await Promise.all([areNodes(first), areNodes(first + 1)]);
  // Numbered classes may be the ids of nodes too.
  const looksMisread = codedNotes.some(({ code }) => code === "misread");
  return names.every(Boolean) && (looksMisread || !values.some(Boolean));
}

/** Of several files, the one that sounds like edges, or else the largest, is the graph; the others describe its nodes. */
export async function openFiles(explorer: Explorer, files: File[]): Promise<void> {
  const likeliness = ({ name }: File): number =>
    Number(/edge|link/i.test(name)) - Number(/node|label|cmty|communit/i.test(name));
  const [graph, ...others] = files.toSorted((a, b) => likeliness(b) - likeliness(a) || b.size - a.size);

  const extras = others.map((blob) => ({ name: blob.name, blob, options: {} }));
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

export function openText(explorer: Explorer, text: string): Promise<void> {
  const address = text.trim();
  if (/^https?:\/\/\S+$/.test(address)) return openAndReport(explorer, address, (options) => fromUrl(address, options));
  return openAndReport(explorer, "the pasted text", (options) => fromBlob("Pasted text", new Blob([text]), options));
}

export async function addFile(stores: Stores, file: File): Promise<void> {
  const { graph, figure, actions, notices } = stores;
  try {
    const before = new Set(graph.summary.attributes);
    const notes = await graph.annotate({ name: file.name, blob: file, options: {} });
    if (graph.closed.aborted) return;
    figure.chooseColouring(graph.summary.attributes.find((name) => !before.has(name)) ?? figure.colourBy);
    // Labels may have changed everywhere.
    await actions.resume(await workOf(stores));
    notices.tell(notes.map(({ text }) => text).join(" "));
  } catch (error) {
    notices.complain(error);
  }
}
