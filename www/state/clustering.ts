// The work's query and its answer.
import { hasKind } from "../engine/error";
import type { CallOptions, Method } from "../engine/types";
import { aimOf, withAim, type Aim } from "./aim";
import type { Cause } from "./history";
import type { Edit, Result } from "./live-work";
import { turnoverBetween, type Turnover } from "./marks";
import { changedQuery, type Query } from "./model";
import type { Notices } from "./notices";
import type { OpenGraph } from "./open-graph";
import { hasNewRun, type Advance, type OpenWork, type Outcome } from "./open-work";
import { Store } from "./store";

export interface Running {
  kind: "opening" | "query";
  query: Query;
  prepare(call: Required<CallOptions>): Promise<Edit>;
}

function turnoverOf({ before, now, cause }: Advance): Turnover | undefined {
  if (!cause.isMark || !before.result || !now.result) return undefined;
  return turnoverBetween(before.edited ?? before.result.members, now.result.members);
}

/** `answer` comes whenever the work has another run, even one without seeds. */
export class Clustering extends Store<Clustering, { answer: void }> {
  /** Set while the answer is one that a mark has just led to. */
  readonly turnover?: Turnover;
  /** One that the engine crashed on. It stays, to be run again. */
  private unanswered?: Query;
  private lastQuery: Query;

  constructor(
    private readonly graph: OpenGraph,
    private readonly notices: Notices,
    private readonly work: OpenWork,
    /** The latest bisection's, which outlasts a visit to another method. */
    readonly aim: Aim,
  ) {
    super();
    this.lastQuery = this.query;
    work.on("advance", (advance) => {
      if (!hasNewRun(advance)) return;
      this.unanswered = undefined;
      this.setQuietly({ aim: aimOf(advance.now.query) ?? this.aim, turnover: turnoverOf(advance) });
      this.emit("answer");
      this.tellOfQuery();
    });
    work.onChange(() => this.query !== this.lastQuery && this.tellOfQuery());
  }

  /** The latest that was asked, which may not be answered yet. */
  get query(): Query {
    return this.work.waitingQuery ?? this.unanswered ?? this.work.now.query;
  }

  get result(): Result | undefined {
    return this.work.now.result;
  }

  get method(): Method | undefined {
    return this.graph.catalog.methods.find(({ name }) => name === this.query.method);
  }

  /** The query of the answer on show, which lags behind the one asked during a run. */
  get queryShown(): Query {
    return this.result?.query ?? this.query;
  }

  get motifShown(): string {
    return this.queryShown.motif;
  }

  /** Whether the scores on show are sums of weights. */
  get isWeighted(): boolean {
    return this.graph.summary.weighted && this.queryShown.weights !== "none";
  }

  get noun(): string {
    return this.graph.catalog.motifs.find(({ name }) => name === this.motifShown)?.noun ?? "motif";
  }

  /** The query with a change. Coming back to bisection brings its aim back. */
  queryWith(change: Partial<Query>): Query {
    const changed = changedQuery(this.query, change);
    const returnsToBisection = aimOf(changed) && !aimOf(this.query) && !change.settings;
    return returnsToBisection ? { ...changed, settings: withAim({}, this.aim) } : changed;
  }

  /** With progress and a way to cancel. A query that fails or is cancelled leaves the work as it was. */
  run({ kind, query, prepare }: Running, cause: Cause): Promise<Outcome> {
    const tracked = async (turn: AbortController): Promise<Edit> => {
      const { signal } = turn;
      try {
        return await this.notices.track("running", "Clustering", turn, (onProgress) => prepare({ signal, onProgress }));
      } catch (error) {
        if (hasKind(error, "crashed") && !signal.aborted) this.unanswered = query;
        throw error;
      }
    };
    this.unanswered = undefined;
    if (!cause.isMark) this.work.dropWaitingClusters();
    return this.work.inTurn({ kind, query, prepare: tracked }, cause);
  }

  private tellOfQuery(): void {
    this.lastQuery = this.query;
    this.changed();
  }
}
