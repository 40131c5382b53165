// Workers and wasm in a browser.
import type { Workers } from "./connection";
import { messageOf, MotifscopeError } from "./error";
import { wasmBytes, workerAddress } from "./files";
import type { Variant } from "./host";
import { blockedBy, policyError } from "./policy";
import type { Platform } from "./remote-graph";
import { Residence } from "./residence";

const modules: Partial<Record<Variant, Promise<WebAssembly.Module>>> = {};

/** A sandboxed frame, and a page opened from disk, share their origin with nothing, not even their own workers. */
const hasWebOrigin = (): boolean => /^https?:/.test(globalThis.origin);

/** Compiled from bytes rather than streamed, so it does not matter what type the server gives the file. */
async function compile(variant: Variant): Promise<WebAssembly.Module> {
  const bytes = await wasmBytes(variant);
  try {
    return await WebAssembly.compile(bytes);
  } catch (error) {
    if (/Content.Security.Policy|CSP/i.test(messageOf(error))) throw blockedBy("script-src", "'wasm-unsafe-eval'");
    throw new MotifscopeError("download", `The engine's wasm file cannot run in this browser (${messageOf(error)}).`);
  }
}

/** A worker's own address must be on the page's origin, but what it loads need not be. */
function entryFor(script: URL): { url: URL; type: WorkerType } {
  if (script.protocol === "blob:") return { url: script, type: "classic" };
  if (hasWebOrigin() && script.origin === globalThis.origin) return { url: script, type: "module" };
  const address = JSON.stringify(script.href);
  // Chromium starts no module from a blob without a web origin.
  const shim = new Blob([hasWebOrigin() ? `import ${address};` : `importScripts(${address});`], {
    type: "text/javascript",
  });
  return { url: new URL(URL.createObjectURL(shim)), type: hasWebOrigin() ? "module" : "classic" };
}

function startWorker(script: URL, onFailure: (error: MotifscopeError) => void): Worker {
  const { url, type } = entryFor(script);
  const worker = new Worker(url, { type, name: "motifscope" });
  worker.addEventListener("message", () => URL.revokeObjectURL(url.href), { once: true });
  worker.addEventListener("error", async (event) => {
    event.preventDefault();
    if (event.message && !/importScripts|NetworkError/.test(event.message))
      return onFailure(new MotifscopeError("crashed", `The engine hit an internal error (${event.message}).`));
    // A policy that binds the worker itself is reported only there.
    const advice =
      url !== script && type === "module"
        ? ` If the page has a Content-Security-Policy, its worker-src directive needs blob: and ${script.origin}.`
        : "";
    const missing = new MotifscopeError(
      "download",
      `The engine's worker could not be loaded from ${script.href}.${advice}`,
    );
    return onFailure((await policyError(url)) ?? (await policyError(script)) ?? missing);
  });
  return worker;
}

export const browserWorkers: Workers = {
  compile(variant) {
    modules[variant] ??= compile(variant).catch((error: unknown) => {
      delete modules[variant];
      throw error;
    });
    return modules[variant];
  },

  spawn(onDeath) {
    const worker = startWorker(workerAddress("engine"), onDeath);
    worker.addEventListener("message", ({ data }: MessageEvent<{ lock?: string }>) => {
      const stopped = (): void =>
        onDeath(new MotifscopeError("crashed", "The browser stopped the engine, perhaps for lack of memory."));
      if (data.lock && hasWebOrigin()) void navigator.locks?.request(data.lock, stopped);
    });
    return { endpoint: worker, terminate: () => worker.terminate() };
  },

  // Without a web origin, WebKit lets no worker read a blob.
  async sendable(bytes) {
    return bytes instanceof Blob && !hasWebOrigin() ? new Uint8Array(await bytes.arrayBuffer()) : bytes;
  },
};

export const browser: Platform = {
  connect: (bytes) => new Residence(browserWorkers, bytes),

  readWorkbook(bytes, sheet, signal) {
    let worker: Worker | undefined;
    return new Promise<{ csv: Blob; name: string; notes: string[] }>((resolve, reject) => {
      signal?.addEventListener("abort", () => reject(signal.reason));
      worker = startWorker(workerAddress("workbook"), reject);
      worker.addEventListener("message", ({ data }) =>
        data.error ? reject(new MotifscopeError(data.kind, data.error)) : resolve(data),
      );
      worker.postMessage({ bytes, sheet });
    }).finally(() => worker?.terminate());
  },
};
