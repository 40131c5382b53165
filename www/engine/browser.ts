// Workers and wasm in a browser.
import type { Platform } from "./connection";
import { download } from "./download";
import { messageOf, MotifscopeError } from "./error";
import { blockedBy, policyError } from "./policy";
import type { Variant } from "./types";
import fullUrl from "./wasm/full_bg.wasm?url";
import leanUrl from "./wasm/lean_bg.wasm?url";
import workbookWorkerUrl from "./workbook-worker?worker&url";
import workerUrl from "./worker?worker&url";

const modules: Partial<Record<Variant, Promise<WebAssembly.Module>>> = {};

/** Compiled from bytes rather than streamed, so it does not matter what type the server gives the file. */
async function compile(variant: Variant): Promise<WebAssembly.Module> {
  const url = new URL(variant === "full" ? fullUrl : leanUrl, location.href);
  const file = await download(url).catch((error: MotifscopeError) => {
    throw error.kind === "download"
      ? new MotifscopeError("download", `The engine's wasm file is missing. ${error.message}`)
      : error;
  });
  const bytes = new Uint8Array(await file.arrayBuffer());
  try {
    return await WebAssembly.compile(bytes);
  } catch (error) {
    if (/Content.Security.Policy|CSP/i.test(messageOf(error))) throw blockedBy("script-src", "'wasm-unsafe-eval'");
    const isWasm = new TextDecoder().decode(bytes.subarray(0, 4)) === "\0asm";
    const cause = isWasm
      ? `cannot run in this browser (${messageOf(error)})`
      : `is missing: ${url.href} is something else`;
    throw new MotifscopeError("download", `The engine's wasm file ${cause}.`);
  }
}

function startWorker(address: string, onFailure: (error: MotifscopeError) => void): Worker {
  const script = new URL(address, location.href);
  // A worker's own address must be on the page's origin, but what it imports need not be.
  const shim = (): URL =>
    new URL(URL.createObjectURL(new Blob([`import ${JSON.stringify(script.href)};`], { type: "text/javascript" })));
  const url = script.origin === globalThis.origin ? script : shim();
  const worker = new Worker(url, { type: "module", name: "motifscope" });
  worker.addEventListener("message", () => URL.revokeObjectURL(url.href), { once: true });
  worker.addEventListener("error", async (event) => {
    event.preventDefault();
    if (event.message)
      return onFailure(new MotifscopeError("crashed", `The engine hit an internal error (${event.message}).`));
    const advice =
      url === script
        ? ""
        : ` If the page has a Content-Security-Policy, its worker-src directive needs blob: and ${script.origin}.`;
    const missing = new MotifscopeError(
      "download",
      `The engine's worker could not be loaded from ${script.href}.${advice}`,
    );
    return onFailure((await policyError(url)) ?? (await policyError(script)) ?? missing);
  });
  return worker;
}

export const browser: Platform = {
  compile(variant) {
    modules[variant] ??= compile(variant).catch((error: unknown) => {
      delete modules[variant];
      throw error;
    });
    return modules[variant];
  },

  spawn(onDeath) {
    const worker = startWorker(workerUrl, onDeath);
    worker.addEventListener("message", ({ data }: MessageEvent<{ lock?: string }>) => {
      const stopped = (): void =>
        onDeath(new MotifscopeError("crashed", "The browser stopped the engine, perhaps for lack of memory."));
      if (data.lock) void navigator.locks.request(data.lock, stopped);
    });
    return { endpoint: worker, terminate: () => worker.terminate() };
  },

  readWorkbook(bytes, sheet, signal) {
    let worker: Worker | undefined;
    return new Promise<{ csv: Blob; name: string; notes: string[] }>((resolve, reject) => {
      signal?.addEventListener("abort", () => reject(signal.reason));
      worker = startWorker(workbookWorkerUrl, reject);
      worker.addEventListener("message", ({ data }) =>
        data.error ? reject(new MotifscopeError(data.kind, data.error)) : resolve(data),
      );
      worker.postMessage({ bytes, sheet });
    }).finally(() => worker?.terminate());
  },
};
