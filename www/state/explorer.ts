// Opens graphs, and holds the stores of the one that is open. The app and each embedded figure have one of these.
import type { Platform, RemoteGraph } from "../engine/remote-graph";
import type { CallOptions } from "../engine/types";
import { Camera } from "../scene/camera";
import { aimOf, withAim } from "./aim";
import { History } from "./history";
import { changedQuery, FIRST_QUERY, freshWork, type Query, type Source, type SourceLoader, type Work } from "./model";
import { Notices } from "./notices";
import { Player, type Clock } from "./player";
import { optionsFor, readSource } from "./reading";
import { Latest, Store } from "./store";
import { storesFor, type Stores } from "./stores";
import { USUAL_WEIGHTS } from "./weights";

export type WorkReader = (graph: RemoteGraph) => Work | Promise<Work>;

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
    const actions = this.stores?.actions;
    return actions && { label: "Run again", run: () => void actions.ask({}) };
  });
  readonly player: Player;
  readonly history: History = new History((source, work) => this.reopen(source, () => work));
  private readonly camera = new Camera();
  private readonly opening = new Latest((error) => this.notices.complain(error));

  constructor(
    readonly platform: Platform,
    private readonly options: Options = {},
  ) {
    super();
    this.player = new Player(options.clock);
    this.notices.onChange(() => this.emit("work"));
    this.onChange(() => this.emit("work"));
    this.on("work", () => this.stores && !this.isResuming && this.history.note(this.stores));
  }

  /** The open graph stays until the new one, and its work, have been read without fault. Resolves to whether they were. */
  async open(
    name: string,
    load: SourceLoader,
    workFor: WorkReader = (graph) => this.carriedWork(graph),
  ): Promise<boolean> {
    let read: { stores: Stores; work: Work } | undefined;
    const opened = this.opening.run((signal) =>
      this.notices.track("loading", `Opening ${name}`, this.opening, async (onProgress) => {
        read = await this.read(load, workFor, { signal, onProgress });
        this.adopt(read.stores);
      }),
    );
    this.setQuietly({ opened });
    await opened;
    if (!read) return false;
    await read.stores.actions.resume(read.work);
    if (read.stores === this.stores) this.set({ isResuming: false });
    return true;
  }

  /** Opens the same files again, as to read them another way. The history goes on. */
  reopen(source: Source, workFor: WorkReader): Promise<boolean> {
    return this.open(source.name, async () => this.options.readable?.(source) ?? source, workFor);
  }

  close(): void {
    this.opening.abort();
    this.release();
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

  private async read(
    load: SourceLoader,
    workFor: WorkReader,
    call: Required<CallOptions>,
  ): Promise<{ stores: Stores; work: Work }> {
    const { signal } = call;
    const source = await load(call);
    const remote = await readSource(this.platform, source, call);
    try {
      for (const extra of source.extras)
        await remote.annotate({ bytes: extra.blob, options: optionsFor(extra) }, { signal });
      const work = await workFor(remote);
      const { notices, player, history, camera } = this;
      const usualAim = this.options.startsWithCommunity ? "community" : "conductance";
      const stores = await storesFor({ notices, player, history, camera, usualAim }, remote, source, work);
      signal.throwIfAborted();
      return { stores, work };
    } catch (error) {
      remote.close();
      throw error;
    }
  }

  private adopt(stores: Stores): void {
    this.emit("leave");
    this.setQuietly({ isResuming: true });
    if (stores.graph.source.origin !== this.stores?.graph.source.origin) this.history.restart();
    this.release();
    const { graph, clustering, selection, figure, pins, trials, view } = stores;
    for (const store of [graph, clustering, selection, figure, pins, trials, view])
      store.onChange(() => this.emit("work"));
    this.setQuietly({ stores });
    this.emit("open", stores);
    this.changed();
  }

  private release(): void {
    this.stores?.graph.close();
    this.camera.follow();
    this.player.load([]);
  }
}
