// The cluster on show, which starts as the answer and can be changed by hand.
import type { Formulas, Scored } from "../engine/types";
import type { Clustering } from "./clustering";
import type { OpenGraph } from "./open-graph";
import { Store, type Latest } from "./store";

/** One score as the terms of the formula. */
export interface Terms {
  cut: number;
  inside: number;
  outside: number;
  /** False if `outside` is only a lower bound. */
  outsideKnown: boolean;
  /** Whether these are sums of weights, and not counts. */
  weighted: boolean;
  /** NaN if undefined. */
  conductance: number;
}

export function termsOf({ cuts, insides, outsides, outsideKnown, weighted, conductances }: Formulas, index = 0): Terms {
  return {
    cut: cuts[index],
    inside: insides[index],
    outside: outsides[index],
    outsideKnown,
    weighted,
    conductance: conductances[index],
  };
}

/** The members with this node moved in or out. */
export function toggled(members: Uint32Array, node: number): Uint32Array {
  return members.includes(node) ? members.filter((member) => member !== node) : Uint32Array.from([...members, node]);
}

interface Events {
  /** Other members are on show for a moment. */
  preview: void;
  /** The members have changed, and are not yet scored. */
  move: { mayLieFar: boolean };
  /** The changed members have their score. */
  edit: { members: Uint32Array; terms: Terms };
}

export class Selection extends Store<Selection, Events> {
  /** By index in the graph. */
  readonly members?: Uint32Array;
  readonly terms?: Terms;
  /** Known only for members that were changed by hand. */
  readonly validity?: Pick<Scored, "pieces" | "local">;
  private original?: Uint32Array;

  private beforePreview?: Uint32Array;
  private readonly scoring: Latest;
  private readonly resolving: Latest;

  constructor(
    private readonly graph: OpenGraph,
    private readonly clustering: Clustering,
  ) {
    super();
    this.scoring = graph.latest();
    this.resolving = graph.latest();
    clustering.on("answer", ({ hadResult }) => {
      // A set that was chosen without any seed outlives a change of motif.
      if (clustering.result || hadResult) this.startFromAnswer();
      else void this.rescore();
    });
  }

  /** The members, if they are not the answer's. */
  get edited(): Uint32Array | undefined {
    return this.members === this.original ? undefined : this.members;
  }

  get isEdited(): boolean {
    return this.edited !== undefined;
  }

  get isPreviewing(): boolean {
    return this.beforePreview !== undefined;
  }

  toggle(node: number): Promise<void> {
    return this.change(toggled(this.members ?? new Uint32Array(), node));
  }

  /** `mayLieFar` is for members that may not be among the nodes that are drawn. */
  async change(chosen: Uint32Array, mayLieFar = false): Promise<void> {
    const members = this.asOriginal(chosen) ?? chosen;
    this.beforePreview = undefined;
    this.set({ members });
    const scoring = this.rescore();
    this.emit("move", { mayLieFar });
    await scoring;
    if (this.members === members && this.terms) this.emit("edit", { members, terms: this.terms });
  }

  /** Like `change`, for members that the core has named. Any other change in the meantime wins. */
  changeToIds(ids: string[]): Promise<void> {
    return this.resolving.run(async (signal) => {
      const before = this.members;
      const members = await this.graph.remote.call("resolve", { names: ids }, { signal });
      if (this.members === before) await this.change(members, true);
    });
  }

  /** Shows members whose score is known, without adding to the undo history. `change` ends the preview. */
  preview(members: Uint32Array, terms: Terms): void {
    this.scoring.abort();
    this.beforePreview ??= this.members;
    this.set({ members, terms, validity: undefined });
    this.emit("preview");
  }

  /** Goes back to earlier members, or without any to the answer. */
  revert(members = this.original): void {
    if (members) return void this.change(members, Math.abs(members.length - (this.members?.length ?? 0)) > 1);
    this.startFromAnswer();
    this.emit("move", { mayLieFar: false });
  }

  reset(): void {
    if (this.original) void this.change(this.original, true);
  }

  /** Scores the same members again, when more of the total is known or the motif has changed. */
  rescore(): Promise<void> {
    return this.scoring.run(async (signal) => {
      if (!this.members) return;
      const scored = await this.graph.remote.call(
        "score",
        { members: this.members, measure: this.clustering.queryShown },
        { signal },
      );
      const { formula, ...validity } = scored;
      this.set({ terms: termsOf(formula), validity });
    });
  }

  private startFromAnswer(): void {
    const { result } = this.clustering;
    this.scoring.abort();
    this.original = result?.members;

    this.beforePreview = undefined;
    this.set({ members: result?.members, terms: result && termsOf(result.formula), validity: undefined });
  }

  /** The answer's own list if these are its members, which is how `isEdited` can tell. */
  private asOriginal(members: Uint32Array): Uint32Array | undefined {
    if (this.original?.length !== members.length) return undefined;
    const original = new Set(this.original);
    return members.every((node) => original.has(node)) ? this.original : undefined;
  }
}
