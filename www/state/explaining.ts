// The members and near outsiders of the cluster on show, with how firmly each belongs.
import { messageOf } from "../engine/error";
import type { Explanation, Roster } from "../engine/types";
import { Latest, Store } from "./store";
import type { Using } from "./stores";

export type Column = "labels" | "firmness" | "inside" | "cut";

export interface Order {
  by: Column;
  /** 1 for ascending, -1 for descending. */
  direction: number;
}

const NAMES = new Intl.Collator("en", { numeric: true });

/** The roster's rows in this order. Those without a value come last either way, and ties go to the most inside. */
export function rowsInOrder(roster: Roster, { by, direction }: Order): number[] {
  const rows = Array.from(roster.nodes.keys());
  if (by === "labels") return rows.toSorted((a, b) => direction * NAMES.compare(roster.labels[a], roster.labels[b]));
  const keys = roster[by].map((value) => (Number.isNaN(value) ? Number.MAX_VALUE : direction * value));
  return rows.toSorted((a, b) => keys[a] - keys[b] || roster.inside[b] - roster.inside[a]);
}

/** It lives as long as the component that shows it. */
export class Explaining extends Store<Explaining> {
  readonly explanation?: Explanation;
  /** Whether `explanation` is of an earlier cluster. It stays meanwhile, so that the list does not flicker. */
  readonly isStale: boolean = false;
  readonly problem?: string;
  private inputs: unknown[] = [];
  private readonly latest = new Latest((error) => this.set({ explanation: undefined, problem: messageOf(error) }));

  /** Catches up with the stores. */
  follow({ graph, clustering, selection }: Using<"graph" | "clustering" | "selection">): void {
    const { members, isPreviewing } = selection;
    const { motif, weights } = clustering.queryShown;
    const inputs = [graph, graph.summary, members, isPreviewing, motif, weights];
    if (inputs.every((input, index) => input === this.inputs[index])) return;
    // Another graph's nodes must not be pointed at or moved.
    if (graph !== this.inputs[0]) this.setQuietly({ explanation: undefined });
    this.inputs = inputs;
    this.setQuietly({ isStale: true, problem: undefined });
    void this.latest.run(async (signal) => {
      if (!members || isPreviewing) return;
      const options = { signal, background: true };
      const explanation = await graph.remote.call("explain", { members, measure: { motif, weights } }, options);
      signal.throwIfAborted();
      this.set({ explanation, isStale: false });
    });
  }

  /** Ends the work under way, until `follow` is next called. */
  stop(): void {
    this.latest.abort();
    this.inputs = this.inputs.slice(0, 1);
  }
}
