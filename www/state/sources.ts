// Where a graph comes from.
import { download, fileNameOf, parseUrl } from "../engine/download";
import type { ReadOptions } from "../engine/types";
import type { SourceLoader } from "./explorer";

export function fromBlob(name: string, blob: Blob, options: ReadOptions = {}): SourceLoader {
  return async () => ({ origin: { kind: "file" }, name, blob, options, extras: [] });
}

export function fromUrl(address: string, options: ReadOptions = {}): SourceLoader {
  return async (call) => {
    const url = parseUrl(address);
    return {
      origin: { kind: "url", url: url.href },
      name: fileNameOf(url),
      blob: await download(url, call),
      options,
      extras: [],
    };
  };
}

export function fromSample(name: string, mixing?: number, options: ReadOptions = {}): SourceLoader {
  return async () => ({ ...(await (await import("../samples/catalog")).sampleSource(name, mixing)), options });
}
