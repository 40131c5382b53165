// A workspace: one line of JSON, then the bytes of the graph's files end to end. The browser's store holds the
// same JSON and the same files.

import type { Source, Work } from "../state/model";
import * as check from "./checks";
import * as shape from "./shapes";
import { fromStored, toStored, toStoredFile, withDefaultsOf, withReadingOf, type Header } from "./stored-work";
import { OPENING } from "./workspace-mark";

const WORKSPACE_VERSION = 3;

const LONGEST_HEADER = 200e6;

export interface Workspace {
  source: Source;
  work: Work;
}

export function filesOf(source: Source): Blob[] {
  return [source, ...source.extras].map(({ blob }) => blob);
}

export function headerOf({ source, work }: Workspace): Header {
  const files = [source, ...source.extras].map((file) => ({ ...toStoredFile(file), size: file.blob.size }));
  return { motifscope: WORKSPACE_VERSION, origin: source.origin, files, work: toStored(work) };
}

export function workspaceFile(workspace: Workspace): Blob {
  return new Blob([JSON.stringify(headerOf(workspace)), "\n", ...filesOf(workspace.source)], {
    type: "application/octet-stream",
  });
}

export function checkHeader(subject: string, value: unknown): Header {
  check.requireVersion(subject, (value as Partial<Header> | null)?.motifscope, WORKSPACE_VERSION);
  return check.against(shape.header, value, "its content");
}

export function assemble({ motifscope, origin, files, work }: Header, blobs: unknown[]): Workspace {
  if (
    files.length === 0 ||
    files.some(({ size }, index) => !(blobs[index] instanceof Blob) || blobs[index].size !== size)
  )
    throw check.damaged("its graph is missing or cut short");
  const [graph, ...extras] = files.map(({ size: _, ...file }, index) =>
    withReadingOf(motifscope, index === 0 ? origin : undefined, { ...file, blob: blobs[index] as Blob }),
  );
  return { source: { ...graph, origin, extras }, work: withDefaultsOf(motifscope, fromStored(work)) };
}

export function readWorkspace(file: Blob): Promise<Workspace> {
  return check.reading("The workspace", async () => {
    // A newer version may lay the rest out differently.
    check.requireVersion(
      "The workspace",
      parseInt(await file.slice(OPENING.length, OPENING.length + 12).text()),
      WORKSPACE_VERSION,
    );
    let length = -1;
    for (let start = 0; length < 0 && start < Math.min(file.size, LONGEST_HEADER); start += 1 << 20) {
      const found = new Uint8Array(await file.slice(start, start + (1 << 20)).arrayBuffer()).indexOf(10);
      if (found >= 0) length = start + found;
    }
    const header = checkHeader("The workspace", JSON.parse(await file.slice(0, Math.max(0, length)).text()));
    const blobs: Blob[] = [];
    let start = length + 1;
    for (const { size } of header.files) {
      blobs.push(file.slice(start, start + size));
      start += size;
    }
    return assemble(header, blobs);
  });
}
