// What the panel says of groups.
import type { CommonValue, GroupRow, GroupsOutline } from "../engine/types";
import { counted, portion, whole } from "../format";

const MOSTLY = 0.75;
const MORE_THAN_A_MAP_SHOWS = 2000;

export function headingOf({ count, listed }: GroupsOutline, isOfList: boolean): string {
  if (!isOfList) return count === 0 ? "This graph has no groups" : counted(count, "group");
  if (listed.length === 0) return "None of your list is in this graph";
  return `Your list falls into ${count === 0 ? "no group" : counted(count, "group")}`;
}

function weakness({ count, weak }: GroupsOutline, chance: string): string | false {
  const some = weak === 1 ? "One group is" : `${whole(weak)} groups are`;
  const all = count === 1 ? "This group is" : "These groups are";
  return weak > 0 && `${weak < count ? some : all} weak: ${chance} could do as well.`;
}

const joined = (sentences: (string | false)[]): string => sentences.filter(Boolean).join(" ");

/** The slider lies below this, so it says nothing that the slider changes. */
export function aboutAllGroups({ count }: GroupsOutline, noun: string, press: string): string {
  if (count === 0) return `No part of it keeps its ${noun}s to itself better than in a random graph.`;
  return `Each is closely knit by ${noun}s, and they may overlap. ${press} one to open it.`;
}

export function aboutListsGroups({ count, listed, mismatches }: GroupsOutline, names: number): string {
  const found = names - mismatches.filter(({ takenFor }) => takenFor === null).length;
  if (found === 0) return "";
  return joined([
    found === names && names > 1
      ? `All ${whole(names)} names were found.`
      : `${whole(found)} of ${counted(names, "name")} ${found === 1 ? "was" : "were"} found.`,
    listed.length < found && `They name ${counted(listed.length, "node")}.`,
    count > 0 && "Ringed nodes are yours. The rest are what each group adds.",
    count === 0 && listed.length > 1 && "No two of them share a group.",
  ]);
}

/** What the groups leave out, and which are in doubt. */
export function caveatsOf(outline: GroupsOutline, nodes: number, isOfList: boolean): string {
  const { count, grouped, passedOver } = outline;
  const alone = isOfList || count === 0 ? 0 : nodes - grouped - passedOver;
  return joined([
    passedOver > 0 && `The graph is too large for all its groups: ${counted(passedOver, "node")} were not looked at.`,
    count >= MORE_THAN_A_MAP_SHOWS && "Zoom in to see the smaller ones.",
    alone > 0 && `${counted(alone, "node")} ${alone === 1 ? "is" : "are"} in no group.`,
    weakness(outline, isOfList ? "a random list" : "a random graph"),
  ]);
}

/** The attribute is in quotes, since many a file calls one "group" or "cluster". */
function madeOf({ attribute, value, share, isName }: CommonValue): string | false {
  if (!isName) return `${portion(share)} have “${attribute}” ${value}`;
  return share < 1 && `${portion(share)} are in it`;
}

/** The line below a group's name. */
export function aboutRow(row: GroupRow, noun: string, isWeighted: boolean): string {
  const { size, wearers, listed, kept, common, isWeak } = row;
  const keeps = kept !== null && `keeps ${portion(kept).toLowerCase()} ${isWeighted ? "by weight" : `of its ${noun}s`}`;
  const adds = `${whole(listed)} of yours${size > listed ? `, and ${whole(size - listed)} more` : ""}`;
  // Otherwise its size would not fit what the picture shows in its colour.
  const overlap = wearers < MOSTLY * size && `${whole(size - wearers)} in other colours`;
  return [isWeak && "weak", listed > 0 ? adds : keeps, !isWeak && (overlap || (common && madeOf(common)))]
    .filter(Boolean)
    .join(" · ");
}
