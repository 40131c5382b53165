// A picture without a cluster, in the colours of its groups: each in a soft hull, with its name at a central member.
import type { GroupRow, Worn } from "../engine/types";
import { blobAround } from "./blob";
import { mix } from "./colour";
import { groupColourOf } from "./group-colours";
import { shortened } from "./labels";
import type { Picture } from "./picture";
import type { Pose, Setting } from "./pose-types";

/** Above any node's, so that these labels are placed first, and in bold. */
const NAME_PROMINENCE = 6;
const HULL_PADDING = 17;
const TINT = 0.12;
const WEAK_TINT = 0.05;
const POINTED_TINT = 0.2;
/** Of the other groups, while one is pointed at. */
const FADING = 0.65;

export interface AllGroups {
  /** By index in the graph. */
  worn: Worn;
  /** Of every group. */
  rows: GroupRow[];
  /** The group that is pointed at, with all its members, some of which may wear another. */
  pointed?: { row: GroupRow; members: Uint32Array };
}

/** A hull is slow to make, so it is kept until one of its own nodes moves. */
const hulls = new WeakMap<GroupRow, { spots: string; rings: number[][] }>();

function hullOf(row: GroupRow, picture: Picture, places: number[]): number[][] {
  const spots = places.map((place) => [picture.x[place], picture.y[place]]).join();
  const known = hulls.get(row);
  if (known?.spots === spots) return known.rings;
  const mask = new Uint8Array(picture.x.length);
  for (const place of places) mask[place] = 1;
  const rings = blobAround(picture, mask, HULL_PADDING);
  hulls.set(row, { spots, rings });
  return rings;
}

export function poseAllGroups(
  pose: Pose,
  { picture, palette, seeds }: Setting,
  { worn, rows, pointed }: AllGroups,
): void {
  const { nodes, edges } = picture.drawing;
  const pointedMembers = new Set(pointed?.members);
  const rowOf = Array.from(nodes, (node): GroupRow | undefined =>
    pointed && pointedMembers.has(node) ? rows[pointed.row.group] : rows[worn.groups[node]],
  );
  const isFaded = (row: GroupRow): boolean => pointed !== undefined && row.group !== pointed.row.group;
  rowOf.forEach((row, place) => {
    const colour = row && mix(groupColourOf(row.colour, palette), palette.background, isFaded(row) ? FADING : 0);
    [pose.red[place], pose.green[place], pose.blue[place]] = colour ?? palette.faint;
    pose.prominence[place] = seeds[place] ? 3 : 1;
  });
  pose.edges = pose.edges.map((_, edge) => {
    const row = rowOf[edges[2 * edge]];
    return row && row === rowOf[edges[2 * edge + 1]] && !isFaded(row) ? 0.85 : 0.35;
  });
  for (const [row, places] of Map.groupBy(rowOf.keys(), (place) => rowOf[place])) {
    if (!row) continue;
    const tint = row.group === pointed?.row.group ? POINTED_TINT : row.isWeak || isFaded(row) ? WEAK_TINT : TINT;
    const colour = groupColourOf(row.colour, palette);
    pose.blobs.set({ rings: hullOf(row, picture, places), colour, tint, isFilled: true }, 1);
    const hub = picture.places.get(row.central[0].index);
    if (hub === undefined || isFaded(row)) continue;
    pose.notes.set(hub, { text: shortened(row.shortName), within: false });
    pose.prominence[hub] = row.isWeak ? Math.max(2, pose.prominence[hub]) : NAME_PROMINENCE + 2 / (1 + row.group);
  }
  pose.mostLabels = pose.prominence.filter((prominence) => prominence > 1).length;
}
