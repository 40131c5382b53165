// The engine's files, which lie beside this script. The standalone build has its own module in place of this one.
import { download } from "./download";
import { MotifscopeError } from "./error";
import type { Variant } from "./host";
import fullUrl from "./wasm/full_bg.wasm?url";
import leanUrl from "./wasm/lean_bg.wasm?url";
import workbookWorkerUrl from "./workbook-worker?worker&url";
import workerUrl from "./worker?worker&url";

export const SMALLEST_WASM: Variant = "lean";

export function workerAddress(name: "engine" | "workbook"): URL {
  return new URL(name === "engine" ? workerUrl : workbookWorkerUrl, location.href);
}

export async function wasmBytes(variant: Variant): Promise<Uint8Array<ArrayBuffer>> {
  const url = new URL(variant === "full" ? fullUrl : leanUrl, location.href);
  const missing = (cause: string): MotifscopeError =>
    new MotifscopeError("download", `The engine's wasm file is missing${cause}`);
  const file = await download(url).catch((error: MotifscopeError) => {
    throw error.kind === "download" ? missing(`. ${error.message}`) : error;
  });
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (new TextDecoder().decode(bytes.subarray(0, 4)) !== "\0asm") throw missing(`: ${url.href} is something else.`);
  return bytes;
}
