import { node } from "../engine/node";
import { build, type Edge, type EdgeOptions } from "./edges";
import type { Graph, LoadOptions } from "./graph";
import { load } from "./loading";
import { publicGraph } from "./public-graph";
import type { GraphInput } from "./input";
import { nodeFile } from "./node-input";

export * from "./exports";

/** As in `browser.ts`, whose types and docs the package ships for both. */
export async function loadGraph(input: GraphInput, options: LoadOptions = {}): Promise<Graph> {
  return publicGraph(await load(node, nodeFile, input, options));
}

export async function graphFromEdges(edges: Iterable<Edge>, options: EdgeOptions = {}): Promise<Graph> {
  return publicGraph(await build(node, edges, options));
}
