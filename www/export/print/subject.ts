// What a printed figure shows, before it has a size: one cluster or some groups, each arranged on its own.
import { joined } from "../../api/sets";
import { MotifscopeError } from "../../engine/error";
import type { RemoteGraph } from "../../engine/remote-graph";
import type { CallOptions, Drawing, Measure } from "../../engine/types";
import { counted, decimal, whole } from "../../format";
import { GROUP_HUES } from "../../scene/group-colours";
import { edgeHeftsOf, isLarge, radiiOf } from "../../scene/picture";
import { isOfList, type ListedGroup } from "../report/listing";
import { enrich, type Annotations, type Report } from "../report/tables";

/** Each hue then serves twice. */
export const MOST_GROUPS = 24;
export const USUAL_GROUPS = 12;
const MOST_NODES = 5000;
const MOST_NEIGHBOURS = 20;
const MOST_CENTRAL = 3;
const MOST_ARROWS = 600;
const LIST_NOTE = "The nodes of the list are in bold.";
/** The edges are all that is drawn, so no motif need be listed. */
const EDGES = { motif: "edge", weights: "none" } as const;

export interface Part {
  name: string;
  /** What the legend says after the name. */
  remark: string;
  /** What stands over its nodes, inside an outline. */
  title?: string;
  /** Its shape and its colour. Nodes that are in no group have neither. */
  series?: number;
  hue?: number;
  isWeak?: boolean;
}

export interface Dot {
  label: string;
  /** The parts that hold it, starting with the one in which it stands. */
  parts: Part[];
  /** A seed, or a node of the list. */
  isGiven: boolean;
  isCentral: boolean;
  /** A node beside the cluster, which has no label. */
  isOutside?: boolean;
  /** Within its patch, in any unit. */
  x: number;
  y: number;
}

/** Nodes that stand together. Its position says which patches should be neighbours. */
export interface Patch {
  dots: Dot[];
  x: number;
  y: number;
}

export interface Subject {
  /** 0 for a cluster. */
  groupCount: number;
  parts: Part[];
  patches: Patch[];
  drawing: Drawing;
  /** In the drawing's order. */
  dots: Dot[];
  isDirected: boolean;
  /** Sentences under the legend. */
  notes: string[];
}

export const hasArrows = ({ isDirected, drawing }: Subject): boolean =>
  isDirected && drawing.ties.length <= MOST_ARROWS;

function drawingOf(remote: RemoteGraph, nodes: number[], options: CallOptions): Promise<Drawing> {
  if (nodes.length > MOST_NODES)
    throw new MotifscopeError(
      "too-large",
      `A figure for print can hold ${whole(MOST_NODES)} nodes, and this one would have ${whole(nodes.length)}.`,
    );
  return remote.call("draw", { nodes, measure: EDGES, members: [] }, options);
}

/** x and y in turn. */
function positionsOf(remote: RemoteGraph, drawing: Drawing, options: CallOptions): Promise<Float32Array> {
  if (isLarge(drawing)) return remote.call("arrange", { nodes: drawing.nodes }, options);
  return remote.layout({ edges: drawing.edges, radii: radiiOf(drawing), hefts: edgeHeftsOf(drawing) }, options);
}

async function strongestOf(
  remote: RemoteGraph,
  sets: Uint32Array[],
  annotations: Annotations | undefined,
  options: CallOptions,
): Promise<(string | undefined)[]> {
  if (!annotations) return [];
  const found = await enrich(remote, sets, annotations, options);
  const strongest = found.map(([test]) => test && annotations.sets[test.index]);
  return strongest.map((set) => set && `enriched for ${set.description ?? set.name}`);
}

export interface Shown {
  members: Uint32Array;
  /** The nodes to set in bold: the seeds, or those of a list. */
  given: Uint32Array;
  isOfList?: boolean;
  /** For the legend. */
  name?: string;
  measure: Measure;
  annotations?: Annotations;
}

export async function clusterSubject(remote: RemoteGraph, shown: Shown, options: CallOptions = {}): Promise<Subject> {
  const { members, given, isOfList: isListed, name = "Cluster", measure, annotations } = shown;
  const [facts] = await remote.call("describeSets", { sets: [members], measure }, options);
  const { outsiders } = await remote.call("explain", { members, measure: EDGES }, options);
  const neighbours = outsiders.nodes.subarray(0, Math.min(MOST_NEIGHBOURS, members.length));
  const drawing = await drawingOf(remote, [...facts.members, ...neighbours], options);
  const positions = await positionsOf(remote, drawing, options);
  const [enriched] = await strongestOf(remote, [members], annotations, options);
  const remarks = [counted(members.length, "node"), `motif conductance ${decimal(facts.score.conductance)}`, enriched];
  const cluster = { name, remark: remarks.filter(Boolean).join(", "), series: 0, hue: 0 };
  const outside = { name: "Nearest nodes outside", remark: "" };
  const dots = drawing.labels.map((label, place) => ({
    label,
    parts: [place < members.length ? cluster : outside],
    isGiven: given.includes(drawing.nodes[place]),
    isCentral: place < MOST_CENTRAL,
    isOutside: place >= members.length,
    x: positions[2 * place],
    y: positions[2 * place + 1],
  }));
  const bold = dots.filter(({ isGiven, isOutside }) => isGiven && !isOutside).length;
  const seedsNote = bold === 1 ? "The seed is in bold." : "The seeds are in bold.";
  return {
    groupCount: 0,
    parts: neighbours.length > 0 ? [cluster, outside] : [cluster],
    patches: [{ dots, x: 0, y: 0 }],
    drawing,
    dots,
    isDirected: remote.summary.directed,
    notes: bold === 0 ? [] : [isListed ? LIST_NOTE : seedsNote],
  };
}

