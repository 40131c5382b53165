// The history as one open graph sees it. While the current entry is of another reading, the graph keeps the last entry
// of its own, and can change nothing.
import type { Cause, History } from "./history";
import type { Edit, LiveWork } from "./live-work";
import type { Query } from "./model";
import type { Notices } from "./notices";
import { Store } from "./store";
import type { Intent } from "./turns";

export interface Advance {
  before: LiveWork;
  now: LiveWork;
  cause: Cause;
}

/** A change is dropped when it is cancelled or undone, or a newer one takes its place. */
export type Outcome = "done" | "failed" | "dropped";

export function hasNewRun({ before, now }: Advance): boolean {
  return now.result !== before.result || now.query !== before.query;
}

/** `advance` comes when the work is another. `change` also comes when a change starts or stops waiting. */
export class OpenWork extends Store<OpenWork, { advance: Advance }> {
  constructor(
    private readonly history: History,
    private readonly notices: Notices,
    readonly now: LiveWork,
    private readonly closed: AbortSignal,
  ) {
    super();
    history.addEventListener("change", () => this.catchUp(), { signal: closed });
  }

  /** Whether some change is waiting for the engine. */
  get isWaiting(): boolean {
    return this.isCurrent && this.history.turns.last !== undefined;
  }

  /** The latest query that is not yet answered. */
  get waitingQuery(): Query | undefined {
    return this.isCurrent ? this.history.turns.query : undefined;
  }

  /** Every entry of this reading. */
  get entries(): LiveWork[] {
    return this.history.entriesOf(this.now.reading);
  }

  change(edit: Edit, cause: Cause = {}): void {
    if (this.isCurrent) this.history.change(edit, cause);
  }

  amend(edit: Edit, cause: Cause): void {
    if (this.isCurrent) this.history.amend(this.now.reading, edit, cause);
  }

  /** For a change that replaces the cluster, whatever that was about to become. */
  dropWaitingClusters(): void {
    if (this.isCurrent) this.history.turns.dropClusters();
  }

  /** Prepares a change once those before it are made. If it fails, the user is told and the work stays as it was. */
  async inTurn(intent: Omit<Intent, "commit">, cause: Cause = {}): Promise<Outcome> {
    if (!this.isCurrent) return "dropped";
    const commit = (edit: Edit): void =>
      intent.kind === "opening" ? this.amend(edit, cause) : this.change(edit, cause);
    try {
      return (await this.history.turns.take({ ...intent, commit })) ? "done" : "dropped";
    } catch (error) {
      this.notices.complain(error);
      return "failed";
    }
  }

  private get isCurrent(): boolean {
    return !this.closed.aborted && this.history.now?.reading === this.now.reading;
  }

  private catchUp(): void {
    const before = this.now;
    const { now, cause } = this.history;
    if (now && now !== before && this.isCurrent) {
      this.setQuietly({ now });
      this.emit("advance", { before, now, cause });
    }
    this.changed();
  }
}
