// One history of all the work on a graph: its reading, the query, hand edits, pins and the experiment. It watches the
// stores, so no change has to remember to report itself.
import { isSameQuery, type Source, type Work } from "./model";
import type { Activity } from "./notices";
import type { Pin } from "./pins";
import { Store } from "./store";
import type { Using } from "./stores";

const MOST_STEPS = 200;

type Watched = Using<
  "notices" | "graph" | "clustering" | "selection" | "figure" | "pins" | "trials" | "view" | "actions"
>;

interface Step extends Pick<Work, "query" | "tryIndex" | "aside" | "trials" | "plan"> {
  source: Source;
  pins: Pin[];
  edited?: Uint32Array;
  /** For when the graph has been read another way since. */
  editedIds?: Promise<string[] | undefined>;
  /** All that one batch adds is one step. */
  batch?: Activity;
}

function stepOf({ notices, graph, clustering, selection, pins, trials }: Watched): Step {
  return {
    source: graph.source,
    aside: graph.aside,
    query: clustering.queryShown,
    tryIndex: clustering.result?.tryIndex,
    edited: selection.edited,
    pins: pins.all,
    trials: trials.all,
    plan: trials.plan,
    batch: notices.batch,
  };
}

const isSameReading = (a: Step, b: Step): boolean => a.source.options === b.source.options;
const isSameRun = (a: Step, b: Step): boolean =>
  isSameReading(a, b) && isSameQuery(a.query, b.query) && a.tryIndex === b.tryIndex;
const isSameCluster = (a: Step, b: Step): boolean => isSameRun(a, b) && a.edited === b.edited;

export class History extends Store<History> {
  private steps: Step[] = [];
  private at = -1;
  private stores?: Watched;
  /** The step that is being brought back. Meanwhile the stores' changes are no new work. */
  private destination?: Step;

  /** `reopen` reads the graph as it was read before. */
  constructor(private readonly reopen?: (source: Source, work: Work) => Promise<unknown>) {
    super();
  }

  /** Not while a batch is adding to the work. */
  get canUndo(): boolean {
    return this.at > 0 && !this.stores?.notices.batch;
  }

  get canRedo(): boolean {
    return this.at < this.steps.length - 1 && !this.stores?.notices.batch;
  }

  /** Adds a step if the work has changed and is at rest. */
  note(stores: Watched): void {
    this.stores = stores;
    if (this.destination || stores.notices.running || stores.selection.isPreviewing) return;
    const last: Step | undefined = this.steps[this.at];
    const step = stepOf(stores);
    const hasSameCluster = last && isSameCluster(last, step);
    if (hasSameCluster && last.pins === step.pins && last.trials === step.trials) return;
    const continuesBatch = hasSameCluster && step.batch && step.batch === last.batch;
    const earlier = this.steps.slice(0, continuesBatch ? this.at : this.at + 1);
    this.steps = [...earlier.slice(1 - MOST_STEPS), this.withIds(step, stores)];
    this.at = this.steps.length - 1;
    this.changed();
  }

  /** Makes the work as it stands the first step. */
  restart(stores?: Watched): void {
    this.steps = [];
    this.at = -1;
    this.destination = undefined;
    if (stores) this.note(stores);
    this.changed();
  }

  async undo(): Promise<void> {
    if (this.canUndo) await this.travel(this.at - 1);
  }

  async redo(): Promise<void> {
    if (this.canRedo) await this.travel(this.at + 1);
  }

  private withIds(step: Step, { graph }: Watched): Step {
    return { ...step, editedIds: step.edited && graph.remote.idsOf(step.edited).catch(() => undefined) };
  }

  private async travel(to: number): Promise<void> {
    const from = this.at;
    const step = this.steps[to];
    this.at = to;
    this.destination = step;
    this.changed();
    if (this.stores) await this.restore(step, this.stores);
    const { stores } = this;
    if (this.destination !== step || !stores) return;
    this.destination = undefined;
    const reached = stepOf(stores);
    // The run may have been cancelled, or the file may be gone.
    if (isSameRun(reached, step)) this.steps[to] = this.withIds(reached, stores);
    else this.at = from;
    this.changed();
    this.note(stores);
  }

  /** It shows the view in which the change can be seen. */
  private async restore(step: Step, stores: Watched): Promise<void> {
    const { notices, graph, selection, figure, pins, trials, view, actions } = stores;
    const now = stepOf(stores);
    const { source, editedIds, batch: _, ...work } = step;
    if (!isSameReading(now, step)) {
      const { colourBy } = figure;
      const edited = await editedIds;
      const whole = { ...work, edited, colourBy, truth: graph.truth, view: view.name, position: Infinity };
      return void (await this.reopen?.({ ...graph.source, options: source.options, reading: source.reading }, whole));
    }
    notices.dismiss();
    if (pins.all !== step.pins) pins.replace(step.pins);
    if (trials.all !== step.trials) trials.replace(step.trials ?? [], step.plan);
    if (now.trials?.length !== step.trials?.length) view.show("experiment");
    if (!isSameRun(now, step) || notices.running)
      return actions.resume({ ...work, edited: await editedIds, position: Infinity, view: "explore" });
    if (now.edited === step.edited) return;
    view.show("explore");
    selection.revert(step.edited);
  }
}
