// The cluster on show, which starts as the answer and can be changed by hand.
import type { Formulas, Scored } from "../engine/types";
import { withMembers, type Edit } from "./live-work";
import type { OpenGraph } from "./open-graph";
import { hasNewRun, type Advance, type OpenWork } from "./open-work";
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
  /** The members have changed within one run, and are not yet scored. */
  move: { mayLieFar: boolean };
  /** The changed members have their score. */
  edit: { members: Uint32Array; terms: Terms };
}

export class Selection extends Store<Selection, Events> {
  /** It lags behind `members` while those are scored. */
  readonly terms?: Terms;
  /** Known only for members that were changed by hand. */
  readonly validity?: Pick<Scored, "pieces" | "local">;
  private previewed?: Uint32Array;
  /** Whether the members have changed since `edit` last came. */
  private isEditUntold = false;
  private scored = Promise.resolve();
  private readonly scoring: Latest;

  constructor(
    private readonly graph: OpenGraph,
    private readonly work: OpenWork,
  ) {
    super();
    this.scoring = graph.latest();
    work.on("advance", (advance) => this.follow(advance));
    this.startFromAnswer();
  }

  /** By index in the graph. */
  get members(): Uint32Array | undefined {
    return this.edited ?? this.work.now.result?.members;
  }

  /** The members, if they are not the answer's. */
  get edited(): Uint32Array | undefined {
    return this.previewed ?? this.work.now.edited;
  }

  get isEdited(): boolean {
    return this.edited !== undefined;
  }

  get isPreviewing(): boolean {
    return this.previewed !== undefined;
  }

  /** Resolves when the members have their score. */
  settled(): Promise<void> {
    return this.scored;
  }

  /** While a query is on its way, the node moves in or out of that one's answer. */
  async toggle(node: number): Promise<void> {
    const edit: Edit = (now) => withMembers(now, toggled(now.edited ?? now.result?.members ?? new Uint32Array(), node));
    await this.work.inTurn({ kind: "edit", prepare: () => edit });
    await this.scored;
  }

  /** Without members, it goes back to the answer. */
  change(members?: Uint32Array): Promise<void> {
    return this.replace(() => (now) => withMembers(now, members));
  }

  /** Like `change`, for members that the core has named. */
  changeToIds(names: string[]): Promise<void> {
    return this.replace(async ({ signal }) => {
      const members = await this.graph.remote.call("resolve", { names }, { signal });
      return (now) => withMembers(now, members);
    });
  }

  /** Shows members whose score is known, without changing the work. `change` or `endPreview` ends that. */
  preview(members: Uint32Array, terms: Terms): void {
    this.scoring.abort();
    this.previewed = members;
    this.set({ terms, validity: undefined });
    this.emit("preview");
  }

  endPreview(): void {
    if (this.previewed) this.moved(true);
  }

  /** Scores the same members again, when more of the total is known. */
  async rescore(): Promise<void> {
    if (!this.previewed) await this.score();
  }

  private async replace(prepare: (turn: AbortController) => Edit | Promise<Edit>): Promise<void> {
    this.work.dropWaitingClusters();
    await this.work.inTurn({ kind: "edit", prepare });
    this.endPreview();
    await this.scored;
  }

  private follow(advance: Advance): void {
    const { before, now } = advance;
    if (hasNewRun(advance)) return this.startFromAnswer();
    if (now.edited === before.edited) return;
    const sizes = [before, now].map(({ edited, result }) => (edited ?? result?.members)?.length ?? 0);
    this.moved(this.isPreviewing || Math.abs(sizes[0] - sizes[1]) !== 1);
  }

  private startFromAnswer(): void {
    const { result, edited } = this.work.now;
    this.previewed = undefined;
    this.scoring.abort();
    // An edit's own score takes a moment. Meanwhile the panel keeps one, and so its shape.
    const standIn = edited && this.terms;
    this.set({ terms: standIn ?? (result && termsOf(result.formula)), validity: undefined });
    this.isEditUntold = edited !== undefined;
    if (edited) void this.score();
  }

  private moved(mayLieFar: boolean): void {
    this.previewed = undefined;
    this.set(this.members ? {} : { terms: undefined, validity: undefined });
    this.isEditUntold = true;
    void this.score();
    this.emit("move", { mayLieFar });
  }

  private score(): Promise<void> {
    this.scored = this.scoring.run(async (signal) => {
      const { members } = this;
      if (!members) return;
      const measure = this.work.now.query;
      const { formula, ...validity } = await this.graph.remote.call("score", { members, measure }, { signal });
      signal.throwIfAborted();
      const terms = termsOf(formula);
      this.set({ terms, validity });
      if (!this.isEditUntold) return;
      this.isEditUntold = false;
      this.emit("edit", { members, terms });
    });
    return this.scored;
  }
}
