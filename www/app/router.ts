// Keeps the address bar and the explorer in step, so that links, reloads, back and forward all work.
import { MotifscopeError } from "../engine/error";
import { plainParameters, readLink, type Link } from "../share/link";
import { openLink } from "../share/open-link";
import { allKept, recall } from "../share/storage";
import type { Explorer } from "../state/explorer";
import type { Control, Work } from "../state/model";
import { fromSample } from "../state/sources";
import { Store } from "../state/store";
import { Keeper } from "./keeper";

const FIRST_SAMPLE = "miserables";

export class Router extends Store {
  /** The lesson's name, empty for the list of lessons, or `undefined` outside Learn. */
  lesson?: string;
  hidden: Control[] = [];
  private readonly keeper: Keeper;
  /** While the explorer follows the address, the address must not follow the explorer. */
  private following = 0;
  private recorded?: string;

  constructor(private readonly explorer: Explorer) {
    super();
    this.keeper = new Keeper(explorer);
    explorer.recall = (id) => void this.openKept(id);
    explorer.addEventListener("change", () => this.record(false));
    addEventListener("popstate", () => void this.follow());
    void this.follow();
  }

  leaveLessons(): void {
    if (this.lesson === undefined) return;
    this.lesson = undefined;
    this.changed();
    if (this.explorer.graph) this.record(false);
    else void this.openLatest().then(() => this.record(false));
  }

  private record(replaces: boolean): void {
    const { source, result, ask, view, running, isResuming } = this.explorer;
    if (!source || this.following > 0 || isResuming || this.lesson !== undefined || (running && !result)) return;
    const hash = `#${plainParameters(source, { ask: result?.ask ?? ask, view }, this.hidden)}`;
    const state = { workspace: this.keeper.id };
    if (hash === this.recorded && history.state?.workspace === state.workspace) return;
    this.recorded = hash;
    document.title = `${source.name} · motifscope`;
    try {
      history[replaces ? "replaceState" : "pushState"](state, "", hash);
    } catch {
      // Some browsers limit how often this may be done. The next change tries again.
    }
  }

  private async follow(): Promise<void> {
    const { explorer } = this;
    const [hash, id] = [location.hash, history.state?.workspace as string | undefined];
    this.lesson = /^#learn(?:\/([\w-]*))?$/.exec(hash)?.map((part) => part ?? "")[1];
    this.recorded = undefined;
    this.changed();
    if (this.lesson !== undefined) return;
    this.following++;
    try {
      const link = hash.length > 1 ? await readLink(hash) : undefined;
      this.hidden = link?.hidden ?? [];
      this.changed();
      if (link && id === this.keeper.id && explorer.graph) await this.goTo(link.work);
      else if (link && !(id && (await this.openKept(id, link)))) await openLink(explorer, link);
    } catch (error) {
      explorer.complain(error);
    }
    if (!explorer.graph && !explorer.loading) {
      // Whatever went wrong, or waits for the user's word, stays on show.
      const { notice } = explorer;
      await this.openLatest();
      if (notice) explorer.update({ notice });
    }
    this.following--;
    this.record(true);
  }

  private isSameQuery({ ask }: Work, other: Work["ask"]): boolean {
    const text = (ask: Work["ask"]): string =>
      JSON.stringify([ask.seeds, ask.method, ask.motif, ask.allowPieces, ask.randomSeed, ask.settings]);
    return text(ask) === text(other);
  }

  private async goTo(work: Work): Promise<void> {
    if (this.isSameQuery(work, this.explorer.ask)) this.explorer.update({ view: work.view });
    else await this.explorer.resume(work);
  }

  /** With a link, its query is the one to show. Resolves to whether there was such work to be read. */
  private async openKept(id: string, link?: Link): Promise<boolean> {
    const kept = await recall(id).catch((error: unknown) => {
      if (error instanceof MotifscopeError) this.explorer.warn(`${error.message} It has been left as it is.`);
    });
    if (!kept) return false;
    const { source, work } = kept;
    const moved = link &&
      !this.isSameQuery(link.work, work.ask) && {
        ask: link.work.ask,
        edited: undefined,
        tryIndex: undefined,
        position: undefined,
        layout: undefined,
      };
    await this.keeper.claim(id, source);
    await this.explorer.open(
      source.name,
      async () => source,
      () => ({ ...work, ...moved, view: link?.work.view ?? work.view }),
    );
    return true;
  }

  private async openLatest(): Promise<void> {
    const [latest] = await allKept().catch(() => []);
    if (latest && !this.explorer.loading) await this.openKept(latest.id);
    if (!this.explorer.graph && !this.explorer.loading)
      await this.explorer.open("the sample", fromSample(FIRST_SAMPLE));
  }
}
