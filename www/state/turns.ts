// Changes to the work that must first ask the engine. They take turns, in the order in which the user made them, and
// one that has been dropped can change nothing.
import type { Edit } from "./live-work";
import type { Query } from "./model";

/** An opening puts stored work in place. */
export type TurnKind = "opening" | "query" | "edit" | "pin";

export interface Intent {
  kind: TurnKind;
  query?: Query;
  prepare(turn: AbortController): Edit | Promise<Edit>;
  commit(edit: Edit): void;
}

interface Turn extends Intent {
  controller: AbortController;
  /** Never rejects. */
  over: Promise<unknown>;
}

export class Turns {
  private waiting: Turn[] = [];

  constructor(private readonly onChange: () => void) {}

  get last(): Pick<Turn, "kind" | "over"> | undefined {
    return this.waiting.at(-1);
  }

  /** The latest that is not yet answered. */
  get query(): Query | undefined {
    return this.waiting.findLast(({ query }) => query)?.query;
  }

  /** Starts at once if no other is waiting. Resolves to whether it was committed, and rejects if it failed. */
  take(intent: Intent): Promise<boolean> {
    const before = this.last?.over;
    const turn: Turn = { ...intent, controller: new AbortController(), over: Promise.resolve() };
    this.waiting.push(turn);
    turn.controller.signal.addEventListener("abort", () => this.end(turn));
    const outcome = this.play(turn, before);
    turn.over = Promise.allSettled([before, outcome]);
    this.onChange();
    return outcome;
  }

  dropLast(): void {
    this.waiting.at(-1)?.controller.abort();
  }

  /** Drops those that a new cluster would replace unseen. A pin still gets the cluster that it was meant for. */
  dropClusters(): void {
    while (this.last && this.last.kind !== "pin") this.dropLast();
  }

  dropAll(): void {
    while (this.last) this.dropLast();
  }

  private async play(turn: Turn, before: Promise<unknown> | undefined): Promise<boolean> {
    const { signal } = turn.controller;
    try {
      if (before) await before;
      if (signal.aborted) return false;
      const prepared = turn.prepare(turn.controller);
      const edit = prepared instanceof Promise ? await prepared : prepared;
      if (signal.aborted) return false;
      this.remove(turn);
      turn.commit(edit);
      return true;
    } catch (error) {
      if (signal.aborted) return false;
      throw error;
    } finally {
      this.end(turn);
    }
  }

  private remove(turn: Turn): void {
    this.waiting = this.waiting.filter((other) => other !== turn);
  }

  private end(turn: Turn): void {
    this.remove(turn);
    this.onChange();
  }
}
