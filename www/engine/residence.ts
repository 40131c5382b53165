// Keeps a graph loaded in a worker. It holds the graph's files, so that it can load them again after a crash, or to
// move from the lean wasm to the full one.
import { Connection, type Platform } from "./connection";
import { hasKind, MotifscopeError } from "./error";
import type { Bytes, CallOptions, ReadOptions, Variant } from "./types";

/** Smaller files share one worker. A larger one gets its own, which can be stopped to cancel it or to free it. */
const SHARED_BELOW_BYTES = 300_000;

export interface GraphFile {
  bytes: Bytes;
  options: ReadOptions;
}

/** One loading of the graph. A call keeps to the copy that it began on, whatever other calls do meanwhile. */
export interface Copy {
  readonly connection: Connection;
  readonly id: number;
  readonly variant: Variant;
}

let shared: Connection | undefined;
let copiesMade = 0;

function isSmall(bytes: Bytes): boolean {
  return !("path" in bytes) && (bytes instanceof Blob ? bytes.size : bytes.length) < SHARED_BELOW_BYTES;
}

function closedError(): MotifscopeError {
  return new MotifscopeError("closed", "The graph has been closed.");
}

export class Residence {
  /** Told when the worker dies, even while no call is under way. */
  onCrash?: (error: MotifscopeError) => void;
  /** Second files, which every later copy reads too. */
  readonly extras: GraphFile[] = [];
  private copy?: Copy;
  private reloading?: Promise<void>;
  private closed = false;
  /** The wasm that calls need. */
  private variant: Variant;

  constructor(
    private readonly platform: Platform,
    private file: GraphFile,
    lean: boolean,
  ) {
    this.variant = lean && platform.hasLeanWasm && isSmall(file.bytes) ? "lean" : "full";
  }

  /** The first loading. After it fails for want of a reader, `run` can still use the worker, to convert the file. */
  async load(file: GraphFile, options: CallOptions): Promise<void> {
    this.file = file;
    try {
      await this.makeCopy(options);
    } catch (error) {
      if (!hasKind(error, "unsupported") || this.variant === "full") throw error;
      this.variant = "full";
      await this.makeCopy(options);
    }
  }

  /** Does `work` on the loaded graph, and again if it needs the full wasm or lost its copy to a call that did. */
  async run<T>(work: (copy: Copy) => Promise<T>): Promise<T> {
    const copy = await this.liveCopy();
    try {
      return await work(copy);
    } catch (error) {
      const needsFull = hasKind(error, "unsupported") && copy.variant === "lean";
      const wasOvertaken = hasKind(error, "closed") && copy !== this.copy;
      if (!needsFull && !wasOvertaken) throw error;
      if (needsFull) this.variant = "full";
      return this.run(work);
    }
  }

  /** Within `run`, starts the work again if its copy has been given up. */
  throwIfReplaced(copy: Copy): void {
    if (copy !== this.copy) throw closedError();
  }

  close(): void {
    this.closed = true;
    this.release();
  }

  private async liveCopy(): Promise<Copy> {
    while (!this.closed) {
      const { copy, reloading } = this;
      if (copy && !reloading && !copy.connection.death && copy.variant === this.variant) return copy;
      this.reloading ??= this.reload();
      await this.reloading;
    }
    throw closedError();
  }

  private async reload(): Promise<void> {
    try {
      await this.makeCopy();
    } catch (error) {
      this.release();
      throw error;
    } finally {
      this.reloading = undefined;
    }
  }

  private async makeCopy(options: CallOptions = {}): Promise<void> {
    const { variant, file } = this;
    const connection = this.chooseWorker();
    const id = ++copiesMade;
    this.release(connection);
    connection.users.add(this);
    const copy = { connection, id, variant };
    this.copy = copy;
    const [bytes] = await Promise.all([connection.sendable(file.bytes), connection.ready(variant)]);
    // Closed meanwhile, a graph would stay in a shared worker for good.
    this.throwIfReplaced(copy);
    await connection.request((host, call) => host.load(call, id, variant, bytes, file.options), options);
    for (const extra of this.extras) {
      const extraBytes = await connection.sendable(extra.bytes);
      await connection.request((host, call) => host.annotate(call, id, extraBytes, extra.options));
    }
  }

  private chooseWorker(): Connection {
    if (!isSmall(this.file.bytes)) return new Connection(this.platform);
    if (!shared || shared.death) shared = new Connection(this.platform);
    return shared;
  }

  /** The last graph to leave a worker ends it, unless it is about to come back. */
  private release(next?: Connection): void {
    if (!this.copy) return;
    const { connection, id } = this.copy;
    this.copy = undefined;
    connection.users.delete(this);
    if (connection.users.size > 0 || connection === next) return connection.closeGraph(id);
    // Its error's stack would keep whatever closed the graph from being collected.
    if (connection === shared) shared = undefined;
    connection.end(closedError());
  }
}
