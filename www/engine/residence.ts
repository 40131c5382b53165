// The carrier to an engine in a worker. It keeps the messages that made the graph, so that it can send them again
// after a crash, or to move from the lean wasm to the full one.
import type { Carrier, Delivery, Message, SendOptions } from "./carrier";
import { Connection, type Workers } from "./connection";
import { hasKind, MotifscopeError } from "./error";
import type { Variant } from "./host";
import type { LayoutRequest } from "./layout";
import type { CallOptions, RequestName } from "./types";

/** Smaller graphs share one worker. A larger one gets its own, which can be stopped to cancel it or to free it. */
const SHARED_BELOW_BYTES = 300_000;

const MAKES_THE_GRAPH: RequestName[] = ["open", "build", "annotate"];

/** One loading of the graph. A call keeps to the copy that it began on, whatever other calls do meanwhile. */
interface Copy {
  readonly connection: Connection;
  readonly id: number;
  readonly variant: Variant;
}

let shared: Connection | undefined;
let copiesMade = 0;

function closedError(): MotifscopeError {
  return new MotifscopeError("closed", "The graph has been closed.");
}

export class Residence implements Carrier {
  onCrash?: (error: MotifscopeError) => void;
  private readonly making: Message[] = [];
  private readonly isSmall: boolean;
  private copy?: Copy;
  private reloading?: Promise<void>;
  private closed = false;
  /** The wasm that calls need. */
  private variant: Variant;

  /**
   * @param bytes About how large the graph's file is.
   * @param first The wasm that a small graph starts on.
   */
  constructor(
    private readonly workers: Workers,
    bytes: number,
    first: Variant = "full",
  ) {
    this.isSmall = bytes < SHARED_BELOW_BYTES;
    this.variant = this.isSmall ? first : "full";
  }

  send(message: Message, options: SendOptions = {}): Promise<Delivery> {
    return this.run(async (copy) => {
      const delivery = await this.deliver(copy, message, options);
      if (MAKES_THE_GRAPH.some((name) => name in message.request)) {
        this.throwIfReplaced(copy);
        this.making.push(message);
      }
      return delivery;
    });
  }

  layout(request: LayoutRequest, options: CallOptions): Promise<Float32Array> {
    return this.run(async ({ connection }) => {
      const points = await connection.request((host, call) => host.layout(call, request), options);
      // Only the signal cancels a layout.
      if (!points) throw options.signal?.reason;
      return points;
    });
  }

  memory(): Promise<number> {
    return this.run(({ connection }) => connection.request((host) => host.memory()));
  }

  close(): void {
    this.closed = true;
    this.release();
  }

  private async deliver({ connection, id }: Copy, message: Message, options: SendOptions = {}): Promise<Delivery> {
    const sent = message.file ? { ...message, file: await connection.sendable(message.file) } : message;
    const background = options.background ?? false;
    const delivery = await connection.request((host, call) => host.send(call, id, sent, background), options);
    // The worker cancels a copy's jobs when the copy is given up.
    if (!delivery) throw closedError();
    return delivery;
  }

  /** Does `work` on the loaded graph, and again if it needs the full wasm or lost its copy to a call that did. */
  private async run<T>(work: (copy: Copy) => Promise<T>): Promise<T> {
    const copy = await this.liveCopy();
    try {
      return await work(copy);
    } catch (error) {
      const needsFull = hasKind(error, "unsupported") && copy.variant !== "full";
      const wasOvertaken = hasKind(error, "closed") && copy !== this.copy;
      if (!needsFull && !wasOvertaken) throw error;
      if (needsFull) this.variant = "full";
      return this.run(work);
    }
  }

  /** Within `run`, starts the work again if its copy has been given up. */
  private throwIfReplaced(copy: Copy): void {
    if (copy !== this.copy) throw closedError();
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

  private async makeCopy(): Promise<void> {
    const { variant } = this;
    const connection = this.chooseWorker();
    const id = ++copiesMade;
    this.release(connection);
    connection.users.add(this);
    const copy = { connection, id, variant };
    this.copy = copy;
    await connection.ready(variant);
    // Closed meanwhile, a graph would stay in a shared worker for good.
    this.throwIfReplaced(copy);
    await connection.request((host) => host.admit(id, variant));
    for (const message of this.making) await this.deliver(copy, message);
  }

  private chooseWorker(): Connection {
    if (!this.isSmall) return new Connection(this.workers);
    if (!shared || shared.death) shared = new Connection(this.workers);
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
