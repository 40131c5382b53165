// The work's annotation file, and what the listed groups and the cluster on show are enriched for. A bare figure has
// none of this, so the store is made apart from the others, on first use.
import { USUAL_FDR } from "../api/sets";
import { messageOf } from "../engine/error";
import { ANNOTATIONS } from "../engine/opening";
import type { Enrichment as Test, GroupRow, IndexedSet, IndexedSets } from "../engine/types";
import { groupsOf, type Groups, type GroupsNeed } from "./groups";
import type { SourceFile } from "./model";
import type { OpenGraph } from "./open-graph";
import { Latest, Store } from "./store";
import type { Using } from "./stores";

export interface Annotated extends IndexedSets {
  file: SourceFile;
  fdr: number;
}

export interface Finding extends Test {
  annotation: IndexedSet;
}

const isAnnotations = ({ options }: SourceFile): boolean => options.format === ANNOTATIONS;

export class Enrichment extends Store<Enrichment> {
  readonly annotations?: Annotated;
  /** Why the work's file could not be read. */
  readonly problem?: string;
  /** The strongest first. There are none until they are known. */
  readonly ofCluster?: Finding[];
  readonly ofRows: ReadonlyMap<GroupRow, Finding[]> = new Map();
  private file?: SourceFile;
  private tested: { members?: Uint32Array; rows?: GroupRow[] } = {};
  private readonly groups: Groups;
  private readonly reading: Latest;
  private readonly testingCluster: Latest;
  private readonly testingRows: Latest;

  constructor(private readonly stores: Using<GroupsNeed>) {
    super();
    const { graph, selection } = stores;
    this.groups = groupsOf(stores);
    this.reading = new Latest((error) => this.set({ problem: messageOf(error) }), graph.closed);
    this.testingCluster = graph.latest();
    this.testingRows = graph.latest();
    for (const store of [graph, selection, this.groups]) store.onChange(() => this.follow());
    // A second file may give the nodes the labels that the annotations go by.
    graph.on("annotated", () => this.readKept());
    // Whoever makes this store may be in the middle of rendering.
    queueMicrotask(() => this.follow());
  }

  /** Takes the place of any earlier file. If it cannot be read, this rejects, and the earlier one stays. */
  async add(name: string, blob: Blob, target?: string): Promise<Annotated> {
    const file = { name, blob, options: { format: ANNOTATIONS, ...(target !== undefined && { target }) } };
    const annotations = await this.read(file);
    this.reading.abort();
    this.file = file;
    this.keep([file]);
    this.take(annotations);
    return annotations;
  }

  remove(): void {
    this.keep([]);
  }

  private keep(files: SourceFile[]): void {
    const { graph } = this.stores;
    graph.keepExtras([...graph.source.extras.filter((extra) => !isAnnotations(extra)), ...files]);
  }

  private async read(file: SourceFile): Promise<Annotated> {
    const options = { ...file.options, name: file.name, format: undefined };
    return {
      ...(await this.stores.graph.remote.read("readSets", { bytes: file.blob, options })),
      file,
      fdr: USUAL_FDR,
    };
  }

  private readKept(): void {
    const { file } = this;
    void this.reading.run(async (signal) => {
      const annotations = file && (await this.read(file));
      signal.throwIfAborted();
      this.take(annotations);
    });
  }

  private take(annotations: Annotated | undefined): void {
    this.tested = {};
    this.testingCluster.abort();
    this.testingRows.abort();
    this.set({ annotations, problem: undefined, ofCluster: undefined, ofRows: new Map() });
    this.follow();
  }

  private follow(): void {
    const { graph, selection } = this.stores;
    const file = graph.source.extras.findLast(isAnnotations);
    if (file !== this.file) {
      this.file = file;
      this.readKept();
    }
    const { annotations, tested } = this;
    if (!annotations || selection.isPreviewing) return;
    const { members } = selection;
    const { rows, shown } = this.groups;
    this.tested = { members, rows };
    if (members !== tested.members) {
      this.set({ ofCluster: undefined });
      void this.testingCluster.run(async (signal) => {
        if (members) this.set({ ofCluster: (await this.test([members], annotations, signal))[0] });
      });
    }
    if (rows === tested.rows) return;
    void this.testingRows.run(async (signal) => {
      if (!shown) return;
      const fields = { query: shown.query, groups: Uint32Array.from(rows, ({ group }) => group) };
      const found = await this.test(
        await graph.remote.call("membersOfGroups", fields, { signal }),
        annotations,
        signal,
      );
      this.set({ ofRows: new Map(rows.map((row, index) => [row, found[index]])) });
    });
  }

  private async test(sets: Uint32Array[], { sets: all, fdr }: Annotated, signal: AbortSignal): Promise<Finding[][]> {
    const fields = { sets, annotations: all.map(({ nodes }) => nodes), fdr };
    const found = await this.stores.graph.remote.call("enrich", fields, { signal });
    signal.throwIfAborted();
    return found.map((tests) => tests.map((test) => ({ ...test, annotation: all[test.index] })));
  }
}

const known = new WeakMap<OpenGraph, Enrichment>();

/** The same for all who ask, for as long as the graph is open. */
export function enrichmentOf(stores: Using<GroupsNeed>): Enrichment {
  const enrichment = known.get(stores.graph) ?? new Enrichment(stores);
  known.set(stores.graph, enrichment);
  return enrichment;
}

/** For a file that was dropped on the page. */
export async function addAnnotations(stores: Using<GroupsNeed>, file: File): Promise<void> {
  try {
    const { notes } = await enrichmentOf(stores).add(file.name, file);
    stores.notices.tell([`Groups are now tested against ${file.name}.`, ...notes].join(" "));
  } catch (error) {
    stores.notices.complain(error);
  }
}
