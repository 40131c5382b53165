// Groups as tables, and as columns of the graph. A group goes by its number from 1.
import { joined } from "../../api/sets";
import type { Cell } from "../../csv";
import type { RemoteGraph } from "../../engine/remote-graph";
import type { CallOptions, Enrichment, IndexedSet, NodeColumn, SetFacts } from "../../engine/types";
import { isOfList, type Listing } from "./listing";

const MOST_ANNOTATIONS_IN_A_CELL = 3;

export const TABLES = ["nodes", "groups", "enrichment"] as const;
export type TableName = (typeof TABLES)[number];

export interface Annotations {
  sets: IndexedSet[];
  fdr: number;
}

export interface Report {
  remote: RemoteGraph;
  listing: Listing;
  annotations?: Annotations;
}

interface Membership {
  group: number;
  firmness?: number;
}

/** A set's name may be only a code, such as GO:0005840. */
export const titleOf = ({ name, description }: IndexedSet): string => (description ? `${name} ${description}` : name);

/** A node in no motif has no firmness. Its cell is left empty, so that R and pandas read the column as numbers. */
const known = (firmness: number): number | undefined => (Number.isNaN(firmness) ? undefined : firmness);

function factsOf({ remote, listing }: Report, options?: CallOptions): Promise<SetFacts[]> {
  const sets = listing.groups.map(({ nodes }) => nodes);
  return remote.call("describeSets", { sets, measure: listing.query }, options);
}

export function enrich(
  remote: RemoteGraph,
  sets: Uint32Array[],
  { sets: annotations, fdr }: Annotations,
  options?: CallOptions,
): Promise<Enrichment[][]> {
  return remote.call("enrich", { sets, annotations: annotations.map(({ nodes }) => nodes), fdr }, options);
}

async function enrichmentsOf({ remote, listing, annotations }: Report, options?: CallOptions): Promise<Enrichment[][]> {
  const sets = listing.groups.map(({ nodes }) => nodes);
  return annotations ? enrich(remote, sets, annotations, options) : [];
}

/** For each node that is in a group, its groups from the one that it belongs to most firmly. */
function membershipsIn(facts: SetFacts[]): Map<number, Membership[]> {
  const memberships = new Map<number, Membership[]>();
  for (const [index, { members, firmness }] of facts.entries()) {
    members.forEach((node, place) => {
      const own = memberships.get(node) ?? [];
      own.push({ group: index + 1, firmness: known(firmness[place]) });
      memberships.set(node, own);
    });
  }
  for (const own of memberships.values()) own.sort((a, b) => (b.firmness ?? 0) - (a.firmness ?? 0));
  return memberships;
}

/** One row for each node in each of its groups. Then come the other nodes of the list, or of the graph. */
async function nodeTable(report: Report, options?: CallOptions): Promise<Cell[][]> {
  const { remote, listing } = report;
  const facts = await factsOf(report, options);
  const listed = new Set(listing.outline.listed);
  const grouped = new Set(joined(facts.map(({ members }) => members)));
  const candidates = isOfList(listing) ? [...listed] : Array.from({ length: remote.summary.nodes }, (_, node) => node);
  const others = candidates.filter((node) => !grouped.has(node));
  const names = await remote.call("names", { nodes: Uint32Array.from([...grouped, ...others]) }, options);
  const nameOf = new Map(names.map((name) => [name.index, name]));
  const row = (node: number, ...cells: Cell[]): Cell[] => {
    const { id, label } = nameOf.get(node) ?? {};
    return [id, label, ...cells, ...(isOfList(listing) ? [Number(listed.has(node))] : [])];
  };
  const rowsOf = ({ members, firmness }: SetFacts, index: number): Cell[][] =>
    Array.from(members, (node, place) => row(node, index + 1, listing.groups[index].name, known(firmness[place])));
  return [
    ["id", "label", "group", "group name", "firmness", ...(isOfList(listing) ? ["listed"] : [])],
    ...facts.flatMap(rowsOf),
    ...others.map((node) => row(node, undefined, undefined, undefined)),
  ];
}

async function groupTable(report: Report, options?: CallOptions): Promise<Cell[][]> {
  const { listing, annotations } = report;
  const { motif, weights } = listing.query;
  const facts = await factsOf(report, options);
  const enrichments = await enrichmentsOf(report, options);
  const columns: Record<string, ((index: number) => Cell) | false | undefined> = {
    group: (index) => index + 1,
    name: (index) => listing.groups[index].name,
    size: (index) => listing.groups[index].size,
    listed: isOfList(listing) && ((index) => listing.groups[index].listed),
    conductance: (index) => facts[index].score.conductance,
    weak: (index) => Number(listing.groups[index].isWeak),
    "central members": (index) => listing.groups[index].central.map(({ label }) => label).join("; "),
    "enriched for":
      annotations &&
      ((index) => {
        const strongest = enrichments[index].slice(0, MOST_ANNOTATIONS_IN_A_CELL);
        return strongest.map((test) => titleOf(annotations.sets[test.index])).join("; ");
      }),
    "least adjusted p": annotations && ((index) => enrichments[index][0]?.adjustedP),
    motif: () => motif,
    weights: () => weights,
  };
  const present = Object.entries(columns).flatMap(([name, cellOf]) => (cellOf ? [{ name, cellOf }] : []));
  return [present.map(({ name }) => name), ...facts.map((_, index) => present.map(({ cellOf }) => cellOf(index)))];
}

const ENRICHMENT_COLUMNS: Record<string, keyof Enrichment> = {
  "members with it": "shared",
  "annotated members": "annotatedMembers",
  "nodes with it": "holders",
  "annotated nodes": "annotatedNodes",
  fold: "fold",
  p: "p",
  "adjusted p": "adjustedP",
};

async function enrichmentTable(report: Report, options?: CallOptions): Promise<Cell[][]> {
  const { listing, annotations } = report;
  const rowsOf = (tests: Enrichment[], index: number): Cell[][] =>
    tests.map((test) => {
      const { name, description } = annotations?.sets[test.index] ?? {};
      const figures = Object.values(ENRICHMENT_COLUMNS).map((field) => test[field]);
      return [index + 1, listing.groups[index].name, name, description, ...figures];
    });
  const header = ["group", "group name", "annotation", "description", ...Object.keys(ENRICHMENT_COLUMNS)];
  return [header, ...(await enrichmentsOf(report, options)).flatMap(rowsOf)];
}

/** The first row names the columns. */
export function tableOf(name: TableName, report: Report, options?: CallOptions): Promise<Cell[][]> {
  return { nodes: nodeTable, groups: groupTable, enrichment: enrichmentTable }[name](report, options);
}

/** Each node's firmest group with its firmness there, and all its groups. */
export async function groupColumns(report: Report, options?: CallOptions): Promise<NodeColumn[]> {
  const memberships = membershipsIn(await factsOf(report, options));
  const column = (name: string, valueOf: (own: Membership[]) => unknown): NodeColumn => ({
    name,
    nodes: [...memberships.keys()],
    values: [...memberships.values()].map((own) => String(valueOf(own) ?? "")),
  });
  const listed = [...report.listing.outline.listed];
  return [
    column("motifscope group", ([firmest]) => firmest.group),
    column("motifscope firmness", ([firmest]) => firmest.firmness?.toFixed(4).replace(/\.?0+$/, "")),
    column("motifscope groups", (own) => own.map(({ group }) => group).join(";")),
    ...(listed.length > 0 ? [{ name: "listed", nodes: listed, values: listed.map(() => "1") }] : []),
  ];
}
