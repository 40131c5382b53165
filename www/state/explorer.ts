// The open graph and the latest answer. The app, a lesson and an embedded figure each have one of these.
import { browser } from "../engine/browser";
import { hasKind, messageOf } from "../engine/error";
import { RemoteGraph } from "../engine/remote-graph";
import type { CallOptions, Found, Method, Progress, Try } from "../engine/types";
import type { Term } from "../scene/frame";
import { Figure } from "./figure";
import { FIRST_ASK, freshWork, requestOf, type Ask, type Source, type Trial, type View, type Work } from "./model";
import { Pins, resolvePins } from "./pins";
import { Player } from "./player";
import { Selection, termsOf } from "./selection";
import { Latest, Store } from "./store";

/** A larger graph's motifs are counted only as far as each answer needs. */
const COUNTED_UP_TO_EDGES = 5_000_000;

export interface Result extends Found {
  ask: Ask;
  ms: number;
  recording: number;
  /** Set when another try than the best is on show. */
  tryIndex?: number;
}

export interface Activity {
  label: string;
  progress?: Progress;
  cancel(): void;
}

export interface Notice {
  message: string;
  isError: boolean;
  action?: { label: string; run(): void; isUndo?: boolean };
}

export type SourceLoader = (options: CallOptions) => Promise<Source>;

/** Events: `change`, and `leave`, `open`, `answer`, `edit` and `problem` for what happens. */
export class Explorer extends Store {
  source?: Source;
  graph?: RemoteGraph;
  ask: Ask = FIRST_ASK;
  result?: Result;
  view: View = "explore";
  truth?: string;
  trials: Trial[] = [];
  /** The term of the formula that is pointed at. */
  term?: Term;
  /** The whole graph's instances, by motif, once counted. */
  motifCounts = new Map<string, number>();
  loading?: Activity;
  running?: Activity;
  batch?: Activity;
  notice?: Notice;
  /** Unlike a notice, it stays until it is dismissed. */
  warning?: string;
  autoplay = true;
  /** True from when a graph is swapped in until its work is on show. */
  isResuming = false;
  /** Opens work that the browser has kept. Only the app keeps any. */
  recall?: (id: string) => void;
  /** Resolves when the graph that is being opened is there, or has failed. */
  opened: Promise<unknown> = Promise.resolve();
  readonly player = new Player();
  readonly figure = new Figure(this);
  readonly selection = new Selection(this);
  readonly pins = new Pins(this);
  private readonly opening = new Latest((error) => this.complain(error));
  private readonly querying = new Latest((error) => this.complain(error));
  private readonly batching = new Latest((error) => this.complain(error));
  private readonly counting = new Latest(() => {});
  private recordings = 0;

  /** `lean` starts with the small wasm. */
  constructor(public lean = false) {
    super();
  }

  get method(): Method | undefined {
    return this.graph?.catalog.methods.find(({ name }) => name === this.ask.method);
  }

  /** The motif of the answer on show, which lags behind the one asked for during a run. */
  get motifShown(): string {
    return (this.result?.ask ?? this.ask).motif;
  }

  get noun(): string {
    return this.graph?.catalog.motifs.find(({ name }) => name === this.motifShown)?.noun ?? "motif";
  }

  /** The open graph stays until the new one, and its work, have been read without fault. Resolves to whether they were. */
  async open(
    name: string,
    load: SourceLoader,
    workFor: (graph: RemoteGraph) => Work | Promise<Work> = (graph) => this.carriedWork(graph),
  ): Promise<boolean> {
    let work: Work | undefined;
    const opening = this.opening.run((signal) =>
      this.track("loading", `Opening ${name}`, this.opening, async (onProgress) => {
        const source = await load({ signal, onProgress });
        const file = { bytes: source.blob, options: { name: source.name, ...source.options } };
        const graph = await RemoteGraph.open(browser, file, { signal, onProgress, lean: this.lean });
        try {
          for (const { blob, options } of source.extras) await graph.annotate({ bytes: blob, options }, { signal });
          const wanted = await workFor(graph);
          const pins = await resolvePins(graph, wanted.pins);
          signal.throwIfAborted();
          this.adopt(source, graph, (work = wanted));
          this.pins.replace(pins);
        } catch (error) {
          graph.close();
          throw error;
        }
      }),
    );
    this.opened = opening;
    await opening;
    if (!work) return false;
    const { graph } = this;
    await this.resume(work);
    if (graph === this.graph) this.isResuming = false;
    this.changed();
    return true;
  }

