// Opens graphs, and holds the stores of the one that is open. The app and each embedded figure have one of these.
import type { Platform, RemoteGraph } from "../engine/remote-graph";
import type { CallOptions } from "../engine/types";
import { Camera } from "../scene/camera";
import { aimOf, withAim } from "./aim";
import { History } from "./history";
import type { LiveWork, Reading } from "./live-work";
import { changedQuery, FIRST_QUERY, freshWork, type Query, type Source, type SourceLoader, type Work } from "./model";
import { Notices } from "./notices";
import { Player, type Clock } from "./player";
import { optionsFor, readSource } from "./reading";
import { Latest, Store } from "./store";
import { storesFor, unanswered, type Looks, type Stores } from "./stores";
import { USUAL_WEIGHTS } from "./weights";

export type WorkReader = (graph: RemoteGraph) => Work | Promise<Work>;

/** What a graph that has been read starts with. */
interface Beginning {
  first: LiveWork;
  looks: Looks;
  /** Called once its stores are in place. */
  show(stores: Stores): Promise<void>;
}

type Beginner = (remote: RemoteGraph, source: Source) => Promise<Beginning>;

interface Options {
  /** Whether new work looks for the seed's own group unasked. */
  startsWithCommunity?: boolean;
  /** Whether new work on a weighted graph uses the weights unasked. */
  startsWeighted?: boolean;
  /** The same source with files that can still be read, where those on disk may have changed. */
  readable?: (source: Source) => Promise<Source>;
  clock?: Clock;
}

interface Events {
  /** The open graph is about to be replaced. */
  leave: void;
  /** A graph is in place, and its query is about to run. */
  open: Stores;
  /** Something has changed in any store but the player and the pointing. */
  work: void;
  /** The user wants to see how the graph was read. */
  report: void;
}

export class Explorer extends Store<Explorer, Events> {
  readonly stores?: Stores;
  /** True from when a graph is swapped in until its work is on show. */
  readonly isResuming: boolean = false;
  /** Resolves when the graph that is being opened is there, or has failed. */
  readonly opened: Promise<unknown> = Promise.resolve();
  readonly notices: Notices = new Notices(() => {
    const { stores } = this;
    return stores && { label: "Run again", run: () => void stores.actions.ask(stores.clustering.query) };
  });
  readonly player: Player;
  readonly history: History = new History({
    isInBatch: () => this.notices.batch !== undefined,
    follow: () => this.followHistory(),
  });
  private readonly camera = new Camera();
  private readonly opening = new Latest((error) => this.notices.complain(error));
  /** An earlier reading that Undo or Redo is bringing back. */
  private revisit?: { reading: Reading; done: Promise<void> };

  constructor(
    readonly platform: Platform,
    private readonly options: Options = {},
  ) {
    super();
    this.player = new Player(options.clock);
    this.notices.onChange(() => this.emit("work"));
    this.onChange(() => this.emit("work"));
  }

  /** The open graph stays until the new one, and its work, have been read without fault. Resolves to whether they were. */
  open(name: string, load: SourceLoader, workFor: WorkReader = (graph) => this.carriedWork(graph)): Promise<boolean> {
    return this.swapIn(name, load, async (remote, source) => {
      const work = await workFor(remote);
      const aim = aimOf(work.query) ?? (this.options.startsWithCommunity ? "community" : "conductance");
      const first = await unanswered(remote, source, work, aim);
      return { first, looks: { ...work, aim }, show: ({ actions }) => actions.resume(work, "opening") };
    });
  }

  /** Opens the same files again, as to read them another way. The history goes on. */
  reopen(source: Source, workFor: WorkReader): Promise<boolean> {
    return this.open(source.name, this.loaderOf(source), workFor);
  }

  close(): void {
    this.opening.abort();
    this.release();
    this.history.restart(null);
    this.set({ stores: undefined });
  }

  showReport(): void {
    this.emit("report");
  }

  /** Work that nobody has saved or linked to. If it starts with weights, a method that takes none gives way. */
  newWork(graph: RemoteGraph, wanted: Partial<Query> = {}): Work {
    const startsWeighted = this.options.startsWeighted && graph.summary.weighted;
    const { query } = freshWork({ weights: startsWeighted ? USUAL_WEIGHTS : "none", ...wanted });
    const method = graph.catalog.methods.find(({ name }) => name === query.method);
    const givesWay = query.weights !== "none" && method?.takesWeights === false;
    const possible = givesWay ? changedQuery(query, { method: FIRST_QUERY.method }) : query;
    if (!this.options.startsWithCommunity || !aimOf(possible)) return freshWork(possible);
    return freshWork({ ...possible, settings: withAim(possible.settings, "community") });
  }

