// The node that is pointed at, on the canvas or in a list, and what moving it in or out would do.
import type { Clustering } from "./clustering";
import type { OpenGraph } from "./open-graph";
import { toggled, termsOf, type Selection } from "./selection";
import { Latest, Store } from "./store";

export interface Move {
  /** By index in the graph. */
  node: number;
  isMember: boolean;
  /** Conductances; NaN if undefined. */
  from: number;
  to: number;
  /** Of the cluster after the move. */
  pieces: number;
}

export class Pointing extends Store<Pointing> {
  readonly node?: number;
  /** It lags behind `node` while that is scored. */
  readonly move?: Move;
  /** A move that meets a bound is simply not told. */
  private readonly scoring: Latest;

  constructor(
    private readonly graph: OpenGraph,
    private readonly clustering: Clustering,
    private readonly selection: Selection,
  ) {
    super();
    this.scoring = new Latest(() => this.set({ move: undefined }), graph.closed);
    selection.onChange(() => {
      if (this.node === undefined) return;
      this.set({ move: undefined });
      void this.score();
    });
  }

  pointAt(node: number | undefined): void {
    if (node === this.node) return;
    this.set({ node, move: node === undefined ? undefined : this.move });
    void this.score();
  }

  /** By the same call as an edit, so that the move gives just what was promised. */
  private score(): Promise<void> {
    return this.scoring.run(async (signal) => {
      const { node } = this;
      const { members, terms } = this.selection;
      if (node === undefined || !members || !terms) return;
      const moved = toggled(members, node);
      const options = { signal, background: true };
      const { formula, pieces } = await this.graph.remote.call(
        "score",
        { members: moved, measure: this.clustering.queryShown },
        options,
      );
      signal.throwIfAborted();
      const isMember = moved.length < members.length;
      this.set({ move: { node, isMember, from: terms.conductance, to: termsOf(formula).conductance, pieces } });
    });
  }
}
