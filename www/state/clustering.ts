// The query and its answer.
import { hasKind } from "../engine/error";
import type { CallOptions, Found, Method, Try } from "../engine/types";
import { aimOf, withAim, type Aim } from "./aim";
import { changedQuery, FIRST_QUERY, type Query } from "./model";
import type { Notices } from "./notices";
import type { OpenGraph } from "./open-graph";
import { Store, type Latest } from "./store";

export interface Result extends Found {
  /** As it was run: with ids for seeds, and with the random seed that was drawn. */
  query: Query;
  ms: number;

  /** Set when another try than the best is on show. */
  tryIndex?: number;
}

export type ChosenTry = Pick<Try, "index" | "best">;

/** A run is dropped when it is cancelled, or a newer one takes its place. */
export type Outcome = "answered" | "failed" | "dropped";

/** `answer` comes after every run that succeeds, even one without seeds, and says whether it replaced a result. */
export class Clustering extends Store<Clustering, { answer: { hadResult: boolean } }> {
  readonly result?: Result;
  private readonly querying: Latest;

  constructor(
    private readonly graph: OpenGraph,
    private readonly notices: Notices,
    readonly query: Query,
    /** The latest bisection's, which outlasts a visit to another method. */
    readonly aim: Aim,
  ) {
    super();
    this.querying = graph.latest();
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

  /** A query that fails or is cancelled leaves the last good one in place. */
  async run(query: Query, chosenTry?: ChosenTry): Promise<Outcome> {
    let outcome: Outcome = "dropped";
    await this.querying.run((signal) =>
      this.notices.track("running", "Clustering", this.querying, async (onProgress) => {
        this.set({ query });
        try {
          this.accept(await this.find(query, chosenTry, { signal, onProgress }));
          outcome = "answered";
        } catch (error) {
          if (!signal.aborted) outcome = "failed";
          // After a crash the query stays, to be run again.
          if (!hasKind(error, "crashed")) this.withdraw(query);
          throw error;
        }
      }),
    );
    return outcome;
  }

  private accept(result: Result | undefined): void {
    const hadResult = this.result !== undefined;
    const query = result?.query ?? this.query;
    this.setQuietly({ result, query, aim: aimOf(query) ?? this.aim });
    this.emit("answer", { hadResult });
    this.changed();
  }

  private withdraw(query: Query): void {
    const isReplaced = this.query !== query;
    const { weights, randomSeed } = query;
    const blank = { ...FIRST_QUERY, weights, randomSeed, settings: withAim({}, this.aim) };
    if (!isReplaced) this.set({ query: this.result?.query ?? blank });
  }

  /** Without seeds there is no result, but the motif is still checked. */
  private async find(
    query: Query,
    chosenTry: ChosenTry | undefined,
    options: Required<CallOptions>,
  ): Promise<Result | undefined> {
    const { remote } = this.graph;
    if (query.seeds.length === 0) {
      await remote.call("motifDegree", { measure: query, nodes: [] }, { signal: options.signal });
      options.signal.throwIfAborted();
      return undefined;
    }

    const { value, ms } = await remote.timed("cluster", { query, records: true, onlyTry: chosenTry?.index }, options);
    options.signal.throwIfAborted();
    const { seeds, randomSeed } = value.answer;
    const result = { ...value, query: { ...query, seeds, randomSeed }, ms };
    if (!chosenTry) return result;
    // One try was run alone, so the list of tries and the time stay those of the whole run.
    const whole = this.result ?? result;
    return { ...result, tries: whole.tries, ms: whole.ms, tryIndex: chosenTry.best ? undefined : chosenTry.index };
  }
}
