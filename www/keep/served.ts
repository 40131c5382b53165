// Kept work holds its own copy of the graph. Where that came from this page's own server, the file may have moved on.
import { download } from "../engine/download";
import type { Explorer } from "../state/explorer";
import { carryOver } from "./rereading";

const COMPARED_AT_ONCE = 1 << 22;

async function areEqual(first: Blob, second: Blob): Promise<boolean> {
  if (first.size !== second.size) return false;
  for (let start = 0; start < first.size; start += COMPARED_AT_ONCE) {
    const bytesOf = async (blob: Blob): Promise<Uint8Array> =>
      new Uint8Array(await blob.slice(start, start + COMPARED_AT_ONCE).arrayBuffer());
    const [ours, theirs] = await Promise.all([bytesOf(first), bytesOf(second)]);
    for (let index = 0; index < ours.length; index++) if (ours[index] !== theirs[index]) return false;
  }
  return true;
}

/** Carries the work over to the server's file, if that differs. The work on the old one stays in the browser. */
export async function followServer(explorer: Explorer): Promise<void> {
  const { graph } = explorer.stores ?? {};
  if (graph?.source.origin.kind !== "url") return;
  const { source } = graph;
  const { origin } = graph.source;
  const url = new URL(origin.url, location.href);
  if (url.origin !== location.origin) return;
  // Without the server, the copy is the best there is.
  const blob = await download(url, { signal: graph.closed }).catch(() => undefined);
  if (!blob || (await areEqual(blob, source.blob)) || graph.closed.aborted) return;
  const changed = { ...source, origin: { ...origin }, blob, reading: { edition: source.reading?.edition } };
  await carryOver(explorer, changed, `${source.name} has changed, and was read again. Graphs has the earlier version.`);
}
