// In place of `engine/files.ts`: the engine's files from within the script itself.
import packedWasm from "standalone:wasm";
import workbookWorker from "standalone:workbook-worker";
import engineWorker from "standalone:worker";

export const SMALLEST_WASM = "full";

export function workerAddress(name: "engine" | "workbook"): URL {
  const script = new Blob([name === "engine" ? engineWorker : workbookWorker], { type: "text/javascript" });
  return new URL(URL.createObjectURL(script));
}

export async function wasmBytes(): Promise<Uint8Array<ArrayBuffer>> {
  const text = atob(packedWasm);
  const packed = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) packed[at] = text.charCodeAt(at);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(unpacked).arrayBuffer());
}