  /** Changes the query, and runs it if it has seeds. A query that fails leaves the last good one in place. */
  async setAsk(change: Partial<Ask>): Promise<void> {
    const settings = change.method !== undefined && change.method !== this.ask.method ? {} : this.ask.settings;
    const [graph, before, edited] = [this.graph, this.result, this.selection.isEdited && this.selection.members];
    this.ask = { ...this.ask, settings, ...change };
    await this.run();
    if (!before || !edited || this.selection.isEdited || this.notice || this.running || graph !== this.graph) return;
    const restore = async (): Promise<void> =>
      this.resume({
        ask: before.ask,
        tryIndex: before.tryIndex,
        edited: await graph!.idsOf(edited),
        view: "explore",
        pins: [],
      });
    this.tell("This replaced the cluster that you had changed.", {
      label: "Bring it back",
      run: () => void restore(),
      isUndo: true,
    });
  }

  /** Shows one try of the latest run instead of its best. */
  replay({ index, best }: Try): Promise<void> {
    return this.run({ tryIndex: best ? undefined : index, onlyTry: index, start: "play" });
  }

  /** Goes to a query, with its hand edits and its place on the timeline. */
  async resume({ ask, tryIndex, edited, position, view }: Work): Promise<void> {
    [this.ask, this.view] = [ask, view];
    const [graph, start] = [this.graph, position ?? (edited ? Infinity : undefined)];
    await this.run({ start });
    const isCurrent = (): boolean =>
      graph === this.graph && this.ask.seeds.length === ask.seeds.length && !this.running;
    if (tryIndex !== undefined && this.result?.tries[tryIndex] && isCurrent())
      await this.run({ tryIndex, onlyTry: tryIndex, start });
    if (!edited || !isCurrent()) return;
    await graph!.call("resolve", [[...new Set(edited)]]).then(
      (members) => this.selection.change(members),
      (error: unknown) => this.complain(error),
    );
  }

  /** Takes back the latest move, the query that replaced an edit, or the removal of pins. */
  undo(): void {
    if (this.view === "explore" && this.selection.canUndo) this.selection.undo();
    else if (this.notice?.action?.isUndo) this.notice.action.run();
    else this.pins.restore();
  }

  complain(error: unknown): void {
    if (hasKind(error, "closed")) return;
    const recovery =
      hasKind(error, "crashed") && this.graph ? " It has been restarted, and your graph and pins are intact." : "";
    const retry = recovery ? { label: "Run again", run: () => void this.run() } : undefined;
    this.notice = { message: messageOf(error) + recovery, isError: true, action: retry };
    this.dispatchEvent(new CustomEvent("problem", { detail: error }));
    this.changed();
  }

  tell(message: string, action?: Notice["action"]): void {
    this.update({ notice: { message, isError: false, action } });
  }

  warn(warning: string): void {
    this.update({ warning });
  }

  update(
    change: Partial<Pick<Explorer, "warning" | "view" | "truth" | "term" | "notice" | "trials" | "source">>,
  ): void {
    Object.assign(this, change);
    this.changed();
  }

  close(): void {
    [this.opening, this.querying, this.batching, this.counting].forEach((latest) => latest.abort());
    this.figure.clear();
    this.selection.start();
    this.graph?.close();
    this.graph = this.source = this.result = undefined;
    this.changed();
  }

  /** Long work of many steps, with progress and a cancel button. Another batch, or another graph, ends it. */
  runBatch(label: string, work: (options: Required<CallOptions>) => Promise<void>): Promise<void> {
    return this.batching.run((signal) =>
      this.track("batch", label, this.batching, (onProgress) => work({ signal, onProgress })),
    );
  }

