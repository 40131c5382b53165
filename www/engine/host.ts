// The worker's side: it holds a service for each graph, and runs their jobs in turns.
import type { Delivery, Message } from "./carrier";
import type { Failure } from "./error";
import { Layout, type LayoutRequest } from "./layout";
import { Scheduler } from "./scheduler";
import type { Bytes, ByteSource, Job, Progress, Reply, Service, Timed } from "./types";
import * as full from "./wasm/full";
import * as lean from "./wasm/lean";

/** Errors cross as values, since a thrown one would lose its kind. */
export type Outcome<T> = { result: T } | { error: Failure };

export interface HostPlatform {
  /** Lends the bytes to `read`, in a form that wasm can pull from. */
  withSource<T>(bytes: Bytes, read: (source: ByteSource) => T): T;
  report(call: number, progress: Progress): void;
}

const BINDINGS = { full, lean: lean as unknown as typeof full };

/** One build of the wasm. */
export type Variant = keyof typeof BINDINGS;

export function inMemory(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: (start, end) => bytes.subarray(start, end) };
}

interface Tenant {
  service: Service;
  /** Its jobs under way, by call. */
  calls: Map<number, Promise<unknown>>;
}

export class Host {
  private readonly tenants = new Map<number, Tenant>();
  private readonly memories: Partial<Record<Variant, WebAssembly.Memory>> = {};
  private readonly scheduler: Scheduler;

  constructor(private readonly platform: HostPlatform) {
    this.scheduler = new Scheduler(platform.report);
  }

  start(variant: Variant, module: WebAssembly.Module): Promise<Outcome<void>> {
    return this.guarded(() => {
      this.memories[variant] = BINDINGS[variant].initSync({ module }).memory;
    });
  }

  /** The bytes of wasm memory in use, which never shrinks. */
  memory(): Promise<Outcome<number>> {
    return this.guarded(() => Object.values(this.memories).reduce((sum, { buffer }) => sum + buffer.byteLength, 0));
  }

  /** Makes a service, which has no graph yet. */
  admit(id: number, variant: Variant): Promise<Outcome<void>> {
    return this.guarded(() => {
      this.tenants.set(id, { service: new BINDINGS[variant].Service(), calls: new Map() });
    });
  }

  /** The result is `undefined` if the call was cancelled. */
  send(call: number, id: number, message: Message, background: boolean): Promise<Outcome<Delivery | undefined>> {
    return this.guarded(async () => {
      // A file changes the graph, which the jobs under way have borrowed.
      const others = message.file && this.tenant(id).calls;
      while (others?.size) await Promise.allSettled(others.values());

      const { service, calls } = this.tenant(id);
      const output: Delivery["output"] = [];
      const started = this.startJob(call, service, message, output);
      const running = this.runJob(call, started.value, background);
      calls.set(call, running);
      const { value, ms } = await running.finally(() => calls.delete(call));
      return value && { value, ms: started.ms + ms, output };
    });
  }

  /** The result is `undefined` if the call was cancelled. */
  layout(call: number, request: LayoutRequest): Promise<Outcome<Float32Array | undefined>> {
    return this.guarded(async () => (await this.scheduler.run(call, new Layout(request), false)).value);
  }

  cancel(call: number): void {
    this.scheduler.cancel(call);
  }

  close(id: number): void {
    const tenant = this.tenants.get(id);
    this.tenants.delete(id);
    tenant?.calls.forEach((_, call) => this.cancel(call));
    tenant?.service.free();
  }

  private startJob(call: number, service: Service, { request, file }: Message, output: Delivery["output"]): Timed<Job> {
    const onProgress = (progress: Progress): void => this.platform.report(call, progress);
    const start = (source?: ByteSource): Job =>
      service.start(request, source, onProgress, (piece) => output.push(piece));
    const before = performance.now();
    const value = file ? this.platform.withSource(file, start) : start();
    return { value, ms: performance.now() - before };
  }

  private async runJob(call: number, job: Job, background: boolean): Promise<{ value?: Reply; ms: number }> {
    let trapped = false;
    try {
      return await this.scheduler.run(call, job, background);
    } catch (error) {
      trapped = error instanceof Error;
      throw error;
    } finally {
      // After a trap the job is still borrowed, and freeing it would hide the cause.
      if (!trapped) job.free();
    }
  }

  private tenant(id: number): Tenant {
    const tenant = this.tenants.get(id);
    if (!tenant) throw { kind: "closed", message: "The graph has been closed." };
    return tenant;
  }

  /** Rust throws plain objects. A real `Error` is a trap, after which this worker cannot be trusted. */
  private async guarded<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
    try {
      return { result: await work() };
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
