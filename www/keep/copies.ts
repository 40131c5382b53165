// A file on disk can no longer be read once it has been changed or moved. The browser's store holds a copy.
import { MotifscopeError } from "../engine/error";
import type { Source, SourceFile } from "../state/model";

const copies = new WeakMap<Blob, () => Promise<Blob | undefined>>();

export function noteCopy(original: Blob, fetchCopy: () => Promise<Blob | undefined>): void {
  copies.set(original, fetchCopy);
}

async function readableFile<File extends SourceFile>(file: File): Promise<File> {
  const copy = await copies
    .get(file.blob)?.()
    .catch(() => undefined);
  if (copy?.size === file.blob.size) return { ...file, blob: copy };
  try {
    await file.blob.slice(0, 1).arrayBuffer();
    return file;
  } catch {
    throw new MotifscopeError(
      "bad-file",
      `${file.name} has been changed or moved since it was opened, and this browser holds no copy of it. Save the members, and open the file again.`,
    );
  }
}

/** The source as it was when it was opened. */
export async function readable(source: Source): Promise<Source> {
  return { ...(await readableFile(source)), extras: await Promise.all(source.extras.map(readableFile)) };
}