  /** Shows work as an activity that can be cancelled. */
  private async track(
    slot: "loading" | "running" | "batch",
    label: string,
    latest: Latest,
    work: (onProgress: (progress: Progress) => void) => Promise<void>,
  ): Promise<void> {
    const activity: Activity = (this[slot] = { label, cancel: () => latest.abort() });
    this.update({ notice: undefined });
    try {
      await work((progress) => {
        activity.progress = progress;
        this.changed();
      });
    } finally {
      if (this[slot] === activity) this[slot] = undefined;
      this.changed();
    }
  }

  countMotifs(): Promise<void> {
    const [graph, motif, counts] = [this.graph!, this.motifShown, this.motifCounts];
    return this.counting.run(async (signal) => {
      if (counts.has(motif)) return;
      counts.set(motif, await graph.call("countMotifs", [motif], { signal, background: true }));
      this.changed();
      if (this.selection.terms?.outsideKnown === false) await this.selection.rescore();
    });
  }

  /** The method and the motif carry over to a new graph. */
  async carriedWork(graph: RemoteGraph): Promise<Work> {
    const { method, motif, allowPieces, randomSeed } = this.ask;
    return freshWork({
      method,
      motif: (await graph.hasUseFor(motif)) ? motif : FIRST_ASK.motif,
      allowPieces,
      randomSeed,
    });
  }

  private adopt(source: Source, graph: RemoteGraph, { ask, view, truth, colourBy, layout, trials = [] }: Work): void {
    this.dispatchEvent(new Event("leave"));
    [this.querying, this.batching, this.counting].forEach((latest) => latest.abort());
    this.graph?.close();
    Object.assign(this, {
      source,
      graph,
      ask,
      view,
      truth,
      trials,
      result: undefined,
      isResuming: true,
      motifCounts: new Map(),
    });
    this.selection.start();
    this.figure.clear();
    this.figure.colourBy = colourBy;
    this.figure.savedPositions =
      layout &&
      new Map(layout.ids.map((id, index) => [id, [layout.positions[2 * index], layout.positions[2 * index + 1]]]));
    this.dispatchEvent(new Event("open"));
  }

  private run({
    tryIndex,
    onlyTry,
    start,
  }: { tryIndex?: number; onlyTry?: number; start?: number | "play" } = {}): Promise<void> {
    const { graph, ask } = this;
    if (!graph) return Promise.resolve();
    return this.querying.run(async (signal) => {
      const before = this.result;
      // The old animation is about to be replaced, and drawing it would delay the answer.
      this.player.pause();
      try {
        await this.track("running", "Clustering", this.querying, async (onProgress) => {
          if (ask.seeds.length === 0) await graph.call("motifDegree", [ask.motif, []], { signal });
          this.result =
            ask.seeds.length === 0 ? undefined : await this.find(graph, ask, onlyTry, { signal, onProgress });
        });
      } catch (error) {
        // A newer query has its own ask by now.
        if (this.ask === ask && !hasKind(error, "crashed"))
          this.ask = before?.ask ?? { ...FIRST_ASK, randomSeed: ask.randomSeed };
        if (!this.figure.content && !signal.aborted) void this.figure.showRun();
        throw error;
      }
      const { result } = this;
      if (result) {
        Object.assign(result, { tryIndex }, onlyTry !== undefined && before && { tries: before.tries, ms: before.ms });
        this.ask = result.ask;
      }
      if (result || before) this.selection.start(result?.members, result && termsOf(result.formula));
      else void this.selection.rescore();
      this.changed();
      this.dispatchEvent(new Event("answer"));
      await this.figure.showRun(start ?? (this.autoplay ? "play" : undefined));
      const isCheap =
        graph.summary.drawnWhole ||
        (graph.summary.edges <= COUNTED_UP_TO_EDGES && ["triangle", "edge"].includes(ask.motif));
      if (graph === this.graph && isCheap) void this.countMotifs();
    });
  }

  private async find(graph: RemoteGraph, ask: Ask, onlyTry: number | undefined, options: CallOptions): Promise<Result> {
    const recording = ++this.recordings;
    const { value, ms } = await graph.timed("cluster", [requestOf(ask), recording, onlyTry], options);
    options.signal!.throwIfAborted();
    return {
      ...value,
      ask: { ...ask, seeds: value.answer.seeds, randomSeed: value.answer.randomSeed },
      ms,
      recording,
    };
  }
}
