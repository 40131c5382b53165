// The one writer of the work. Every change comes here and makes an entry, and Undo and Redo only choose another entry.
// What is on show follows from the entry that is current, and never writes back.
import { isSameWork, type Edit, type LiveWork, type Reading } from "./live-work";
import type { Start } from "./player";
import { Store } from "./store";
import { Turns } from "./turns";

const MOST_ENTRIES = 200;

/** Why the work has changed, for those who show it. */
export interface Cause {
  /** Where a new run's timeline starts. */
  start?: Start;
  /** For a query that the user has just put. */
  isAsked?: boolean;
  /** For a query that differs from the last by a mark. It waits for the changes before it, and builds on them. */
  isMark?: boolean;
  /** For Undo and Redo. */
  isTravel?: boolean;
  /** Changes in a row with the same batch are one entry. */
  batch?: object;
}

interface Host {
  /** Whether long work is adding to the current entry. */
  isInBatch(): boolean;
  /** Brings back the current entry's reading if need be, and resolves once the entry is on show. */
  follow(): Promise<void>;
}

const TRAVEL: Cause = { isTravel: true, start: Infinity };

export class History extends Store<History> {
  readonly cause: Cause = {};
  readonly turns = new Turns(() => this.changed());
  private entries: LiveWork[] = [];
  private at = -1;

  constructor(private readonly host?: Host) {
    super();
  }

  get now(): LiveWork | undefined {
    return this.entries[this.at];
  }

  get canUndo(): boolean {
    const { last } = this.turns;
    return (this.at > 0 || (last !== undefined && last.kind !== "opening")) && !this.host?.isInBatch();
  }

  /** Not while a change is on its way, which will take the place of what was undone. */
  get canRedo(): boolean {
    return this.at < this.entries.length - 1 && !this.turns.last && !this.host?.isInBatch();
  }

  entriesOf(reading: Reading): LiveWork[] {
    return this.entries.filter((entry) => entry.reading === reading);
  }

  /** Forgets all but this entry, or with `null` all. */
  restart(first: LiveWork | null | undefined = this.now): void {
    this.entries = first ? [first] : [];
    this.moveTo(this.entries.length - 1, {});
  }

  add(entry: LiveWork, cause: Cause = {}): void {
    const continuesBatch = cause.batch !== undefined && cause.batch === this.cause.batch;
    const earlier = this.entries.slice(0, continuesBatch ? this.at : this.at + 1);
    this.entries = [...earlier.slice(1 - MOST_ENTRIES), entry];
    this.moveTo(this.entries.length - 1, cause);
  }

  /** A change that makes no difference makes no entry. */
  change(edit: Edit, cause: Cause): void {
    const { now } = this;
    if (!now) return;
    const next = edit(now);
    if (!isSameWork(now, next)) return this.add(next, cause);
    this.entries[this.at] = next;
    this.moveTo(this.at, { ...cause, batch: this.cause.batch });
  }

  /** Completes or corrects every entry of a reading, which is no change of the user's. */
  amend(reading: Reading, edit: Edit, cause: Cause): void {
    this.entries = this.entries.map((entry) => (entry.reading === reading ? edit(entry) : entry));
    this.moveTo(this.at, cause);
  }

  /** A change that is still on its way is the first to be taken back. */
  async undo(): Promise<void> {
    while (this.turns.last?.kind === "opening") await this.turns.last.over;
    if (!this.canUndo) return;
    if (this.turns.last) this.turns.dropLast();
    else await this.travelTo(this.at - 1);
  }

  async redo(): Promise<void> {
    if (this.canRedo) await this.travelTo(this.at + 1);
  }

  /** For when the current entry's reading cannot be brought back. */
  returnTo(entry: LiveWork): void {
    if (this.entries.includes(entry)) this.moveTo(this.entries.indexOf(entry), TRAVEL);
  }

  private async travelTo(at: number): Promise<void> {
    this.moveTo(at, TRAVEL);
    await this.host?.follow();
  }

  private moveTo(at: number, cause: Cause): void {
    this.at = at;
    this.set({ cause });
  }
}
