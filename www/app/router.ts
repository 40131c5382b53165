// Keeps the address bar and the explorer in step, so that links, reloads, back and forward all work.
import { MotifscopeError } from "../engine/error";
import { plainParameters, readLink, type Link } from "../keep/link";
import { openLink } from "../keep/open-link";
import { allKept, recall } from "../keep/storage";
import { offerLatestRules, tellDoubts } from "../keep/telling";
import type { Explorer } from "../state/explorer";
import type { Control, Query, Work } from "../state/model";
import { fromSample } from "../state/sources";
import { Store } from "../state/store";
import type { Using } from "../state/stores";
import { Keeper } from "./keeper";

const FIRST_SAMPLE = "miserables";

function isSameQuery(first: Query, second: Query): boolean {
  const textOf = ({ seeds, method, motif, weights, allowPieces, randomSeed, settings }: Query): string =>
    JSON.stringify([seeds, method, motif, weights, allowPieces, randomSeed, settings]);
  return textOf(first) === textOf(second);
}

async function goTo(
  { clustering, view, actions }: Using<"clustering" | "view" | "actions">,
  work: Work,
): Promise<void> {
  if (isSameQuery(work.query, clustering.query)) view.show(work.view);
  else await actions.resume(work);
}

export class Router extends Store<Router> {
  /** The lesson's name, empty for the list of lessons, or `undefined` outside Learn. */
  readonly lesson?: string;
  readonly hidden: Control[] = [];
  private readonly keeper: Keeper;
  /** While the explorer follows the address, the address must not follow the explorer. */
  private following = 0;
  private recorded?: string;

  constructor(private readonly explorer: Explorer) {
    super();
    this.keeper = new Keeper(explorer);
    explorer.on("work", () => this.record(false));
    addEventListener("popstate", () => void this.follow());
    void this.follow();
  }

  /** Opens work that the browser has kept. */
  readonly recall = (id: string): void => void this.openKept(id);

  leaveLessons(): void {
    if (this.lesson === undefined) return;
    this.set({ lesson: undefined });
    if (this.explorer.stores) this.record(false);
    else void this.openLatest().then(() => this.record(false));
  }

  private record(replaces: boolean): void {
    const { stores, notices, isResuming } = this.explorer;
    if (!stores || this.following > 0 || isResuming || this.lesson !== undefined) return;
    const { graph, clustering, view } = stores;
    if (notices.running && !clustering.result) return;
    const { source } = graph;
    const hash = `#${plainParameters(source, { query: clustering.queryShown, view: view.name }, this.hidden)}`;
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
    const { hash } = location;
    const id: string | undefined = history.state?.workspace;
    const learning = /^#learn(?:\/([\w-]*))?$/.exec(hash);
    this.recorded = undefined;
    this.set({ lesson: learning ? (learning[1] ?? "") : undefined });
    if (this.lesson !== undefined) return;
    this.following++;
    try {
      const link = hash.length > 1 ? await readLink(hash) : undefined;
      this.set({ hidden: link?.hidden ?? [] });
      if (link && id === this.keeper.id && explorer.stores) await goTo(explorer.stores, link.work);
      else if (link && !(id && (await this.openKept(id, link))))
        await openLink(explorer, link, () => this.tellOfReading(link));
    } catch (error) {
      explorer.notices.complain(error);
    }
    if (!explorer.stores && !explorer.notices.loading) {
      // Whatever went wrong, or waits for the user's word, stays on show.
      const { notice } = explorer.notices;
      await this.openLatest();
      if (notice) explorer.notices.show(notice);
    }
    this.following--;
    this.record(true);
  }

  /** Whoever saved a reading has seen its doubts. */
  private tellOfReading({ reading }: Link): void {
    if (reading) void offerLatestRules(this.explorer);
    else if (!this.explorer.notices.notice) tellDoubts(this.explorer);
  }

  /** With a link, its query is the one to show. Resolves to whether there was such work to be read. */
  private async openKept(id: string, link?: Link): Promise<boolean> {
    const kept = await recall(id).catch((error: unknown) => {
      if (error instanceof MotifscopeError) this.explorer.notices.warn(`${error.message} It has been left as it is.`);
    });
    if (!kept) return false;
    const { source, work } = kept;
    const moved = link &&
      !isSameQuery(link.work.query, work.query) && {
        query: link.work.query,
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
    if (latest && !this.explorer.notices.loading) await this.openKept(latest.id);
    if (!this.explorer.stores && !this.explorer.notices.loading)
      await this.explorer.open("the sample", fromSample(FIRST_SAMPLE));
  }
}
