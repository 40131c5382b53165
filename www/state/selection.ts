// The cluster on show, which starts as the answer and can be changed by hand.
import type { Formulas, Scored } from "../engine/types";
import type { Explorer } from "./explorer";
import { Latest } from "./store";

/** One score as the terms of the formula. */
export interface Terms {
  cut: number;
  inside: number;
  outside: number;
  /** False if `outside` is only a lower bound. */
  outsideKnown: boolean;
  /** NaN if undefined. */
  conductance: number;
}

export function termsOf({ cuts, insides, outsides, outsideKnown, conductances }: Formulas, index = 0): Terms {
  return {
    cut: cuts[index],
    inside: insides[index],
    outside: outsides[index],
    outsideKnown,
    conductance: conductances[index],
  };
}

export class Selection {
  /** By index in the graph. */
  members?: Uint32Array;
  terms?: Terms;
  /** Known only for members that were changed by hand. */
  validity?: Pick<Scored, "pieces" | "local">;
  private original?: Uint32Array;
  private past: Uint32Array[] = [];
  private future: Uint32Array[] = [];
  private beforePreview?: Uint32Array;
  private readonly scoring: Latest;

  constructor(private readonly explorer: Explorer) {
    this.scoring = new Latest((error) => explorer.complain(error));
  }

  get isEdited(): boolean {
    return this.members !== undefined && this.members !== this.original;
  }

  get isPreviewing(): boolean {
    return this.beforePreview !== undefined;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  start(members?: Uint32Array, terms?: Terms): void {
    this.scoring.abort();
    [this.members, this.original, this.terms, this.validity, this.past, this.future] = [
      members,
      members,
      terms,
      undefined,
      [],
      [],
    ];
    this.beforePreview = undefined;
  }

  toggle(node: number): Promise<void> {
    const members = this.members ?? new Uint32Array();
    return this.change(
      members.includes(node) ? members.filter((member) => member !== node) : Uint32Array.from([...members, node]),
    );
  }

  /** `reselect` is for members that may lie far from the nodes now drawn. */
  change(members: Uint32Array, reselect = false): Promise<void> {
    const before = this.beforePreview ?? this.members;
    if (before) this.past.push(before);
    this.future = [];
    return this.show(members, reselect);
  }

  /** Shows members whose score is known, without adding to the undo history. `change` ends the preview. */
  preview(members: Uint32Array, terms: Terms): void {
    this.scoring.abort();
    this.beforePreview ??= this.members;
    [this.members, this.terms, this.validity] = [members, terms, undefined];
    this.announce();
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  reset(): void {
    if (this.original) void this.change(this.original, true);
  }

  /** Scores the same members again, when more of the total is known or the motif has changed. */
  rescore(): Promise<void> {
    const { graph, motifShown } = this.explorer;
    return this.scoring.run(async (signal) => {
      if (!this.members) return;
      const { formula, ...validity } = await graph!.call("score", [this.members, motifShown], { signal });
      [this.terms, this.validity] = [termsOf(formula), validity];
      this.explorer.changed();
    });
  }

  private travel(from: Uint32Array[], to: Uint32Array[]): void {
    const members = from.pop();
    if (!members) return;
    to.push(this.members!);
    void this.show(members, Math.abs(members.length - this.members!.length) > 1);
  }

  private async show(members: Uint32Array, reselect: boolean): Promise<void> {
    const original = new Set(this.original);
    this.members =
      this.original?.length === members.length && members.every((node) => original.has(node)) ? this.original : members;
    this.beforePreview = undefined;
    this.announce();
    const shown = this.members;
    const { graph, figure } = this.explorer;
    const mayLackSome =
      !figure.picture || figure.picture.drawing.motifsThinned || (reselect && !graph!.summary.drawnWhole);
    const scored = this.rescore().then(() => this.members === shown && this.explorer.dispatchEvent(new Event("edit")));
    await Promise.all([scored, mayLackSome && figure.refresh(reselect && !graph!.summary.drawnWhole)]);
  }

  private announce(): void {
    const { figure, player } = this.explorer;
    figure.showMembers();
    player.seek(Infinity);
    this.explorer.changed();
  }
}