  /** The method and the motif carry over to a new graph. */
  async carriedWork(graph: RemoteGraph): Promise<Work> {
    const { method, motif, allowPieces, randomSeed } = this.stores?.clustering.query ?? FIRST_QUERY;
    return this.newWork(graph, {
      method,
      motif: (await graph.hasUseFor(motif)) ? motif : FIRST_QUERY.motif,
      allowPieces,
      randomSeed,
    });
  }

  private loaderOf(source: Source): SourceLoader {
    return async () => this.options.readable?.(source) ?? source;
  }

  private async followHistory(): Promise<void> {
    const { stores, history, revisit } = this;
    const reading = history.now?.reading;
    if (!stores || !reading) return;
    if (reading === revisit?.reading) return revisit.done;
    this.revisit = undefined;
    if (reading === stores.work.now.reading) {
      if (revisit) this.opening.abort();
      return stores.actions.settled();
    }
    const done = this.readAgainAs(reading, stores).then((isOpen) => {
      if (this.revisit?.done !== done) return;
      this.revisit = undefined;
      // The file may be gone, or the user may have cancelled.
      if (!isOpen) history.returnTo(stores.work.now);
    });
    this.revisit = { reading, done };
    return done;
  }

  private readAgainAs(reading: Reading, { graph, clustering, figure, trials, view }: Stores): Promise<boolean> {
    const source = { ...graph.source, options: reading.source.options, reading: reading.source.reading };
    return this.swapIn(source.name, this.loaderOf(source), async () => {
      const looks = { view: view.name, colourBy: figure.colourBy, truth: graph.truth, form: trials.filled };
      return {
        // The user may have gone on through the history meanwhile.
        first: this.history.now as LiveWork,
        looks: { ...looks, aim: clustering.aim },
        show: ({ actions }) => actions.show(Infinity).then(() => actions.settled()),
      };
    });
  }

  private async swapIn(name: string, load: SourceLoader, begin: Beginner): Promise<boolean> {
    let showing: Promise<Stores> | undefined;
    const opened = this.opening.run(async (signal) => {
      const { remote, source, beginning } = await this.notices.track(
        "loading",
        `Opening ${name}`,
        this.opening,
        (onProgress) => this.read(load, begin, { signal, onProgress }),
      );
      if (signal.aborted) return remote.close();
      const stores = this.adopt(remote, source, beginning);
      showing = beginning.show(stores).then(() => stores);
    });
    this.setQuietly({ opened });
    await opened;
    if (showing && (await showing) === this.stores) this.set({ isResuming: false });
    return showing !== undefined;
  }

  private async read(
    load: SourceLoader,
    begin: Beginner,
    call: Required<CallOptions>,
  ): Promise<{ remote: RemoteGraph; source: Source; beginning: Beginning }> {
    const source = await load(call);
    const remote = await readSource(this.platform, source, call);
    try {
      for (const extra of source.extras)
        await remote.annotate({ bytes: extra.blob, options: optionsFor(extra) }, { signal: call.signal });
      return { remote, source, beginning: await begin(remote, source) };
    } catch (error) {
      remote.close();
      throw error;
    }
  }

  private adopt(remote: RemoteGraph, source: Source, { first, looks }: Beginning): Stores {
    const { notices, player, history, camera } = this;
    this.emit("leave");
    this.setQuietly({ isResuming: true });
    const isSameGraph = source.origin === this.stores?.graph.source.origin;
    this.release();
    if (!isSameGraph) history.restart(first);
    else if (history.now !== first) history.add(first);
    const stores = storesFor({ notices, player, history, camera }, remote, source, first, looks);
    const { graph, work, clustering, selection, figure, pins, trials, view } = stores;
    for (const store of [graph, work, clustering, selection, figure, pins, trials, view])
      store.onChange(() => this.emit("work"));
    this.setQuietly({ stores });
    this.emit("open", stores);
    this.changed();
    return stores;
  }

  private release(): void {
    this.stores?.graph.close();
    this.history.turns.dropAll();
    this.camera.follow();
    this.player.load([]);
  }
}
