// What a run has marked, in its place on the map.
import type { RemoteGraph } from "../engine/remote-graph";
import type { Found } from "../engine/types";

/** Seeds and excluded nodes are x and y in turn, on the map. */
export interface Marked {
  seeds: Float32Array;
  excluded: Float32Array;
  members: Uint32Array;
  /** The other nodes of its picture. */
  others?: Uint32Array;
}

export async function markedOf(
  remote: RemoteGraph,
  found: Found | undefined,
  members: Uint32Array | undefined,
  signal: AbortSignal,
): Promise<Marked> {
  const { seeds = [], excludedNames = [] } = found ?? {};
  const nodes = [...seeds, ...excludedNames.map(({ index }) => index)];
  const points = await remote.call("mapPositions", { nodes }, { signal });
  return {
    seeds: points.subarray(0, 2 * seeds.length),
    excluded: points.subarray(2 * seeds.length),
    members: members ?? new Uint32Array(),
  };
}
