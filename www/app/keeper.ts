// Keeps the work in the browser as it changes. Each graph that is opened gets an id, and a tab writes only under
// an id whose lock it holds.
import { hasKind } from "../engine/error";
import { lock } from "../keep/locks";
import { workOf } from "../keep/snapshot";
import { forgetOld, isPrecious, keep } from "../keep/storage";
import type { Explorer } from "../state/explorer";
import type { Origin, Source } from "../state/model";

const SAVE_AFTER_MS = 250;

const freshId = (): string => `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;

function causeOf(error: unknown): string {
  if (error instanceof DOMException && error.name === "QuotaExceededError") return "its storage is full";
  return `its storage is not available${error instanceof Error && error.message ? ` (${error.message})` : ""}`;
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
  private hasWarned = false;
  private hasAskedToPersist = false;
  private saving: Promise<unknown> = Promise.resolve();

  constructor(private readonly explorer: Explorer) {
    explorer.on("leave", () => this.flush());
    explorer.on("open", ({ graph }) => this.begin(graph.source));
    explorer.on("work", () => this.schedule());
    explorer.player.onChange(() => explorer.player.isPlaying || this.schedule());
    addEventListener("pagehide", () => this.flush());
    document.addEventListener("visibilitychange", () => this.flush());
  }

  /** Work that another tab has open carries on here as a copy. */
  async claim(id: string, source: Source): Promise<void> {
    this.claimed?.release();
    const release = id === this.id ? this.release : await lock(id);
    this.claimed = release && { id, source, release: id === this.id ? () => {} : release };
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
    const pins = this.explorer.stores?.pins.all;
    this.timer ??= setTimeout(() => this.flush(), SAVE_AFTER_MS);
    if (pins !== this.lastPins) this.flush();
    this.lastPins = pins;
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
    const withFiles = source.origin !== this.stored?.origin || source.extras.length !== this.stored.extras.length;
    const pending = workOf(stores);
    const position = explorer.player.isPlaying ? { position: undefined } : {};
    this.stored = source;
    pending.then((work) => (isPrecious(work) ? this.askToPersist() : undefined)).catch(() => {});
    this.saving = this.saving
      .then(async () => keep(id, { source, work: { ...(await pending), ...position } }, withFiles))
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
