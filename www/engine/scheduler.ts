// Runs work in slices, so that the worker hears of new requests and cancellations in between.
import type { Progress } from "./types";

const SLICE_MS = 12;
const PROGRESS_EVERY_MS = 80;

export interface Paced<T> {
  /** A little work. Returns `undefined` until the result is ready. */
  advance(): T | undefined;
  progress(): Progress;
}

function nextTask(): Promise<void> {
  if (typeof setImmediate === "function") return new Promise((resolve) => setImmediate(resolve));
  // Timers are clamped to 4 ms, and throttled in a hidden tab.
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener("message", () => resolve(port1.close()));
    port1.start();
    port2.postMessage(null);
  });
}

export class Scheduler {
  private readonly cancelled = new Map<number, boolean>();
  private readonly urgent = new Set<Promise<unknown>>();

  constructor(private readonly report: (call: number, progress: Progress) => void) {}

  cancel(call: number): void {
    if (this.cancelled.has(call)) this.cancelled.set(call, true);
  }

  /** Background work waits for all other work. The value is `undefined` if the call was cancelled. */
  async run<T>(call: number, work: Paced<T>, background: boolean): Promise<{ value?: T; ms: number }> {
    this.cancelled.set(call, false);
    const running = this.slices(call, work, background);
    if (!background) this.urgent.add(running);
    try {
      return await running;
    } finally {
      this.urgent.delete(running);
      this.cancelled.delete(call);
    }
  }

  private async slices<T>(call: number, work: Paced<T>, background: boolean): Promise<{ value?: T; ms: number }> {
    let ms = 0;
    let reportedAt = performance.now();
    while (!this.cancelled.get(call)) {
      if (background && this.urgent.size > 0) {
        await Promise.race(this.urgent).catch(() => {});
      } else {
        const start = performance.now();
        let value: T | undefined;
        do value = work.advance();
        while (value === undefined && performance.now() - start < SLICE_MS);
        ms += performance.now() - start;
        if (value !== undefined) return { value, ms };
        if (performance.now() - reportedAt > PROGRESS_EVERY_MS) {
          reportedAt = performance.now();
          this.report(call, work.progress());
        }
      }
      await nextTask();
    }
    return { ms };
  }
}
