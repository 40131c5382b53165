// A graph that lives in a worker. It keeps its file, so that it can open itself again after a crash.
import { Connection, type Platform } from "./connection";
import { hasKind, MotifscopeError } from "./error";
import type { LayoutRequest } from "./layout";
import type {
  ArgumentsOf,
  Bytes,
  CallOptions,
  Catalog,
  Operation,
  ReadOptions,
  ResultOf,
  Shape,
  Summary,
  Timed,
  Variant,
} from "./types";

/** Smaller files share one worker. A larger one gets its own, which can be stopped to cancel it or to free it. */
const SHARED_BELOW_BYTES = 300_000;

export interface GraphFile {
  bytes: Bytes;
  options: ReadOptions;
}

export interface OpenOptions extends CallOptions {
  /** Start with the small wasm, and fetch the full one only if the file or a call needs it. */
  lean?: boolean;
}

let shared: Connection | undefined;
let graphsOpened = 0;

function isSmall(bytes: Bytes): boolean {
  return !("path" in bytes) && (bytes instanceof Blob ? bytes.size : bytes.length) < SHARED_BELOW_BYTES;
}

export class RemoteGraph {
  summary!: Summary;
  catalog!: Catalog;
  /** Told when the worker dies, even while no call is under way. */
  onCrash?: (error: MotifscopeError) => void;
  private id = 0;
  private connection?: Connection;
  private reopening?: Promise<void>;
  private closed = false;
  private readonly extras: GraphFile[] = [];
  private readonly notes: { before: string[]; after: string[] } = { before: [], after: [] };
  private isWorkbook = false;

  private constructor(
    private readonly platform: Platform,
    private file: GraphFile,
    private variant: Variant,
  ) {}

  static async open(platform: Platform, file: GraphFile, options: OpenOptions = {}): Promise<RemoteGraph> {
    const graph = new RemoteGraph(platform, file, options.lean && isSmall(file.bytes) ? "lean" : "full");
    try {
      await graph.withReaders(file, options, async (readable, notes) => {
        [graph.file, graph.notes.before, graph.isWorkbook] = [readable, notes, readable !== file];
        await graph.connect(options);
      });
      graph.catalog = (await graph.connection!.request((host) => host.catalog(graph.variant))).value;
      await graph.summarise();
      options.signal?.throwIfAborted();
      return graph;
    } catch (error) {
      graph.close();
      throw error;
    }
  }

  async call<Name extends Operation>(
    operation: Name,
    args: ArgumentsOf<Name>,
    options: CallOptions & { background?: boolean } = {},
  ): Promise<ResultOf<Name>> {
    return (await this.timed(operation, args, options)).value;
  }

  async timed<Name extends Operation>(
    operation: Name,
    args: ArgumentsOf<Name>,
    options: CallOptions & { background?: boolean } = {},
  ): Promise<Timed<ResultOf<Name>>> {
    const connection = await this.live();
    try {
      const result = await connection.request(
        (host, call) => host.call(call, this.id, operation, args, options.background ?? false),
        options,
      );
      // The worker cancels a graph's jobs when the graph closes, or moves to the full wasm.
      if (result.value === undefined && operation !== "forget") return await this.timed(operation, args, options);
      return result as Timed<ResultOf<Name>>;
    } catch (error) {
      if (!hasKind(error, "unsupported") || this.variant === "full") throw error;
      await this.upgrade();
      return this.timed(operation, args, options);
    }
  }

  async idsOf(nodes: Uint32Array | number[]): Promise<string[]> {
    return (await this.call("names", [nodes])).map(({ id }) => id);
  }

  /** By id or label. */
  hasNode(name: string): Promise<boolean> {
    return this.call("resolve", [[name]]).then(Boolean, () => false);
  }

  /** Whether the graph has the directions or signs that the motif needs. */
  hasUseFor(motif: string): Promise<boolean> {
    return this.call("motifDegree", [motif, []]).then(
      () => true,
      () => false,
    );
  }

