// The worker's side: it holds the graphs and runs calls on them.
import type { Failure } from "./error";
import { Layout, type LayoutRequest } from "./layout";
import { Scheduler } from "./scheduler";
import type {
  Bytes,
  ByteSource,
  Catalog,
  Core,
  Job,
  Note,
  Operation,
  Progress,
  ReadOptions,
  Shape,
  Timed,
  Variant,
} from "./types";
import * as full from "./wasm/full";
import * as lean from "./wasm/lean";

/** Errors cross as values, since a thrown one would lose its kind. */
export type Reply<T> = Timed<T> | { error: Failure };

export interface HostPlatform {
  /** Lends the bytes to `read`, in a form that wasm can pull from. */
  withSource<T>(bytes: Bytes, read: (source: ByteSource) => T): T;
  report(call: number, progress: Progress): void;
}

const BINDINGS = { full, lean: lean as unknown as typeof full };

export function inMemory(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: (start, end) => bytes.subarray(start, end) };
}

interface OpenGraph {
  core: Core;
  /** Its jobs under way, by call. */
  calls: Map<number, Promise<unknown>>;
}

export class Host {
  private readonly graphs = new Map<number, OpenGraph>();
  private readonly memories: Partial<Record<Variant, WebAssembly.Memory>> = {};
  private readonly scheduler: Scheduler;

  constructor(private readonly platform: HostPlatform) {
    this.scheduler = new Scheduler(platform.report);
  }

  start(variant: Variant, module: WebAssembly.Module): Promise<Reply<void>> {
    return this.reply(() => {
      this.memories[variant] = BINDINGS[variant].initSync({ module }).memory;
    });
  }

  catalog(variant: Variant): Promise<Reply<Catalog>> {
    return this.reply(() => BINDINGS[variant].catalog());
  }

  shape(variant: Variant, motif: string): Promise<Reply<Shape>> {
    return this.reply(() => BINDINGS[variant].shape(motif));
  }

  /** The bytes of wasm memory in use, which never shrinks. */
  memory(): Promise<Reply<number>> {
    return this.reply(() => Object.values(this.memories).reduce((sum, { buffer }) => sum + buffer.byteLength, 0));
  }

  load(call: number, graph: number, variant: Variant, bytes: Bytes, options: ReadOptions): Promise<Reply<void>> {
    return this.reading(call, bytes, (source, onProgress) => {
      this.graphs.set(graph, { core: new BINDINGS[variant].Core(source, options, onProgress), calls: new Map() });
    });
  }

  workbook(call: number, bytes: Bytes): Promise<Reply<Uint8Array | undefined>> {
    return this.reading(call, bytes, full.workbook);
  }

  /** Waits for the graph's jobs, which borrow it. */
  async annotate(call: number, graph: number, bytes: Bytes, options: ReadOptions): Promise<Reply<Note[]>> {
    const calls = this.graphs.get(graph)?.calls;
    while (calls?.size) await Promise.allSettled(calls.values());
    return this.reading(call, bytes, (source, onProgress) =>
      this.open(graph).core.annotate(source, options, onProgress),
    );
  }

  call(
    call: number,
    graph: number,
    operation: Operation,
    args: unknown[],
    background: boolean,
  ): Promise<Reply<unknown>> {
    return this.guarded(async () => {
      const { core, calls } = this.open(graph);
      if (!(operation in core)) throw { kind: "unsupported", message: "This needs the full wasm." };
      const start = performance.now();
      const value: unknown = Reflect.apply(core[operation], core, args);
      const ms = performance.now() - start;
      if (!(value instanceof full.Job || value instanceof lean.Job)) return { value, ms };
      const running = this.runJob(call, value, background);
      calls.set(call, running);
      const result = await running.finally(() => calls.delete(call));
      return { value: result.value, ms: ms + result.ms };
    });
  }

  layout(call: number, request: LayoutRequest): Promise<Reply<Float32Array | undefined>> {
    return this.guarded(async () => ({
      value: undefined,
      ...(await this.scheduler.run(call, new Layout(request), false)),
    }));
  }

  cancel(call: number): void {
    this.scheduler.cancel(call);
  }

  close(graph: number): void {
    const open = this.graphs.get(graph);
    this.graphs.delete(graph);
    open?.calls.forEach((_, call) => this.cancel(call));
    open?.core.free();
  }

  private async runJob(call: number, job: Job, background: boolean): Promise<{ value?: unknown; ms: number }> {
    let trapped = false;
    try {
      return await this.scheduler.run<unknown>(call, job, background);
    } catch (error) {
      trapped = error instanceof Error;
      throw error;
    } finally {
      // After a trap the job is still borrowed, and freeing it would hide the cause.
      if (!trapped) job.free();
    }
  }

  private open(graph: number): OpenGraph {
    const open = this.graphs.get(graph);
    if (!open) throw { kind: "closed", message: "The graph has been closed." };
    return open;
  }

  private reading<T>(
    call: number,
    bytes: Bytes,
    read: (source: ByteSource, onProgress: (fraction: number) => void) => T,
  ): Promise<Reply<T>> {
    const onProgress = (fraction: number): void =>
      this.platform.report(call, { stage: fraction < 1 ? "Reading" : "Indexing", fraction });
    return this.reply(() => this.platform.withSource(bytes, (source) => read(source, onProgress)));
  }

  private reply<T>(work: () => T): Promise<Reply<T>> {
    return this.guarded(async () => {
      const start = performance.now();
      return { value: work(), ms: performance.now() - start };
    });
  }

  /** Rust throws plain objects. A real `Error` is a trap, after which this worker cannot be trusted. */
  private async guarded<T>(work: () => Promise<Timed<T>>): Promise<Reply<T>> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Error)) return { error: error as Failure };
      const panic = (Object.keys(this.memories) as Variant[])
        .map((variant) => BINDINGS[variant].lastPanic())
        .find(Boolean);
      const isOutOfMemory = panic
        ? /memory allocation|capacity overflow/.test(panic)
        : /unreachable|out of memory|allocation failed/i.test(error.message);
      const cause = isOutOfMemory
        ? "ran out of memory"
        : `hit an internal error (${(panic ?? error.message).replace("\n", " ")})`;
      return { error: { kind: "crashed", message: `The engine ${cause}.` } };
    }
  }
}
