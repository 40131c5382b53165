// Workspaces kept in the browser. `work/ID` holds a header and a time, and `files/ID` the graph's files.
import { createStore, delMany, get, getMany, keys, set, setMany, type UseStore } from "idb-keyval";
import { isSameQuery, type Work } from "../state/model";
import { reading } from "./checks";
import { detached, noteCopy, readable } from "./copies";
import { forgetLastMoment, idsWithLastMoment, lastMomentOf } from "./last-moment";
import { lockedIds } from "./locks";
import type { Header } from "./stored-work";
import { assemble, checkHeader, filesOf, headerOf, type Workspace } from "./workspace";

/** Beyond this many, the oldest workspaces without pins, edits or trials are forgotten. */
const KEPT = 12;
const SUBJECT = "The work kept in this browser";

export interface Kept {
  id: string;
  savedAt: number;
  /** Missing if it is damaged, or from a newer version. Such work is never changed. */
  header?: Header;
}

/** The work that the browser has kept, for a page that keeps any. */
export interface Shelf {
  open(id: string): void;
  isOpenHere(id: string): boolean;
  /** Resolves once the open work is in the store as it stands. */
  saved(): Promise<unknown>;
}

let opened: UseStore | undefined;

function store(): UseStore {
  opened ??= createStore("motifscope", "workspaces");
  return opened;
}

async function keepWithFiles(id: string, record: unknown, blobs: Blob[]): Promise<void> {
  const put = (files: unknown[]): Promise<void> =>
    setMany(
      [
        [`work/${id}`, record],
        [`files/${id}`, files],
      ],
      store(),
    );
  try {
    await put(blobs);
  } catch (error) {
    if (error instanceof DOMException && ["QuotaExceededError", "SecurityError"].includes(error.name)) throw error;
    // Safari's private windows store bytes, but no Blobs.
    await put(await Promise.all(blobs.map((blob) => blob.arrayBuffer())));
  }
}

async function filesOfWork(id: string): Promise<unknown[]> {
  const files = (await get<unknown[]>(`files/${id}`, store())) ?? [];
  return files.map((file) => (file instanceof ArrayBuffer ? new Blob([file]) : file));
}

/** `savedAt` is when the work was as it is given. */
export async function keep(id: string, workspace: Workspace, withFiles: boolean, savedAt: number): Promise<void> {
  const record = { ...headerOf(workspace), savedAt };
  // The user may have removed the record of the work that is open.
  if (!withFiles && (await get(`work/${id}`, store())) !== undefined) {
    await set(`work/${id}`, record, store());
  } else {
    await keepWithFiles(id, record, await Promise.all(filesOf(await readable(workspace.source)).map(detached)));
    filesOf(workspace.source).forEach((blob, index) =>
      noteCopy(blob, async () => (await filesOfWork(id))[index] as Blob | undefined),
    );
  }
  forgetLastMoment(id, savedAt);
}

export async function recall(id: string): Promise<(Workspace & { editedNodes?: number[] }) | undefined> {
  const record = await get<{ savedAt?: number } | null>(`work/${id}`, store());
  if (record === undefined) return undefined;
  const files = await filesOfWork(id);
  const read = (header: unknown): Promise<Workspace> =>
    reading(SUBJECT, () => assemble(checkHeader(SUBJECT, header), files));
  const stored = await read(record);
  const last = lastMomentOf(id);
  if (!last || last.record.savedAt <= Number(record?.savedAt)) return stored;
  // It may name a second file that never reached the store.
  const latest = await read(last.record).catch(() => undefined);
  if (!latest) return stored;
  const layout = isSameQuery(latest.work.query, stored.work.query) ? stored.work.layout : undefined;
  return { ...latest, work: { ...latest.work, layout }, editedNodes: last.editedNodes };
}

/** Newest first. */
export async function allKept(): Promise<Kept[]> {
  const names = (await keys<string>(store())).filter((key) => String(key).startsWith("work/"));
  const records = await getMany<{ savedAt?: number } | null>(names, store());
  const kept = records.map(async (record, index) => ({
    id: names[index].slice("work/".length),
    savedAt: Number(record?.savedAt) || 0,
    header: await reading(SUBJECT, () => checkHeader(SUBJECT, record)).catch(() => undefined),
  }));
  return (await Promise.all(kept)).toSorted((a, b) => b.savedAt - a.savedAt);
}

export function forget(ids: string[]): Promise<void> {
  ids.forEach((id) => forgetLastMoment(id));
  return delMany(
    ids.flatMap((id) => [`work/${id}`, `files/${id}`]),
    store(),
  );
}

/** Whether the work holds something that a click would not give again. */
export function isPrecious({ pins, trials, edited, list, aside }: Header["work"] | Work): boolean {
  return pins.length > 0 || Boolean(trials?.length || edited || list || aside);
}

export async function forgetOld(): Promise<void> {
  const inUse = await lockedIds();
  const isSpare = ({ id, header }: Kept): boolean =>
    header !== undefined && !isPrecious(header.work) && !inUse.has(id) && !lastMomentOf(id)?.editedNodes;
  const kept = await allKept();
  const spare = kept.filter(isSpare).slice(KEPT);
  // Without a record, there is no graph to open it on.
  const orphans = idsWithLastMoment().filter((id) => !inUse.has(id) && kept.every((other) => other.id !== id));
  await forget([...spare.map(({ id }) => id), ...orphans]);
}
