import { browser } from "../engine/browser";
import { checkedOptions } from "../engine/read-options";
import { RemoteGraph } from "../engine/remote-graph";
import type { Graph, LoadOptions } from "./graph";
import { publicGraph } from "./public-graph";
import { fetchInput, type GraphInput } from "./input";

export * from "./exports";

/** Reads a graph in a worker. Close it when you are done. */
export async function loadGraph(input: GraphInput, { signal, onProgress, ...given }: LoadOptions = {}): Promise<Graph> {
  const options = checkedOptions(given);
  const { bytes, name } = await fetchInput(input, { signal, onProgress });
  return publicGraph(await RemoteGraph.open(browser, { bytes, options: { name, ...options } }, { signal, onProgress }));
}