/** Where each patch lies, so that those with edges between them are near each other. */
function arrangePatches(
  remote: RemoteGraph,
  { edges }: Drawing,
  patchOf: number[],
  count: number,
  options: CallOptions,
): Promise<Float32Array> {
  const links = new Map<number, number>();
  for (let end = 0; end < edges.length; end += 2) {
    const [a, b] = [patchOf[edges[end]], patchOf[edges[end + 1]]];
    const key = Math.min(a, b) * count + Math.max(a, b);
    if (a !== b) links.set(key, (links.get(key) ?? 0) + 1);
  }
  const most = Math.max(...links.values());
  const request = {
    edges: Uint32Array.from([...links.keys()].flatMap((key) => [Math.floor(key / count), key % count])),
    hefts: Float32Array.from(links.values(), (link) => Math.sqrt(link / most)),
    radii: new Float32Array(count).fill(20),
  };
  return remote.layout(request, options);
}

/** Each group keeps the hue that it has in the page, unless an earlier one took it and another is used less. */
function huesOf(groups: ListedGroup[]): number[] {
  const uses = GROUP_HUES.map(() => 0);
  return groups.map(({ colour }) => {
    const own = colour % uses.length;
    const fewest = Math.min(...uses);
    const hue = uses[own] === fewest ? own : uses.indexOf(fewest);
    uses[hue] += 1;
    return hue;
  });
}

/** A node of several groups stands in the one whose colour it wears in the page, or else in the first. */
export async function groupsSubject(report: Report, options: CallOptions = {}): Promise<Subject> {
  const { remote, listing, annotations } = report;
  const { query, outline, groups } = listing;
  const { strays } = outline;
  const sets = groups.map(({ nodes }) => nodes);
  const enriched = await strongestOf(remote, sets, annotations, options);
  const hues = huesOf(groups);
  const parts: Part[] = groups.map(({ name, size, isWeak }, series) => {
    const remark = [counted(size, "node"), isWeak && "weak", enriched[series]].filter(Boolean).join(", ");
    const title = `Group ${series + 1}`;
    return { name: `${title}: ${name}`, title, remark, series, hue: hues[series], isWeak };
  });
  if (strays.length > 0) parts.push({ name: "In no group", remark: counted(strays.length, "node") });
  if (parts.length === 0) throw new MotifscopeError("no-cluster", "There are no groups to draw.");
  const holders = [...sets, strays].map((nodes) => new Set(nodes));
  const nodes = [...new Set(joined([...sets, strays]))];
  const drawing = await drawingOf(remote, nodes, options);
  const worn = (await remote.call("groupsWorn", { query, nodes }, options)).groups;
  const listed = new Set(outline.listed);
  const central = new Set(groups.flatMap((group) => group.central.map(({ index }) => index)));
  const dots = nodes.map((node, place): Dot => {
    const own = parts.filter((_, index) => holders[index].has(node));
    return {
      label: drawing.labels[place],
      parts: own.toSorted((a, b) => Number(b.series === worn[place]) - Number(a.series === worn[place])),
      isGiven: listed.has(node),
      isCentral: central.has(node),
      x: 0,
      y: 0,
    };
  });
  const patchOf = dots.map((dot) => parts.indexOf(dot.parts[0]));
  const middles = await arrangePatches(remote, drawing, patchOf, parts.length, options);
  const patches: Patch[] = [];
  for (const index of parts.keys()) {
    const isHere = (_: unknown, place: number): boolean => patchOf[place] === index;
    const here = dots.filter(isHere);
    if (here.length === 0) continue;
    const positions = await positionsOf(remote, await drawingOf(remote, nodes.filter(isHere), options), options);
    here.forEach((dot, place) => Object.assign(dot, { x: positions[2 * place], y: positions[2 * place + 1] }));
    patches.push({ dots: here, x: middles[2 * index], y: middles[2 * index + 1] });
  }
  const hidden = remote.summary.nodes - nodes.length;
  const first = groups.length === 1 ? "This is the first" : `These are the first ${groups.length}`;
  const notes = [
    groups.length < outline.count && `${first} of ${whole(outline.count)} groups.`,
    isOfList(listing) && LIST_NOTE,
    groups.some(({ isWeak }) => isWeak) && "A weak group, with a dashed outline, is one that chance could give.",
    dots.some((dot) => dot.parts.length > 1) && "A node in several groups has the mark of each.",
    hidden > 0 && `The graph has ${counted(hidden, "further node")}.`,
  ];
  const isDirected = remote.summary.directed;
  const groupCount = groups.length;
  return { groupCount, parts, patches, drawing, dots, isDirected, notes: notes.filter((note) => note !== false) };
}
