// One history of all the work on a graph: its reading, the query, hand edits, pins and the experiment. It watches the
// stores, so no change to those has to report itself. Any other state that is to be undone must be recorded in
// `entryOf`, compared in `note` and put back in `restore`.
import type { Actions } from "./actions";
import type { Clustering } from "./clustering";
import type { Figure } from "./figure";
import { isSameQuery, type Source, type Work } from "./model";
import type { Activity, Notices } from "./notices";
import type { OpenGraph } from "./open-graph";
import type { Pin, Pins } from "./pins";
import type { Selection } from "./selection";
import { Store } from "./store";
import type { Trials } from "./trials";
import type { View } from "./view";

const MOST_ENTRIES = 200;

/** Not taken from `Stores`, which holds the history itself. */
interface Watched {
  readonly notices: Notices;
  readonly graph: OpenGraph;
  readonly clustering: Clustering;
  readonly selection: Selection;
  readonly figure: Figure;
  readonly pins: Pins;
  readonly trials: Trials;
  readonly view: View;
  readonly actions: Actions;
}

/** The work as it stood at one time. */
interface Entry extends Pick<Work, "query" | "tryIndex" | "aside" | "trials" | "plan"> {
  source: Source;
  pins: Pin[];
  edited?: Uint32Array;
  /** For when the graph has been read another way since. */
  editedIds?: Promise<string[] | undefined>;
  /** All that one batch adds is one entry. */
  batch?: Activity;
}

function entryOf({ notices, graph, clustering, selection, pins, trials }: Watched): Entry {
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

const isSameReading = (a: Entry, b: Entry): boolean => a.source.options === b.source.options;
const isSameRun = (a: Entry, b: Entry): boolean =>
  isSameReading(a, b) && isSameQuery(a.query, b.query) && a.tryIndex === b.tryIndex;
const isSameCluster = (a: Entry, b: Entry): boolean => isSameRun(a, b) && a.edited === b.edited;

export class History extends Store<History> {
  private entries: Entry[] = [];
  private at = -1;
  private stores?: Watched;
  /** The entry that is being brought back. Meanwhile the stores' changes are no new work. */
  private destination?: Entry;

  /** `reopen` reads the graph as it was read before. */
  constructor(private readonly reopen?: (source: Source, work: Work) => Promise<unknown>) {
    super();
  }

  /** Not while a batch is adding to the work. */
  get canUndo(): boolean {
    return this.at > 0 && !this.stores?.notices.batch;
  }

  get canRedo(): boolean {
    return this.at < this.entries.length - 1 && !this.stores?.notices.batch;
  }

  /** Adds an entry if the work has changed and is at rest. */
  note(stores: Watched): void {
    this.stores = stores;
    if (this.destination || stores.notices.running || stores.selection.isPreviewing) return;
    const last: Entry | undefined = this.entries[this.at];
    const entry = entryOf(stores);
    const hasSameCluster = last && isSameCluster(last, entry);
    if (hasSameCluster && last.pins === entry.pins && last.trials === entry.trials) return;
    const continuesBatch = hasSameCluster && entry.batch && entry.batch === last.batch;
    const earlier = this.entries.slice(0, continuesBatch ? this.at : this.at + 1);
    this.entries = [...earlier.slice(1 - MOST_ENTRIES), this.withIds(entry, stores)];
    this.at = this.entries.length - 1;
    this.changed();
  }

  /** Makes the work as it stands the first entry. */
  restart(stores?: Watched): void {
    this.entries = [];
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

  private withIds(entry: Entry, { graph }: Watched): Entry {
    return { ...entry, editedIds: entry.edited && graph.remote.idsOf(entry.edited).catch(() => undefined) };
  }

  private async travel(to: number): Promise<void> {
    const from = this.at;
    const entry = this.entries[to];
    this.at = to;
    this.destination = entry;
    this.changed();
    if (this.stores) await this.restore(entry, this.stores);
    const { stores } = this;
    if (this.destination !== entry || !stores) return;
    this.destination = undefined;
    const reached = entryOf(stores);
    // The run may have been cancelled, or the file may be gone.
    if (isSameRun(reached, entry)) this.entries[to] = this.withIds(reached, stores);
    else this.at = from;
    this.changed();
    this.note(stores);
  }

  /** It shows the view in which the change can be seen. */
  private async restore(entry: Entry, stores: Watched): Promise<void> {
    const { notices, graph, selection, figure, pins, trials, view, actions } = stores;
    const now = entryOf(stores);
    const { source, editedIds, batch: _, ...work } = entry;
    if (!isSameReading(now, entry)) {
      const { colourBy } = figure;
      const edited = await editedIds;
      const whole = { ...work, edited, colourBy, truth: graph.truth, view: view.name, position: Infinity };
      return void (await this.reopen?.({ ...graph.source, options: source.options, reading: source.reading }, whole));
    }
    notices.dismiss();
    if (pins.all !== entry.pins) pins.replace(entry.pins);
    if (trials.all !== entry.trials) trials.replace(entry.trials ?? [], entry.plan);
    if (now.trials?.length !== entry.trials?.length) view.show("experiment");
    if (!isSameRun(now, entry) || notices.running)
      return actions.resume({ ...work, edited: await editedIds, position: Infinity, view: "explore" });
    if (now.edited === entry.edited) return;
    view.show("explore");
    selection.revert(entry.edited);
  }
}
