// Results for people.
import type { Answer, GraphInfo } from "../api/graph";
import { hasCode, messageOf } from "../engine/error";
import type { RemoteGraph } from "../engine/remote-graph";
import type { Note, ReadOptions } from "../engine/types";
import { READ_OPTIONS } from "../engine/wasm/reading";
import { counted, decimal, duration, kebab, kindOfGraph, quantity, whole } from "../format";
import type { Work } from "../state/model";

const MOST_MEMBERS = 60;
/** As many as there may be seeds. */
const MOST_LABELS = 1000;

/** What can move a terminal's cursor, start a line, or turn the text around. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** One line, whatever a file has put in it. */
export function harmless(text: string): string {
  return text.replace(UNSAFE, "�");
}

/** JSON itself escapes only some of those. */
export function asJson(value: unknown): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(UNSAFE, escaped);
}

export function complain(message: string): void {
  console.error(`motifscope: ${harmless(message)}`);
}

function table(rows: string[][]): string {
  return rows.map(([name, value]) => harmless(`${name.padEnd(13)}${value}`)).join("\n");
}

function forShell(value: unknown): string {
  const text = String(value);
  return /^[\w.,/-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

function flagsFor(options: ReadOptions): string {
  const flags = READ_OPTIONS.filter(({ name }) => options[name] !== undefined).map(({ name, usage }) => {
    if (usage.form === "value") return `--${kebab(name)} ${forShell(options[name])}`;
    return `--${usage.form === "either" && !options[name] ? usage.opposite : kebab(name)}`;
  });
  return flags.join(" ");
}

export function describeDoubt({ code, text, alternative }: Note): string {
  if (alternative) return `${text} The other reading is ${flagsFor(alternative.options)}.`;
  if (code === "misread") return `${text} The flags are --source, --target and --format.`;
  return code === "encoding" ? `${text} The flag is --encoding.` : text;
}

/** For a command whose own output has no room for them. */
export function printDoubts({ summary }: RemoteGraph): void {
  for (const note of summary.report.codedNotes) if (note.doubt) complain(describeDoubt(note));
}

export function describeError(error: unknown): string {
  if (hasCode(error, "bad-row")) return `${messageOf(error)} (In a table, --skip-bad-lines skips such lines.)`;
  if (hasCode(error, "needs-direction")) return `${messageOf(error)} If its edges have a direction, add --directed.`;
  return messageOf(error);
}

export function describeGraph(info: GraphInfo, notes: Note[], motif: string, count: number): string {
  return table([
    ["Format", info.format],
    ["Nodes", whole(info.nodes)],
    ["Edges", `${whole(info.edges)} (${kindOfGraph(info)})`],
    ["Motifs", `${whole(count)} (${motif})`],
    ...(info.attributes.length > 0 ? [["Attributes", info.attributes.join(", ")]] : []),
    ...notes.map((note) => (note.doubt ? ["Doubt", describeDoubt(note)] : ["Note", note.text])),
  ]);
}

export function describeWork({ query, pins }: Work): string {
  const seeds = query.seeds.join(", ") || "none";
  return table([
    ["Workspace", `${query.method}, ${query.motif}; seeds: ${seeds}`],
    ...pins.map(({ name, members }) => ["Pin", `${name} (${counted(members.length, "node")})`]),
  ]);
}

function termsOf({ cut, volume, weightedCut, weightedVolume }: Answer): string {
  const counts = `cut ${whole(cut)}, volume ${whole(volume)}`;
  if (weightedCut === undefined || weightedVolume === undefined) return counts;
  return `weighted cut ${quantity(weightedCut)}, volume ${quantity(weightedVolume)}; counted, ${counts}`;
}

/** The labels of the first of these nodes. */
export async function labelsOf(graph: RemoteGraph, ids: string[]): Promise<string[]> {
  const nodes = await graph.call("resolve", { names: ids.slice(0, MOST_LABELS) });
  return (await graph.call("names", { nodes })).map(({ label }) => label);
}

export async function describeAnswer(graph: RemoteGraph, answer: Answer): Promise<string> {
  const labels = await labelsOf(graph, answer.nodes);
  const excluded = await labelsOf(graph, answer.exclude ?? []);
  const inDoubt = await labelsOf(graph, answer.question === undefined ? [] : [answer.question]);
  const more =
    answer.nodes.length > MOST_MEMBERS
      ? `, and ${whole(answer.nodes.length - MOST_MEMBERS)} more (--json lists all)`
      : "";
  return table([
    ["Seeds", labels.slice(0, answer.seeds.length).join(", ")],
    ...(excluded.length > 0 ? [["Excluded", excluded.join(", ")]] : []),
    ["Conductance", `${decimal(answer.conductance)} (${termsOf(answer)})`],
    ["Cluster", `${counted(answer.nodes.length, "node")}: ${labels.slice(0, MOST_MEMBERS).join(", ")}${more}`],
    ...(answer.alternative
      ? [["Or", `${counted(answer.alternative.length, "node")}, nearly as likely (--json lists them)`]]
      : []),
    ...inDoubt.map((label) => ["In doubt", `${label}. To steer the group, add it to --seed or --exclude.`]),
    ...(answer.scales ?? []).map((scale) => [
      "Scale",
      `${counted(scale.nodes.length, "node")} at ${decimal(scale.conductance)}`,
    ]),
    [
      "Run",
      `${answer.method}, ${answer.motif}${answer.weights ? ` by ${answer.weights} weight` : ""}, random seed ${answer.randomSeed}, ${duration(answer.ms)}`,
    ],
    ...answer.warnings.map(({ message, aim }) => ["Note", aim ? `${message} The flag is --aim ${aim}.` : message]),
  ]);
}
