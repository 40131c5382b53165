import { counted } from "../format";
import type { Explorer } from "../state/explorer";

export interface Phrase {
  text: string;
  tone?: string;
}

/** A caption's `{cut|…}` marks, as coloured phrases. */
export function phrasesOf(caption: string): Phrase[] {
  return caption
    .split(/\{(\w+\|[^}]*)\}/)
    .map((part, index) => (index % 2 ? { tone: part.split("|")[0], text: part.split("|")[1] } : { text: part }));
}

export function captionNow({ player, selection, noun }: Explorer): { title: string; caption: string } | undefined {
  const { members, terms, isEdited } = selection;
  if (player.isAtEnd && isEdited && terms) {
    return {
      title: "Your cluster",
      caption: `It has {inside|${counted(members!.length, "node")}} and cuts {cut|${counted(terms.cut, noun)}}.`,
    };
  }
  const step = player.story[player.stepIndex];
  return step && { title: step.chapter, caption: step.caption };
}
