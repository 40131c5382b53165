// Fetches a file with progress, and names the cause when that fails.
import type { CallOptions } from "./types";
import { MotifscopeError } from "./error";
import { policyError } from "./policy";

const STALLED_AFTER_MS = 30_000;

export function fileNameOf(url: URL): string {
  const hasPath = url.protocol !== "data:" && url.protocol !== "blob:";
  const name = hasPath ? url.pathname.slice(url.pathname.lastIndexOf("/") + 1) : "";
  try {
    return decodeURIComponent(name) || url.host || "graph";
  } catch {
    return name;
  }
}

export function parseUrl(address: string | URL): URL {
  let url: URL | undefined;
  try {
    url = new URL(address, globalThis.document?.baseURI ?? globalThis.location?.href);
    if (["http:", "https:", "blob:", "data:"].includes(url.protocol)) return url;
  } catch {
    // Reported below, like an address of the wrong kind.
  }
  const isBeside = url?.protocol === "file:" && globalThis.location?.protocol === "file:";
  const advice = isBeside
    ? " A page opened from disk cannot read other files: serve it, or put the graph inside it."
    : "";
  throw new MotifscopeError("download", `"${address}" is not a web address.${advice}`);
}

export async function download(url: URL, { signal, onProgress }: CallOptions = {}): Promise<Blob> {
  const place = url.host ? `${url.origin}${url.pathname}` : "the address";
  const stalled = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const heard = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => stalled.abort(), STALLED_AFTER_MS);
  };
  let answered = false;
  try {
    heard();
    const response = await fetch(url, { signal: signal ? AbortSignal.any([signal, stalled.signal]) : stalled.signal });
    answered = true;
    if (!response.ok)
      throw new MotifscopeError(
        "download",
        `Could not download ${place}: the server answered ${response.status} ${response.statusText}`.trim() + ".",
      );
    const size = Number(response.headers.get("content-length"));
    // Pieces become blobs as they come, so the browser can keep them on disk.
    const pieces: Blob[] = [];
    let received = 0;
    const reader = response.body?.getReader();
    if (!reader) return new Blob();
    for (;;) {
      const { value } = await reader.read();
      if (!value) break;
      heard();
      pieces.push(new Blob([value]));
      received += value.length;
      onProgress?.({ stage: "Downloading", fraction: size ? Math.min(received / size, 1) : 0 });
    }
    return new Blob(pieces);
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof MotifscopeError) throw error;
    const fail = (cause: string): MotifscopeError =>
      new MotifscopeError("download", `Could not download ${place}: ${cause}.`);
    if (stalled.signal.aborted) throw fail(`the server sent nothing for ${STALLED_AFTER_MS / 1000} seconds`);
    if (answered) throw fail("the connection broke off before the end");
    const refused = "its server does not let other sites read it (CORS). Save the file and open it from your computer";
    throw (await policyError(url)) ?? fail((await answersOpaquely(url)) ? refused : "the server could not be reached");
  } finally {
    clearTimeout(timer);
  }
}

/** Browsers hide why a request failed. If one that may not be read succeeds, the cause was CORS. */
async function answersOpaquely(url: URL): Promise<boolean> {
  if (!globalThis.location || url.origin === location.origin) return false;
  const probe = fetch(url, { method: "HEAD", mode: "no-cors", credentials: "omit", signal: AbortSignal.timeout(5000) });
  return probe.then(
    () => true,
    () => false,
  );
}
