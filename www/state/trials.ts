import type { Summary } from "../engine/types";
import type { Plan, Trial } from "./model";
import { Store } from "./store";

export function planFor(rounds: number, { nodes, edges, report }: Summary): Plan {
  return { rounds, graph: JSON.stringify([nodes, edges, report.reading]) };
}

export function roundsIn(trials: Trial[]): number {
  return new Set(trials.map(({ round }) => round)).size;
}

/** The runs of the latest experiment. */
export class Trials extends Store<Trials> {
  constructor(
    readonly all: Trial[],
    /** Version 1 stored none. */
    readonly plan?: Plan,
  ) {
    super();
  }

  replace(all: Trial[], plan: Plan | undefined): void {
    this.set({ all, plan });
  }
}
