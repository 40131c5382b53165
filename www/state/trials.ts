import type { Summary } from "../engine/types";
import type { Form, Plan, Trial } from "./model";
import type { OpenWork } from "./open-work";
import { Store } from "./store";

const FIRST_FORM: Form = {
  contenders: ["bisection community", "bisection conductance", "flow", "mappr"],
  isRandom: true,
  count: 30,
  listed: "",
};

export interface Experiment {
  trials: Trial[];
  /** Version 1 stored none. */
  plan?: Plan;
}

export function planFor(rounds: number, { nodes, edges, report }: Summary): Plan {
  return { rounds, graph: JSON.stringify([nodes, edges, report.reading]) };
}

export function roundsIn(trials: Trial[]): number {
  return new Set(trials.map(({ round }) => round)).size;
}

/** The runs of the latest experiment, and the form for the next. */
export class Trials extends Store<Trials> {
  /** What has come of one that is running. It joins the work when it ends. */
  private soFar?: Experiment;

  constructor(
    private readonly work: OpenWork,
    /** Once the user has filled any of it in. */
    readonly filled?: Form,
  ) {
    super();
    work.on("advance", ({ before, now }) => now.trials !== before.trials && this.changed());
  }

  get all(): Trial[] {
    return (this.soFar ?? this.work.now).trials;
  }

  get plan(): Plan | undefined {
    return (this.soFar ?? this.work.now).plan;
  }

  /** What to save. A finished experiment is worth more than the start of another. */
  get kept(): Experiment {
    const { trials, plan } = this.work.now;
    return trials.length > 0 ? { trials, plan } : (this.soFar ?? { trials, plan });
  }

  get form(): Form {
    return this.filled ?? FIRST_FORM;
  }

  fill(change: Partial<Form>): void {
    this.set({ filled: { ...this.form, ...change } });
  }

  showSoFar(soFar: Experiment): void {
    this.soFar = soFar;
    this.changed();
  }

  replace(trials: Trial[], plan: Plan | undefined): void {
    this.soFar = undefined;
    this.work.change((now) => ({ ...now, trials: [...trials], plan }));
  }
}
