// What the panel says of groups.
import type { GroupRow, GroupsOutline } from "../engine/types";
import { counted, portion, whole } from "../format";

export function headingOf({ count, listed }: GroupsOutline, isOfList: boolean): string {
  if (!isOfList) return count === 0 ? "This graph has no groups" : counted(count, "group");
  if (listed.length === 0) return "None of your list is in this graph";
  return `Your list falls into ${count === 0 ? "no group" : counted(count, "group")}`;
}

function weakness({ count, weak }: GroupsOutline, chance: string): string | false {
  const which =
    weak < count
      ? weak === 1
        ? "One group is"
        : `Of the groups, ${whole(weak)} are`
      : count === 1
        ? "It is"
        : "All are";
  return weak > 0 && `${which} weak: ${chance} could give as good.`;
}

const joined = (sentences: (string | false)[]): string => sentences.filter(Boolean).join(" ");

/** The slider lies below this, so it says nothing that the slider changes. */
export function aboutAllGroups({ count }: GroupsOutline, noun: string, press: string): string {
  if (count === 0) return `No part of it keeps its ${noun}s to itself better than in a random graph.`;
  return `Each keeps many ${noun}s to itself, and they may overlap. ${press} a row or a node to open one.`;
}

export function aboutListsGroups({ count, listed, mismatches }: GroupsOutline, names: number): string {
  const found = names - mismatches.filter(({ takenFor }) => takenFor === null).length;
  return joined([
    found === names && names > 1
      ? `All ${whole(names)} names were found.`
      : `Found: ${whole(found)} of ${counted(names, "name")}.`,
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
    alone > 0 && `${counted(alone, "node")} ${alone === 1 ? "is" : "are"} in no group.`,
    weakness(outline, isOfList ? "a random list" : "a random graph"),
  ]);
}

/** The line below a group's name. */
export function aboutRow({ size, listed, kept, common, isWeak }: GroupRow, noun: string, isWeighted: boolean): string {
  const keeps = kept !== null && `keeps ${portion(kept).toLowerCase()} of its ${noun}${isWeighted ? " weight" : "s"}`;
  const adds = `${whole(listed)} of yours${size > listed ? `, and ${whole(size - listed)} more` : ""}`;
  const share = common && portion(common.share);
  const madeOf =
    common &&
    (common.isName ? common.share < 1 && `${share} are in it` : `${share} in ${common.attribute} ${common.value}`);
  return [isWeak && "weak", listed > 0 ? adds : keeps, madeOf].filter(Boolean).join(" · ");
}
