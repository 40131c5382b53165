// Files that describe the open graph's nodes: adding one, and noticing one that was opened as if it were a graph.
import { ANNOTATIONS } from "../engine/opening";
import type { RemoteGraph } from "../engine/remote-graph";
import type { ReadOptions } from "../engine/types";
import { unfoldedPosition } from "../scene/timeline";
import { addAnnotations } from "../state/enrichment";
import type { Offer } from "../state/notices";
import type { Stores } from "../state/stores";

/** A larger file is taken for a graph at once, so that its reading shows progress and can be cancelled. */
const LARGEST_LIST = 50e6;

/** Gene sets are annotations, and never a graph or its attributes. */
export const holdsGeneSets = (name: string): boolean => /\.(gmt|gmx|gaf)(\.\w+)?$/i.test(name);

export const optionsOfSecondFile = (name: string): ReadOptions => (holdsGeneSets(name) ? { format: ANNOTATIONS } : {});

/** Whether a table that was read as a graph names the open graph's nodes, and has something else beside them. */
export async function describesNodes(open: RemoteGraph, { summary }: RemoteGraph): Promise<boolean> {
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

export async function listsCommunities(open: RemoteGraph, file: File): Promise<boolean> {
  if (file.size > LARGEST_LIST) return false;
  return open.read("listsCommunities", { bytes: file, options: { name: file.name } }).catch(() => false);
}

/** Its first new attribute colours the nodes. */
export async function addFile(stores: Stores, file: File, otherwise?: Offer): Promise<void> {
  const { graph, figure, player, actions, notices } = stores;
  if (holdsGeneSets(file.name)) return addAnnotations(stores, file);
  try {
    const before = new Set(graph.summary.attributes);
    const notes = await graph.annotate({ name: file.name, blob: file, options: {} });
    if (graph.closed.aborted) return;
    figure.chooseColouring(graph.summary.attributes.find((name) => !before.has(name)) ?? figure.colourBy);
    await actions.relabel(player.isPlaying ? Infinity : unfoldedPosition(player.story, player.position));
    const sentences = [`${file.name} was added to ${graph.source.name}.`, ...notes.map(({ text }) => text)];
    notices.tell(sentences.join(" "), otherwise);
  } catch (error) {
    notices.complain(error);
  }
}
