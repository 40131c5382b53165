// What `loadGraph` accepts, as a file for the worker.
import type { CallOptions } from "../engine/types";
import { download, fileNameOf, parseUrl } from "../engine/download";
import { MotifscopeError } from "../engine/error";

/** A file or other blob, an address (under Node also a path), or bytes. */
export type GraphInput = Blob | URL | string | ArrayBuffer | ArrayBufferView;

export async function fetchInput(
  input: GraphInput,
  options: CallOptions,
): Promise<{ bytes: Blob | Uint8Array; name?: string }> {
  if (input instanceof Blob) return { bytes: input, name: (input as File).name };
  if (ArrayBuffer.isView(input))
    return { bytes: new Uint8Array(input.buffer, input.byteOffset, input.byteLength).slice() };
  if (input instanceof ArrayBuffer) return { bytes: new Uint8Array(input.slice(0)) };
  if (typeof input !== "string" && !(input instanceof URL))
    throw new MotifscopeError("bad-option", "loadGraph needs a file, an address or bytes.");
  const url = parseUrl(input);
  return { bytes: await download(url, options), name: fileNameOf(url) };
}
