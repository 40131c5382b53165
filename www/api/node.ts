import { node } from "../engine/node";
import type { RemoteGraph } from "../engine/remote-graph";
import { build, type Edge, type EdgeOptions } from "./edges";
import type { Graph, LoadOptions } from "./graph";
import { load } from "./loading";
import { publicGraph } from "./public-graph";
import { setCalls } from "./sets";
import type { GraphInput } from "./input";
import { nodeFile } from "./node-input";

export * from "./exports";

/** As in `browser.ts`, whose types and docs the package ships for both. */
export async function loadGraph(input: GraphInput, options: LoadOptions = {}): Promise<Graph> {
  return withAllCalls(await load(node, nodeFile, input, options));
}

export async function graphFromEdges(edges: Iterable<Edge>, options: EdgeOptions = {}): Promise<Graph> {
  return withAllCalls(await build(node, edges, options));
}

function withAllCalls(remote: RemoteGraph): Graph {
  return { ...publicGraph(remote), ...setCalls(remote, nodeFile) };
}
