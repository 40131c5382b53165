// Edges that a program has in memory, as the engine takes them.
import { MotifscopeError } from "../engine/error";
import { RemoteGraph, type Platform } from "../engine/remote-graph";
import type { CallOptions, EdgeList } from "../engine/types";

/** A source, a target and perhaps a weight. One below zero makes the edge negative, and zero is no edge. */
export type Edge =
  | readonly [source: string | number, target: string | number, weight?: number]
  | readonly (string | number)[]
  | { readonly source: string | number; readonly target: string | number; readonly weight?: number };

/** What the edges alone do not say, and how to cancel the building. */
export interface EdgeOptions extends Pick<CallOptions, "signal"> {
  /** Whether each edge runs from its source to its target. By default edges run both ways. */
  directed?: boolean;
  /** Nodes that may have no edges. They come first, in this order. */
  ids?: Iterable<string | number>;
}

const refusal = (message: string): MotifscopeError => new MotifscopeError("bad-option", message);

function isList(value: unknown): boolean {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

function isId(value: unknown): boolean {
  return (typeof value === "string" && value !== "") || typeof value === "bigint" || Number.isFinite(value);
}

/** The edge's source, target and weight, unchecked. */
function partsOf(edge: unknown): unknown[] {
  if (Array.isArray(edge)) return edge;
  const { source, target, weight } = (edge ?? {}) as Record<string, unknown>;
  return [source, target, weight];
}

function edgeListOf(edges: Iterable<Edge>, ids: Iterable<string | number>, directed: boolean): EdgeList {
  const places = new Map<string, number>();
  const placeOf = (id: unknown): number => {
    const text = String(id);
    if (!places.has(text)) places.set(text, places.size);
    return places.get(text) as number;
  };
  for (const id of ids) {
    if (!isId(id)) throw refusal("Each of the ids must be text or a number.");
    placeOf(id);
  }
  const ends: number[] = [];
  const weights: number[] = [];
  for (const edge of edges) {
    const [source, target, weight = 1, ...rest] = partsOf(edge);
    const index = weights.length;
    if (!isId(source) || !isId(target))
      throw refusal(`The edge at index ${index} needs a source and a target, as text or numbers.`);
    if (!Number.isFinite(weight)) throw refusal(`The weight of the edge at index ${index} is not a finite number.`);
    if (rest.length > 0) throw refusal(`The edge at index ${index} has more than a source, a target and a weight.`);
    ends.push(placeOf(source), placeOf(target));
    weights.push(weight as number);
  }
  return {
    ids: [...places.keys()],
    ends: Uint32Array.from(ends),
    weights: weights.some((weight) => weight !== 1) ? Float64Array.from(weights) : undefined,
    directed,
  };
}

export function build(platform: Platform, edges: Iterable<Edge>, options: EdgeOptions): Promise<RemoteGraph> {
  const { directed = false, ids = [], signal, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown) throw refusal(`There is no option "${unknown}". There are: directed, ids, signal.`);
  if (typeof directed !== "boolean") throw refusal("The option directed must be true or false.");
  if (!isList(ids)) throw refusal("The option ids must be a list.");
  if (!isList(edges)) throw refusal("graphFromEdges needs a list of edges. To read a file, use loadGraph.");
  return RemoteGraph.build(platform, edgeListOf(edges, ids, directed), { signal });
}
