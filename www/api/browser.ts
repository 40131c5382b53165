import { browser } from "../engine/browser";
import { checkedOptions } from "../engine/read-options";
import type { GraphFile, RemoteGraph } from "../engine/remote-graph";
import { build, type Edge, type EdgeOptions } from "./edges";
import type { Graph, LoadOptions } from "./graph";
import { load } from "./loading";
import { publicGraph } from "./public-graph";
import { setCalls } from "./sets";
import { fetchInput, type GraphInput } from "./input";

export * from "./exports";

/**
 * Reads a graph in a worker, in a browser or in Node. Close it when you are done.
 *
 * The format is recognised by content, packed or not. Self-loops are dropped and repeated edges merged. The graph's
 * `info.notes` lists every such guess and loss, `info.doubts` those that may have gone wrong, and the options overrule
 * a guess. The file is streamed, and is kept so that the graph can be reopened if its worker dies.
 *
 * @throws A `MotifscopeError`: `bad-file` if the file is missing, empty, damaged or in no known format; `bad-option`
 * if an option is unknown or out of range; `too-large` past a limit; `download` or `blocked` if the file or the engine
 * cannot be fetched. If it is cancelled, its signal's reason.
 * @example
 * const calls = new Blob(["caller,callee,minutes\nAda,Ben,12\nBen,Cy,1\n"]);
 * const graph = await loadGraph(calls, { directed: true, weight: "minutes", minWeight: 5 });
 * console.log(graph.info.nodes, graph.info.edges); // 3 1
 * graph.close();
 */
export async function loadGraph(input: GraphInput, options: LoadOptions = {}): Promise<Graph> {
  return withAllCalls(await load(browser, browserFile, input, options));
}

/**
 * Makes a graph from edges in memory, in a worker. Close it when you are done.
 *
 * Nothing is guessed: an id is the text that it was given as. Self-loops are dropped, and of an edge that is given
 * twice the heavier counts, as `info.notes` says.
 *
 * @throws A `MotifscopeError`: `bad-option` if an edge or an option is malformed, or there are no nodes; `too-large`
 * past a limit. If it is cancelled, its signal's reason.
 * @example
 * const graph = await graphFromEdges([["Ada", "Ben", 12], ["Ben", "Cy", 1]], { directed: true, ids: ["Dee"] });
 * console.log(graph.info.nodes, graph.info.weighted); // 4 true
 * graph.close();
 */
export async function graphFromEdges(edges: Iterable<Edge>, options: EdgeOptions = {}): Promise<Graph> {
  return withAllCalls(await build(browser, edges, options));
}

async function browserFile(input: GraphInput, { signal, onProgress, ...given }: LoadOptions): Promise<GraphFile> {
  const options = checkedOptions(given);
  const { bytes, name } = await fetchInput(input, { signal, onProgress });
  return { bytes, options: { name, ...options } };
}

function withAllCalls(remote: RemoteGraph): Graph {
  return { ...publicGraph(remote), ...setCalls(remote, browserFile) };
}
