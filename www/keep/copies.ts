// A file on disk can no longer be read once it has been changed or moved. The browser's store holds a copy.
import { MotifscopeError } from "../engine/error";
import type { Source, SourceFile } from "../state/model";

const LARGEST_DETACHED = 200e6;

const copies = new WeakMap<Blob, () => Promise<Blob | undefined>>();

export function noteCopy(original: Blob, fetchCopy: () => Promise<Blob | undefined>): void {
  copies.set(original, fetchCopy);
}

function canRead(blob: Blob): Promise<boolean> {
  // A file that has been moved may read as empty.
  return blob
    .slice(0, 1)
    .arrayBuffer()
    .then(
      ({ byteLength }) => byteLength > 0,
      () => false,
    );
}

/** The same bytes, without the tie to the disk. In a private window, Chromium would store no more than that tie. */
export async function detached(blob: Blob): Promise<Blob> {
  return blob instanceof File && blob.size <= LARGEST_DETACHED ? new Response(blob.stream()).blob() : blob;
}

async function readableFile<Named extends SourceFile>(file: Named): Promise<Named> {
  const copy = await copies
    .get(file.blob)?.()
    .catch(() => undefined);

  if (copy && (await canRead(copy))) return { ...file, blob: copy };
  if (await canRead(file.blob)) return file;
  throw new MotifscopeError(
    "bad-file",
    `${file.name} has been changed or moved since it was opened, and this browser holds no copy of it. Save the members, and open the file again.`,
  );
}

/** The source as it was when it was opened. */
export async function readable(source: Source): Promise<Source> {
  return { ...(await readableFile(source)), extras: await Promise.all(source.extras.map(readableFile)) };
}
