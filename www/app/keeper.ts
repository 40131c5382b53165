// Keeps the work in the browser as it changes. Each graph that is opened gets an id, and a tab writes only under
// an id whose lock it holds.
import { hasKind } from "../engine/error";
import { keepLastMoment } from "../keep/last-moment";
import { lock } from "../keep/locks";
import { outlineOf, workOf } from "../keep/snapshot";
import { forgetOld, isPrecious, keep } from "../keep/storage";
import { headerOf } from "../keep/workspace";
import type { Explorer } from "../state/explorer";
import type { LiveWork } from "../state/live-work";
import type { Origin, Source, SourceFile } from "../state/model";

const SAVE_AFTER_MS = 250;

const freshId = (): string => `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;

function causeOf(error: unknown): string {
  if (error instanceof DOMException && error.name === "QuotaExceededError") return "its storage is full";
  return `its storage is not available${error instanceof Error && error.message ? ` (${error.message})` : ""}`;
}

/** An annotation file may take another's place, or be read by another column. */
function hasSameExtras({ extras }: Source, { extras: others }: Source): boolean {
  const isKept = ({ blob, options }: SourceFile, index: number): boolean =>
    blob === others[index].blob && options.target === others[index].options.target;
  return extras.length === others.length && extras.every(isKept);
}

export class Keeper {
  id = freshId();
  /** For the graph that is being opened from storage. */
  private claimed?: { id: string; source: Source; release: () => void };
  private release?: () => void;
  /** The source whose files are stored under `id`. */
  private stored?: Source;
  private origin?: Origin;
  private timer?: ReturnType<typeof setTimeout>;
  private lastPins?: unknown;
  /** The latest that the store is known to hold. */
  private kept?: LiveWork;
  private hasWarned = false;
  private hasAskedToPersist = false;
  /** Of the latest save. No two have the same. */
  private lastTime = 0;
  private saving: Promise<unknown> = Promise.resolve();

  constructor(private readonly explorer: Explorer) {
    explorer.on("leave", () => this.flushAtOnce());
    explorer.on("open", ({ graph }) => this.begin(graph.source));
    explorer.on("work", () => this.schedule());
    explorer.player.onChange(() => explorer.player.isPlaying || this.schedule());
    addEventListener("pagehide", () => this.flushAtOnce());
    document.addEventListener("visibilitychange", () => this.flushAtOnce());
  }

  /** Work that another tab has open carries on here as a copy. */
  async claim(id: string, source: Source): Promise<void> {
    this.claimed?.release();
    const release = id === this.id ? this.release : await lock(id);
    this.claimed = release && { id, source, release: id === this.id ? () => {} : release };
  }

  saved(): Promise<unknown> {
    this.flush();
    return this.saving;
  }

  private begin(source: Source): void {
    const isRereading = source.origin === this.origin;
    this.origin = source.origin;
    if (isRereading) return;
    const claimed = this.claimed?.source === source ? this.claimed : undefined;
    if (!claimed) this.claimed?.release();
    this.claimed = undefined;
    this.stored = claimed?.source;
    this.hasWarned = false;
    if (claimed?.id === this.id) return;
    this.release?.();
    this.id = claimed?.id ?? freshId();
    this.release = claimed?.release;
    const { id } = this;
    if (claimed) return;
    void lock(id).then((release) => {
      if (this.id === id) this.release = release;
      else release?.();
    });
  }

  private schedule(): void {
    // Work that is still being put in place cannot be saved, and must be as soon as it can.
    const pins = this.explorer.isResuming ? undefined : this.explorer.stores?.pins.all;
    this.timer ??= setTimeout(() => this.flush(), SAVE_AFTER_MS);
    if (pins !== this.lastPins) this.flush();
    this.lastPins = pins;
  }

  /** For when the page, or the graph, may be gone before the store has answered. */
  private flushAtOnce(): void {
    const { stores, isResuming } = this.explorer;
    this.flush();
    if (!stores || isResuming || stores.work.now === this.kept) return;
    const work = { ...outlineOf(stores), position: undefined };
    const record = { ...headerOf({ source: stores.graph.source, work }), savedAt: this.lastTime };
    const { edited } = stores.work.now;
    keepLastMoment(this.id, { record, editedNodes: edited && [...edited] });
  }

  private flush(): void {
    const { explorer, id } = this;
    const { stores } = explorer;
    const isDue = this.timer !== undefined;
    clearTimeout(this.timer);
    this.timer = undefined;
    // Half-restored work must not replace the whole.
    if (!stores || !isDue || explorer.isResuming) return;
    const { source } = stores.graph;
    const withFiles = source.origin !== this.stored?.origin || !hasSameExtras(source, this.stored);
    const { now } = stores.work;
    const pending = workOf(stores);
    const savedAt = Math.max(Date.now(), this.lastTime + 1);
    this.lastTime = savedAt;
    const position = explorer.player.isPlaying ? { position: undefined } : {};
    this.stored = source;
    pending.then((work) => (isPrecious(work) ? this.askToPersist() : undefined)).catch(() => {});
    this.saving = this.saving
      .then(async () => keep(id, { source, work: { ...(await pending), ...position } }, withFiles, savedAt))
      .then(() => (this.kept = now))
      .then(() => (withFiles ? forgetOld() : undefined))
      .catch((error: unknown) => this.failed(error, id, withFiles));
  }

  /** Otherwise a browser that is short of room may clear the store. Firefox asks the user, so this waits for a reason. */
  private async askToPersist(): Promise<void> {
    if (this.hasAskedToPersist) return;
    this.hasAskedToPersist = true;
    await navigator.storage?.persist();
  }

  private failed(error: unknown, id: string, withFiles: boolean): void {
    if (withFiles && id === this.id) this.stored = undefined;
    if (this.hasWarned || hasKind(error, "closed") || hasKind(error, "crashed")) return;
    this.hasWarned = true;

    this.explorer.notices.warn(
      `This browser cannot keep your work, because ${causeOf(error)}. A reload would lose it: save the workspace from the Share menu.`,
    );
  }
}
