// Which tab has which stored work open. Web Locks need https or localhost; elsewhere a mark in localStorage stands in.
const PREFIX = "motifscope-workspace-";
/** On a reload, the page before may hold the lock a moment longer. */
const WAIT_MS = 400;

export type Release = () => void;

function webLock(name: string): Promise<Release | undefined> {
  return new Promise((resolve) => {
    const hold = (): Promise<void> => new Promise((release) => resolve(release));
    navigator.locks.request(name, { signal: AbortSignal.timeout(WAIT_MS) }, hold).catch(() => resolve(undefined));
  });
}

/** A tab that crashes leaves its mark, which costs one copy and loses nothing. */
async function mark(name: string): Promise<Release | undefined> {
  if (localStorage.getItem(name)) await new Promise((resolve) => setTimeout(resolve, WAIT_MS));
  if (localStorage.getItem(name)) return undefined;
  const holding = new AbortController();
  const put = (): void => localStorage.setItem(name, "open");
  const remove = (): void => localStorage.removeItem(name);
  put();
  addEventListener("pageshow", put, { signal: holding.signal });
  addEventListener("pagehide", remove, { signal: holding.signal });
  return () => {
    holding.abort();
    remove();
  };
}

/** Resolves to `undefined` if another tab has it. */
export function lock(id: string): Promise<Release | undefined> {
  return navigator.locks ? webLock(PREFIX + id) : mark(PREFIX + id).catch(() => undefined);
}

export async function lockedIds(): Promise<Set<string>> {
  const held = navigator.locks && ((await navigator.locks.query()).held ?? []);
  const names = held ? held.map(({ name = "" }) => name) : Object.keys(localStorage);
  return new Set(names.filter((name) => name.startsWith(PREFIX)).map((name) => name.slice(PREFIX.length)));
}
