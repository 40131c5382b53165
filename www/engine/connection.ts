// The main thread's side of one worker: calls with progress and cancellation, and what happens when it dies.
import { releaseProxy, wrap, type Endpoint, type Remote } from "comlink";
import { MotifscopeError } from "./error";
import type { Host, Outcome, Variant } from "./host";
import type { Bytes, CallOptions, Progress } from "./types";

export interface Thread {
  endpoint: Endpoint;
  terminate(): void;
  /** Under Node, only a busy worker keeps the process alive. */
  setBusy?(busy: boolean): void;
}

/** How a browser or Node runs the wasm off the main thread. */
export interface Workers {
  spawn(onDeath: (error: MotifscopeError) => void): Thread;
  compile(variant: Variant): Promise<WebAssembly.Module>;
  /** The same bytes, in a form that a worker can read. */
  sendable?(bytes: Bytes): Promise<Bytes>;
}

interface Pending {
  reject(error: unknown): void;
  onProgress?: (progress: Progress) => void;
}

export class Connection {
  /** Why the worker is gone, once it is. */
  death?: MotifscopeError;
  /** The graphs that use the worker. */
  readonly users = new Set<{ onCrash?(error: MotifscopeError): void }>();
  private readonly host: Remote<Host>;
  private readonly thread: Thread;
  private readonly pending = new Map<number, Pending>();
  private readonly started: Partial<Record<Variant, Promise<unknown>>> = {};
  private calls = 0;

  constructor(private readonly workers: Workers) {
    this.thread = workers.spawn((error) => this.end(error));
    this.host = wrap<Host>(this.thread.endpoint);
    this.thread.endpoint.addEventListener("message", (event) => {
      const { call, progress } = (event as MessageEvent<{ call?: number; progress: Progress }>).data;
      if (call !== undefined) this.pending.get(call)?.onProgress?.(progress);
    });
    this.thread.setBusy?.(false);
  }

  /** Resolves once the worker has this wasm. */
  ready(variant: Variant): Promise<unknown> {
    const start = async (): Promise<unknown> => {
      const module = await this.workers.compile(variant);
      return this.request((host) => host.start(variant, module));
    };
    this.started[variant] ??= start().catch((error: unknown) => {
      delete this.started[variant];
      throw error;
    });
    return this.started[variant];
  }

  request<T>(
    send: (host: Remote<Host>, call: number) => Promise<Outcome<T>>,
    { signal, onProgress }: CallOptions = {},
  ): Promise<T> {
    const call = ++this.calls;
    const abort = (): void => {
      this.pending.get(call)?.reject(signal?.reason);
      if (!this.death) void this.host.cancel(call);
    };
    return new Promise<T>((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.death) throw this.death;
      this.pending.set(call, { reject, onProgress });
      this.thread.setBusy?.(true);
      signal?.addEventListener("abort", abort);
      send(this.host, call).then((outcome) => {
        if ("result" in outcome) return resolve(outcome.result);
        const { kind, message, code } = outcome.error;
        const error = new MotifscopeError(kind, message, code);
        return error.kind === "crashed" ? this.end(error) : reject(error);
      }, reject);
    }).finally(() => {
      signal?.removeEventListener("abort", abort);
      this.pending.delete(call);
      this.thread.setBusy?.(this.pending.size > 0);
    });
  }

  async sendable(bytes: Bytes): Promise<Bytes> {
    return this.workers.sendable?.(bytes) ?? bytes;
  }

  closeGraph(id: number): void {
    if (!this.death) void this.host.close(id);
  }

  /** Stops the worker, which is the only way to give wasm memory back. */
  end(reason: MotifscopeError): void {
    if (this.death) return;
    this.death = reason;
    // Comlink would otherwise hold on to the worker, and through it to everything here.
    this.host[releaseProxy]();
    this.thread.terminate();
    this.pending.forEach((pending) => pending.reject(reason));
    this.users.forEach((user) => user.onCrash?.(reason));
  }
}
