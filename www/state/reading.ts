// Reads a source as it was read when its work was saved, whatever would be guessed today.
import { hasKind } from "../engine/error";
import { RemoteGraph, type Platform } from "../engine/remote-graph";
import type { CallOptions, ReadOptions } from "../engine/types";
import type { Source, SourceFile } from "./model";

export function optionsFor({ options, reading }: SourceFile): ReadOptions {
  return { edition: reading?.edition, ...options };
}

function agrees(found: ReadOptions, saved: ReadOptions): boolean {
  const textOf = (value: unknown): string | undefined => JSON.stringify(value);
  return Object.entries(saved).every(([name, value]) => textOf(found[name as keyof ReadOptions]) === textOf(value));
}

/**
 * Guessing comes first, since it brings the notes and the doubts. Only if that ends elsewhere do the saved choices
 * become the source's own options. The source is left with the reading that was made.
 */
export async function readSource(platform: Platform, source: Source, call: CallOptions): Promise<RemoteGraph> {
  const { name, blob, reading: saved = {} } = source;
  const open = (): Promise<RemoteGraph> =>
    RemoteGraph.open(platform, { bytes: blob, options: { name, ...optionsFor(source) } }, call);
  const hasChoices = Object.keys(saved).some((option) => option !== "edition");
  let remote = await open().catch((error: unknown) =>
    hasChoices && hasKind(error, "bad-file") ? undefined : Promise.reject(error),
  );
  if (!remote || (hasChoices && !agrees(remote.summary.report.reading, saved))) {
    remote?.close();
    source.options = { ...saved, ...source.options };
    remote = await open();
  }
  source.reading = remote.summary.report.reading;
  return remote;
}
