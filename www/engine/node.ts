// Workers and wasm under Node.
import { readFile } from "node:fs/promises";
import { Worker } from "node:worker_threads";
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";
import type { Workers } from "./connection";
import { MotifscopeError } from "./error";
import type { Platform } from "./remote-graph";
import { Residence } from "./residence";

/** The built package's `dist` folder. Every Node bundle lies one level below it. */
export const DIST = new URL(/* @vite-ignore */ "../", import.meta.url);

let module: Promise<WebAssembly.Module> | undefined;

const workers: Workers = {
  compile() {
    module ??= readFile(new URL("assets/full_bg.wasm", DIST)).then((bytes) => WebAssembly.compile(bytes));
    return module;
  },

  spawn(onDeath) {
    // The parent's flags may be ones that a worker refuses, such as --input-type.
    const worker = new Worker(new URL("node/worker.js", DIST), { execArgv: [] });
    worker.on("error", (error: Error) =>
      onDeath(new MotifscopeError("crashed", `The engine stopped (${error.message}).`)),
    );
    return {
      endpoint: nodeEndpoint(worker),
      terminate: () => void worker.terminate(),
      setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    };
  },
};

export const node: Platform = {
  connect: (bytes) => new Residence(workers, bytes),
  readWorkbook: async (bytes, sheet) => (await import("./workbook")).sheetAsCsv(bytes, sheet),
};
