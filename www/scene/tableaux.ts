// A story's events, folded into what is on show after each step.
import type { Nets, StoryStep } from "../engine/types";
import { Layer } from "./layer";
import { turnOf } from "./timeline";

/** In an event, the model's node t. In a tableau, t takes the place after the last node. */
const T = 0xffffffff;

type EventOf<Kind> = Extract<StoryStep["event"], { kind: Kind }>;

export interface Grouping {
  /** For each place and t; -1 for a node that takes no part. */
  groupOf: Int32Array;
  sizes: Uint32Array;
  /** Its endpoints are one node of each group. */
  layer: Layer;
}

/** What is on show between two steps. */
export interface Tableau {
  /** For each place; -1 outside the ball. */
  depths?: Int16Array;
  showsMotifs?: boolean;
  /** For each place, while nodes are shown in groups: 0 in that of the seeds, and -1 in none. */
  groups?: Int32Array;
  /** Set while the outside is merged into t. */
  model?: { layer: Layer; hasT: boolean };
  groupings: Grouping[];
  /** 0 for no coarsening. */
  level: number;
  inside?: Uint8Array;
  /** Before the step that led here. */
  wasInside?: Uint8Array;
  /** NaN where a node has none. */
  mass?: { values: Float32Array; labelled: boolean };
  marks: Layer[];
  /** Edges that are gone, by `edgeKey`. */
  removed: Set<number>;
  isAnswer?: boolean;
  /** When each node changes on the way here, from 0 to 1. */
  turns?: Float32Array;
  /** For a sweep: the tableau that it grows from. */
  emptied?: Tableau;
}

export const BLANK: Tableau = { groupings: [], level: 0, marks: [], removed: new Set() };

export const edgeKey = (a: number, b: number): number => Math.min(a, b) * 2 ** 24 + Math.max(a, b);

export function answerTableau(inside: Uint8Array): Tableau {
  return { ...BLANK, inside, isAnswer: true };
}

/** One more tableau than there are steps: the first is before anything has happened. */
export function tableauxOf(story: StoryStep[], count: number): Tableau[] {
  const tableaux = [BLANK];
  for (const [index, step] of story.entries()) {
    const before = step.folded.reduce((tableau, folded) => advance(tableau, folded, count), tableaux[index]);
    tableaux.push({ ...advance(before, step, count), wasInside: before.inside });
  }
  return tableaux;
}

const placeOf = (node: number, count: number): number => (node === T ? count : node);

function layerOf(style: Layer["style"], nets: Nets, rename: (endpoint: number) => number, isWeighted = false): Layer {
  return new Layer(style, { ...nets, endpoints: nets.endpoints.map(rename) }, isWeighted);
}

/** A layer of edges without those that are gone. */
function without({ style, flat }: Layer, removed: Set<number>): Layer {
  const stays = (edge: number): boolean =>
    !removed.has(edgeKey(flat.endpoints[2 * edge], flat.endpoints[2 * edge + 1]));
  const weights = flat.weights.filter((_, edge) => stays(edge));
  const endpoints = flat.endpoints.filter((_, end) => stays(end >> 1));
  return new Layer(style, { endpoints, ends: flat.ends.subarray(0, weights.length), weights });
}

function maskAt(places: Uint32Array, count: number): Uint8Array {
  const mask = new Uint8Array(count);
  for (let index = 0; index < places.length; index++) mask[places[index]] = 1;
  return mask;
}

function turnsOf(event: EventOf<"layer" | "moves" | "sweep">, count: number): Float32Array {
  const turns = new Float32Array(count + 1);
  const { nodes } = event;
  for (let index = 0; index < nodes.length; index++) turns[nodes[index]] = turnOf(event, index, nodes.length);
  return turns;
}

function groupingOf({ nodes, groups, sizes, nets }: EventOf<"coarsen">, count: number, isWeighted: boolean): Grouping {
  const groupOf = new Int32Array(count + 1).fill(-1);
  // A group's first node stands for it in the nets.
  const delegates = new Uint32Array(sizes.length);
  for (let index = nodes.length - 1; index >= 0; index--) {
    const place = placeOf(nodes[index], count);
    groupOf[place] = groups[index];
    delegates[groups[index]] = place;
  }
  return { groupOf, sizes, layer: layerOf("model", nets, (group) => delegates[group], isWeighted) };
}

/** New marks replace the old, but accepted edges stay so while others are removed from among them. */
function marksAfter(before: Tableau, marks: Layer[]): Partial<Tableau> {
  const removals = marks.filter(({ style }) => style === "removed");
  if (removals.length === 0) return { marks };
  const removed = new Set(before.removed);
  for (const { endpoints } of removals.map(({ flat }) => flat)) {
    for (let end = 0; end < endpoints.length; end += 2) removed.add(edgeKey(endpoints[end], endpoints[end + 1]));
  }
  const accepted = before.marks.filter(({ style }) => style === "accepted").map((layer) => without(layer, removed));
  return { removed, marks: [...accepted, ...marks] };
}

function advance(before: Tableau, { event, scores, concludes }: StoryStep, count: number): Tableau {
  const toPlace = (node: number): number => placeOf(node, count);
  const tableau: Tableau = { ...before, marks: [], groups: undefined, turns: undefined, emptied: undefined };
  if (concludes) Object.assign(tableau, answerTableau(before.inside ?? new Uint8Array(count)));

  switch (event.kind) {
    case "layer": {
      const earlier = event.depth === 0 ? undefined : before.depths;
      const depths = earlier?.slice() ?? new Int16Array(count).fill(-1);
      for (const place of event.nodes) depths[place] = event.depth;
      return { ...tableau, depths, showsMotifs: earlier && before.showsMotifs, turns: turnsOf(event, count) };
    }
    case "motifs":
      return { ...tableau, showsMotifs: true };
    case "groups": {
      const groups = new Int32Array(count).fill(-1);
      for (let index = 0; index < event.nodes.length; index++) groups[event.nodes[index]] = event.groups[index];
      return { ...tableau, groups, showsMotifs: false };
    }
    case "model":
      return { ...tableau, model: { layer: layerOf("model", event.nets, toPlace, scores.weighted), hasT: event.hasT } };
    case "coarsen": {
      const groupings = [...before.groupings, groupingOf(event, count, scores.weighted)];
      return { ...tableau, groupings, level: groupings.length };
    }
    case "side":
      return { ...tableau, level: event.level, inside: maskAt(event.members, count), mass: undefined };
    case "moves": {
      const inside = tableau.inside?.slice() ?? new Uint8Array(count);
      for (const place of event.nodes) inside[place] ^= 1;
      return { ...tableau, inside, mass: undefined, turns: turnsOf(event, count) };
    }
    case "sweep": {
      const emptied = { ...tableau, inside: new Uint8Array(count), mass: undefined };
      return { ...emptied, inside: maskAt(event.nodes, count), turns: turnsOf(event, count), emptied };
    }
    case "mass": {
      const values = new Float32Array(count).fill(NaN);
      for (let index = 0; index < event.nodes.length; index++) values[event.nodes[index]] = event.values[index];
      return { ...tableau, mass: { values, labelled: event.labelled } };
    }
    case "marks": {
      const marks = event.marks.map(({ tone, nets }) => layerOf(tone, nets, toPlace));
      return { ...tableau, ...marksAfter(before, marks) };
    }
    case "cluster":
      return answerTableau(maskAt(event.members, count));
  }
}
