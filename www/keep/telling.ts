// What the user is told when a graph has opened: how it was read, and what about that is in doubt.
import { RemoteGraph } from "../engine/remote-graph";
import type { Note, NoteCode, ReadOptions, Summary } from "../engine/types";
import { counted } from "../format";
import type { Explorer } from "../state/explorer";
import type { Offer } from "../state/notices";
import type { Stores } from "../state/stores";
import { readAgain, readByLatestRules, weightsAreOn } from "./rereading";

/** A larger file is not read twice only to see whether that makes a difference. */
const LARGEST_READ_TWICE = 5e6;
/** The gravest first. Where the columns are wrong, the rest follows from that. */
const GRAVEST: NoteCode[] = ["ends-guessed", "misread", "first-row", "bipartite", "encoding"];
const LOOKS_LIKE_A_LOG = "Many pairs are listed more than once, as in a log.";
const ABOUT_REPEATS: NoteCode[] = ["many-repeats", "repeated-edges"];

const isAboutMissingWeights = ({ code }: Note): boolean => code === "missing-weights";

function sizeOf({ nodes, edges, directed }: Summary): string {
  return `${counted(nodes, "node")}, ${counted(edges, "edge")}, ${directed ? "directed" : "undirected"}`;
}

const readAs = (summary: Summary): string => `Read as ${summary.report.format}: ${sizeOf(summary)}.`;

const reportOffer = (explorer: Explorer): Offer => ({ label: "How it was read", run: () => explorer.showReport() });

function logOffer(explorer: Explorer, { report }: Summary): Offer | undefined {
  const run = (): void => void sumRepeats(explorer, explorer.stores?.graph.source.options ?? {});
  return report.codedNotes.some(({ code }) => code === "many-repeats")
    ? { label: "Add up the repeats", run }
    : undefined;
}

/** The first note, and how many more there are. */
function gistOf([first, ...others]: Note[]): string | undefined {
  return others.length > 0 ? `${first.text} (${counted(others.length, "more note")})` : first?.text;
}

export function tellHowItWasRead(explorer: Explorer, { graph, clustering, notices }: Stores): void {
  const { summary } = graph;
  const log = logOffer(explorer, summary);
  // A log has pairs in both orders as a matter of course, and its own offer comes first.
  if (graph.doubts.some(({ code }) => !log || code !== "direction-guessed")) return tellDoubts(explorer);
  if (clustering.result) return;
  const notes = summary.report.codedNotes.filter(
    ({ code, routine }) => !routine && !(log && ABOUT_REPEATS.includes(code)),
  );
  const sentences = [
    readAs(summary),
    clustering.query.weights !== "none" && weightsAreOn(clustering),
    gistOf(notes),
    log && LOOKS_LIKE_A_LOG,
  ];
  const message = sentences.filter(Boolean).join(" ");
  notices.show({ message, isError: false, isAboutTheReading: true, action: log ?? reportOffer(explorer) });
}

async function sumRepeats(explorer: Explorer, options: ReadOptions): Promise<void> {
  await readAgain(explorer, { ...options, repeats: "sum" });
  const { stores, notices } = explorer;
  if (stores?.graph.source.options.repeats !== "sum" || notices.notice?.isError) return;
  const missing = stores.graph.summary.report.codedNotes.find(isAboutMissingWeights);
  const sentences = ["Each pair weighs the sum of its rows.", notices.notice?.message, missing?.text];
  const message = sentences.filter(Boolean).join(" ");
  notices.show({ message, isError: false, isAboutTheReading: true, action: reportOffer(explorer) });
}

/** Says nothing of a plain reading. */
export function tellDoubts(explorer: Explorer): void {
  const { graph } = explorer.stores ?? {};
  if (!graph || graph.doubts.length === 0) return;
  const { doubts } = graph;
  const gravest = GRAVEST.map((code) => doubts.find((doubt) => doubt.code === code)).find(Boolean);
  const { text, alternative } = gravest ?? doubts.find((doubt) => doubt.alternative) ?? doubts[0];
  const more = doubts.length > 1 ? ` (${counted(doubts.length - 1, "more doubt")})` : "";
  const readOtherwise = (): void => void readAgain(explorer, { ...graph.source.options, ...alternative?.options });
  const { clustering } = explorer.stores ?? {};
  const weights = clustering && clustering.query.weights !== "none" ? " Weights are on." : "";
  explorer.notices.show({
    message: `${readAs(graph.summary)}${weights} ${text}${more}`,
    isError: false,
    isDoubt: true,
    isAboutTheReading: true,
    action: alternative ? { label: alternative.label, run: readOtherwise } : logOffer(explorer, graph.summary),
    otherAction: reportOffer(explorer),
  });
}

/** For work that was saved by the first release, and whose file would now be read as another graph. */
export async function offerLatestRules(explorer: Explorer): Promise<void> {
  const { graph } = explorer.stores ?? {};
  if (graph?.source.reading?.edition !== 1 || graph.source.blob.size > LARGEST_READ_TWICE) return;
  const { name, blob, options } = graph.source;
  const file = { bytes: blob, options: { name, ...options, edition: undefined } };
  const latest = await RemoteGraph.open(explorer.platform, file).catch(() => undefined);
  latest?.close();
  if (!latest || sizeOf(latest.summary) === sizeOf(graph.summary) || graph.closed.aborted || explorer.notices.notice)
    return;
  explorer.notices.tell(
    `This work opened as it was saved: ${sizeOf(graph.summary)}. Today its file would be read as ${sizeOf(latest.summary)}.`,
    { label: "Read by today's rules", run: () => void readByLatestRules(explorer) },
  );
}
