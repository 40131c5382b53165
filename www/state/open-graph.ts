// The open graph: its files, its handle in the worker, and what is known of it as a whole.
import type { RemoteGraph } from "../engine/remote-graph";
import type { CallOptions, Catalog, Measure, Note, Summary } from "../engine/types";
import type { Aside, Source, SourceFile } from "./model";
import type { Notices } from "./notices";
import { Latest, Store } from "./store";

const keyOf = ({ motif, weights }: Measure): string => `${weights} ${motif}`;

export class OpenGraph extends Store<OpenGraph, { annotating: void; annotated: void }> {
  /** The whole graph's instances, by motif, once counted. */
  readonly motifCounts: ReadonlyMap<string, number> = new Map();
  /** The measures whose whole volume the core knows. */
  private readonly totalled = new Set<string>();
  private readonly lifetime = new AbortController();
  private readonly counting = new Latest(() => {}, this.lifetime.signal);
  private readonly batching = this.latest();
  private batch?: { label: string; signal: AbortSignal };

  constructor(
    private readonly notices: Notices,
    readonly remote: RemoteGraph,
    readonly source: Source,
    /** The attribute that the user chose as holding the known communities. */
    readonly truth?: string,
    readonly aside?: Aside,
  ) {
    super();
  }

  get summary(): Summary {
    return this.remote.summary;
  }

  get catalog(): Catalog {
    return this.remote.catalog;
  }

  /** The notes that mean that this may not be the graph that the file means. Samples are known to be right. */
  get doubts(): Note[] {
    return this.source.origin.kind === "sample" ? [] : this.summary.report.codedNotes.filter(({ doubt }) => doubt);
  }

  /** Aborts when the graph is closed. */
  get closed(): AbortSignal {
    return this.lifetime.signal;
  }

  /** For work that ends with the graph, and whose failure the user is told of. */
  latest(): Latest {
    return new Latest((error) => this.notices.complain(error), this.closed);
  }

  /** Long work of many steps, with progress and a cancel button. Only the user's word lets it end another. */
  async runBatch(label: string, work: (options: Required<CallOptions>) => Promise<void>): Promise<void> {
    const start = (): Promise<void> =>
      this.batching.run(async (signal) => {
        const batch = { label, signal };
        this.batch = batch;
        await this.notices
          .track("batch", label, this.batching, (onProgress) => work({ signal, onProgress }))
          .finally(() => {
            if (this.batch === batch) this.batch = undefined;
          });
      });
    if (!this.batch || this.batch.signal.aborted) return start();
    this.notices.tell(`The page is still ${this.batch.label.toLowerCase()}, and does one such thing at a time.`, {
      label: "Stop that and go on",
      run: () => void start(),
    });
  }

  knowsTotal(measure: Measure): boolean {
    return this.totalled.has(keyOf(measure));
  }

  /** Counts the whole graph's instances, and weighs them if the measure does. Later scores have their exact outside. */
  findTotal(measure: Measure): Promise<void> {
    const { motif, weights } = measure;
    return this.counting.run(async (signal) => {
      const options = { signal, background: true };
      if (!this.motifCounts.has(motif)) {
        const count = await this.remote.call("countMotifs", { motif }, options);
        this.set({ motifCounts: new Map(this.motifCounts).set(motif, count) });
      }
      if (weights !== "none") await this.remote.call("weighAll", { measure }, options);
      this.totalled.add(keyOf(measure));
    });
  }

  /** Adds a second file's attributes or communities. Resolves to notes on how it was read. */
  async annotate(file: SourceFile): Promise<Note[]> {
    this.emit("annotating");
    const adding = this.remote.annotate({ bytes: file.blob, options: file.options });
    const notes = await adding.finally(() => this.emit("annotated"));
    this.keepExtras([...this.source.extras, file]);
    return notes;
  }

  /** The second files that are saved with the work. */
  keepExtras(extras: SourceFile[]): void {
    this.set({ source: { ...this.source, extras } });
  }

  chooseTruth(truth: string | undefined): void {
    this.set({ truth });
  }

  close(): void {
    this.lifetime.abort();
    this.remote.close();
  }
}
