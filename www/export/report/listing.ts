// The groups of a graph or of a list, with all that their tables and their figure need.
import type { RemoteGraph } from "../../engine/remote-graph";
import type { CallOptions, GroupRow, GroupsOutline, Query } from "../../engine/types";

export interface ListedGroup extends GroupRow {
  nodes: Uint32Array;
}

export interface Listing {
  /** Its seeds are the list, if there is one. */
  query: Query;
  outline: GroupsOutline;
  /** The first of them, or all. */
  groups: ListedGroup[];
}

export const isOfList = ({ query }: Pick<Listing, "query">): boolean => query.seeds.length > 0;

export async function listGroups(
  remote: RemoteGraph,
  query: Query,
  most = Infinity,
  options: CallOptions = {},
): Promise<Listing> {
  const outline = await remote.call("holdGroups", { query }, options);
  const groups = Uint32Array.from({ length: Math.min(most, outline.count) }, (_, group) => group);
  const rows = await remote.call("groupRows", { query, groups }, options);
  const members = await remote.call("membersOfGroups", { query, groups }, options);
  return { query, outline, groups: rows.map((row, index) => ({ ...row, nodes: members[index] })) };
}
