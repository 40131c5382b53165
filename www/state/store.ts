import { isAbort } from "../engine/error";

export class Store extends EventTarget {
  changed(): void {
    this.dispatchEvent(new Event("change"));
  }
}

/** Work of which only the latest matters: starting it again aborts the one before. */
export class Latest {
  private controller?: AbortController;

  constructor(private readonly onError: (error: unknown) => void) {}

  async run(work: (signal: AbortSignal) => Promise<unknown>): Promise<void> {
    this.abort();
    const { signal } = (this.controller = new AbortController());
    try {
      await work(signal);
    } catch (error) {
      if (!signal.aborted && !isAbort(error)) this.onError(error);
    }
  }

  abort(): void {
    this.controller?.abort();
  }
}
