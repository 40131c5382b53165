// The legend of nodes that are coloured by an attribute.
import type { NodeStyle } from "../scene/scene";

export interface Legend {
  title: string;
  entries: { label: string; style: NodeStyle }[];
  /** With those that have no entry. */
  count: number;
}

/** The commonest `most` entries, in the order in which a reader would look for them. */
export function listedOf({ entries }: Legend, most: number): Legend["entries"] {
  const commonest = entries.slice(0, most);
  const isScale = commonest.some(({ style }) => typeof style === "object" && "shade" in style);
  return isScale ? commonest : commonest.toSorted((a, b) => a.label.localeCompare(b.label, "en", { numeric: true }));
}
