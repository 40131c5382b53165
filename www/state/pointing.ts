// The node that is pointed at, on the canvas or in a list, and what moving it in or out would do.
import { decimal } from "../format";
import type { Clustering } from "./clustering";
import type { OpenGraph } from "./open-graph";
import { toggled, termsOf, type Selection } from "./selection";
import { Latest, Store } from "./store";
import { isSameScore } from "./weights";

const MOST_DECIMALS = 7;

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

/** With enough decimals to tell them apart, since one node barely moves a large cluster's score. */
function apart(from: number, to: number): string[] {
  if (decimal(from) !== decimal(to) || isSameScore(from, to)) return [decimal(from), decimal(to)];
  let decimals = 4;
  while (decimals < MOST_DECIMALS && from.toFixed(decimals) === to.toFixed(decimals)) decimals++;
  return [from.toFixed(decimals), to.toFixed(decimals)];
}

function verdictOn({ from, to }: Move): string {
  if (Number.isNaN(from) || Number.isNaN(to)) return "gives";
  if (isSameScore(from, to)) return "scores the same:";
  return to < from ? "scores better:" : "scores worse:";
}

/** Two lines, such as "Moving it out scores worse:" and "conductance 0.071 → 0.085, in 2 pieces". */
export function moveInWords(move: Move, name = "it"): string[] {
  const { isMember, from, to, pieces } = move;
  return [
    `Moving ${name} ${isMember ? "out" : "in"} ${verdictOn(move)}`,
    `conductance ${apart(from, to).join(" → ")}${pieces > 1 ? `, in ${pieces} pieces` : ""}`,
  ];
}
