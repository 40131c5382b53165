// Loads a graph with its second files, in a browser or under Node.
import { RemoteGraph, type GraphFile, type Platform } from "../engine/remote-graph";
import type { LoadOptions } from "./graph";
import type { GraphInput } from "./input";

/** Gets an input's bytes, and checks the options for it. */
export type FileReader = (input: GraphInput, options: LoadOptions) => Promise<GraphFile>;

export async function load(
  platform: Platform,
  fileOf: FileReader,
  input: GraphInput,
  { nodes = [], ...options }: LoadOptions,
): Promise<RemoteGraph> {
  const { signal, onProgress, edition } = options;
  const graph = await RemoteGraph.open(platform, await fileOf(input, options), { signal, onProgress });
  try {
    for (const second of [nodes].flat()) {
      await graph.annotate(await fileOf(second, { signal, onProgress, edition }), { signal, onProgress });
    }
    return graph;
  } catch (error) {
    graph.close();
    throw error;
  }
}