  async layout(request: LayoutRequest, options: CallOptions): Promise<Float32Array> {
    return (await (await this.live()).request((host, call) => host.layout(call, request), options)).value!;
  }

  async shape(motif: string): Promise<Shape> {
    return (await (await this.live()).request((host) => host.shape(this.variant, motif))).value;
  }

  async memory(): Promise<number> {
    return (await (await this.live()).request((host) => host.memory())).value;
  }

  /** Adds a second file's attributes or communities, and returns notes on how it was read. */
  async annotate(file: GraphFile, options: CallOptions = {}): Promise<string[]> {
    const notes = await this.withReaders(file, options, async (readable, before) => {
      const connection = await this.live();
      const read = await connection.request(
        (host, call) => host.annotate(call, this.id, readable.bytes, readable.options),
        options,
      );
      this.extras.push(readable);
      return [...before, ...read.value];
    });
    this.notes.after.push(...notes);
    await this.summarise();
    return notes;
  }

  close(): void {
    this.closed = true;
    this.release();
  }

  private async summarise(): Promise<void> {
    const summary = await this.call("summary", []);
    const notes = [...this.notes.before, ...summary.report.notes, ...this.notes.after];
    if (this.isWorkbook) {
      summary.report.format += " in an Excel workbook";
      summary.report.notes = notes.map((note) => note.replace("Columns are separated by commas; s", "S"));
    } else summary.report.notes = notes;
    this.summary = summary;
  }

  /** Tries `read`, and tries again with the full wasm and then the workbook reader if the file needs them. */
  private async withReaders<T>(
    file: GraphFile,
    options: CallOptions,
    read: (file: GraphFile, notes: string[]) => Promise<T>,
  ): Promise<T> {
    try {
      return await read(file, []);
    } catch (error) {
      if (!hasKind(error, "unsupported")) throw error;
      if (this.variant === "lean") {
        await (this.summary ? this.upgrade() : (this.variant = "full"));
        return this.withReaders(file, options, read);
      }
      const workbook = await this.connection!.request((host, call) => host.workbook(call, file.bytes), options);
      if (!workbook.value) throw error;
      const { csv, notes } = await this.platform.readWorkbook(workbook.value, file.options.entry, options.signal);
      return read({ bytes: csv, options: { ...file.options, delimiter: "comma", entry: undefined } }, notes);
    }
  }

  private async connect(options: CallOptions = {}): Promise<void> {
    if (isSmall(this.file.bytes) && (!shared || shared.death)) shared = new Connection(this.platform);
    const connection = isSmall(this.file.bytes) ? shared! : new Connection(this.platform);
    this.release(connection);
    connection.users.add(this);
    const id = (this.id = ++graphsOpened);
    this.connection = connection;
    await connection.ready(this.variant);
    const { bytes, options: readOptions } = this.file;
    await connection.request((host, call) => host.load(call, id, this.variant, bytes, readOptions), options);
    for (const extra of this.extras)
      await connection.request((host, call) => host.annotate(call, id, extra.bytes, extra.options));
  }

  private reopen(): Promise<void> {
    const failed = (error: unknown): never => {
      this.release();
      throw error;
    };
    return (this.reopening ??= this.connect()
      .catch(failed)
      .finally(() => (this.reopening = undefined)));
  }

  private upgrade(): Promise<void> {
    this.variant = "full";
    return this.reopen();
  }

  private async live(): Promise<Connection> {
    if (!this.closed && (this.reopening || !this.connection || this.connection.death)) await this.reopen();
    if (this.closed) {
      this.release();
      throw new MotifscopeError("closed", "The graph has been closed.");
    }
    return this.connection!;
  }

  /** The last graph to leave a worker ends it, unless it is about to come back. */
  private release(next?: Connection): void {
    const connection = this.connection;
    this.connection = undefined;
    if (!connection) return;
    connection.users.delete(this);
    if (connection.users.size > 0 || connection === next) return connection.closeGraph(this.id);
    // Its error's stack would keep whatever closed the graph from being collected.
    if (connection === shared) shared = undefined;
    connection.end(new MotifscopeError("closed", "The graph has been closed."));
  }
}
