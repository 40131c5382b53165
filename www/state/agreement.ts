// Who agrees on whom: nodes grouped by the pins that hold them.
import type { Pin } from "./pins";

export interface Group {
  nodes: number[];
  /** The pins that hold all of its nodes. */
  holders: Pin[];
  /** Only where several groups are taken as one. */
  parts?: Group[];
}

export interface Agreement {
  /** The largest first. */
  groups: Group[];
  /** By index in the graph. A node in no pin has none. */
  groupOf: Map<number, Group>;
}

export function agreementOf(pins: Pin[]): Agreement {
  // One bit for each pin. Arithmetic keeps 53 of them, where the bitwise operators keep 32.
  const bitsOf = new Map<number, number>();
  pins.forEach(({ nodes }, index) => {
    for (const node of new Set(nodes)) bitsOf.set(node, (bitsOf.get(node) ?? 0) + 2 ** index);
  });
  const byBits = new Map<number, Group>();
  const groupOf = new Map<number, Group>();
  for (const [node, bits] of bitsOf) {
    const holds = (_: Pin, index: number): boolean => Math.floor(bits / 2 ** index) % 2 === 1;
    const group = byBits.get(bits) ?? { nodes: [], holders: pins.filter(holds) };
    group.nodes.push(node);
    byBits.set(bits, group);
    groupOf.set(node, group);
  }
  return { groups: [...byBits.values()].toSorted((a, b) => b.nodes.length - a.nodes.length), groupOf };
}

/**
 * The groups in at most `most` columns, the most widely held first. Where they do not fit, the most widely held
 * and the largest keep a column each, and the last column takes the rest.
 */
export function columnsOf(groups: Group[], most: number): Group[] {
  const ordered = groups.toSorted((a, b) => b.holders.length - a.holders.length);
  if (groups.length <= most) return ordered;
  const kept = [...new Set([ordered[0], ...groups])].slice(0, most - 1);
  const parts = groups.filter((group) => !kept.includes(group));
  const holders = parts[0].holders.filter((pin) => parts.every((part) => part.holders.includes(pin)));
  const rest = { nodes: parts.flatMap(({ nodes }) => nodes), holders, parts };
  return [...ordered.filter((group) => kept.includes(group)), rest];
}

/** How many of the group's nodes the pin holds. */
export function heldBy(pin: Pin, group: Group): number {
  const holding = (group.parts ?? [group]).filter(({ holders }) => holders.includes(pin));
  return holding.reduce((sum, { nodes }) => sum + nodes.length, 0);
}
