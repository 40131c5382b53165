// Keeps the address bar and the explorer in step, so that links, reloads, back and forward all work.
import { MotifscopeError } from "../engine/error";
import { optionParameters } from "../engine/read-options";
import type { RemoteGraph } from "../engine/remote-graph";
import type { ReadOptions } from "../engine/types";
import { plainParameters, readLink, type Link } from "../keep/link";
import { openLink } from "../keep/open-link";
import { readAgain } from "../keep/rereading";
import { followServer } from "../keep/served";
import { allKept, recall, type Shelf } from "../keep/storage";
import { offerLatestRules, tellDoubts } from "../keep/telling";
import type { Explorer } from "../state/explorer";
import { isSameList } from "../state/groups";
import { isSameQuery, type Control, type Work } from "../state/model";
import { fromSample } from "../state/sources";
import { Store } from "../state/store";
import type { Using } from "../state/stores";
import { Keeper } from "./keeper";

const FIRST_SAMPLE = "miserables";

/** What an entry of the browser's history holds besides its address. */
interface Entry {
  workspace?: string;
  edited?: string[];
}

function currentEntry(): Entry {
  const { workspace, edited }: Entry = history.state ?? {};
  return { workspace, edited: Array.isArray(edited) ? edited.map(String) : undefined };
}

/** Within the work that is open. */
async function goTo(explorer: Explorer, { options, work }: Link, { edited }: Entry): Promise<void> {
  const textOf = (chosen: ReadOptions = {}): string => optionParameters(chosen).join();
  if (textOf(options) !== textOf(explorer.stores?.graph.source.options)) await readAgain(explorer, options);
  const { stores } = explorer;
  if (!stores) return;
  if (!isSameList(work.list, stores.work.now.list))
    await stores.actions.resume({ ...work, edited }, "query", { list: work.list });
  else if (isSameQuery(work.query, stores.clustering.query)) stores.view.show(work.view);
  else await stores.actions.resume({ ...work, edited });
}

export class Router extends Store<Router> {
  /** The lesson's name, empty for the list of lessons, or `undefined` outside Learn. */
  readonly lesson?: string;
  readonly hidden: Control[] = [];
  private readonly keeper: Keeper;
  /** While the explorer follows the address, the address must not follow the explorer. */
  private following = 0;
  private recorded?: string;
  private recordedEdit?: Uint32Array;

  constructor(private readonly explorer: Explorer) {
    super();
    this.keeper = new Keeper(explorer);
    explorer.on("work", () => this.record(false));
    addEventListener("popstate", () => void this.follow());
    void this.follow();
  }

  readonly shelf: Shelf = {
    open: (id) => void this.openKept(id),
    isOpenHere: (id) => id === this.keeper.id,
    saved: () => this.keeper.saved(),
  };

  leaveLessons(): void {
    if (this.lesson === undefined) return;
    this.set({ lesson: undefined });
    if (this.explorer.stores) this.record(false);
    else void this.openLatest().then(() => this.record(false));
  }

  private record(replaces: boolean): void {
    const { stores, isResuming } = this.explorer;
    if (!stores || this.following > 0 || isResuming || this.lesson !== undefined) return;
    const { graph, work, view } = stores;
    const { source } = graph;
    const hash = `#${plainParameters(source, { ...work.now, view: view.name }, this.hidden)}`;
    if (hash !== this.recorded || currentEntry().workspace !== this.keeper.id) {
      this.recorded = hash;
      this.recordedEdit = undefined;
      document.title = `${source.name} · motifscope`;
      this.write(replaces, { workspace: this.keeper.id }, hash);
    }
    void this.recordEdit(stores);
  }

  /** So that Back and Forward return to a cluster as it was left, even after a reload. */
  private async recordEdit({ graph, work }: Using<"graph" | "work">): Promise<void> {
    const { recorded } = this;
    const { edited } = work.now;
    if (edited === this.recordedEdit) return;
    this.recordedEdit = edited;
    const ids = edited && (await graph.remote.idsOf(edited).catch(() => undefined));
    if (recorded === this.recorded && edited === this.recordedEdit)
      this.write(true, { ...currentEntry(), edited: ids });
  }

  private write(replaces: boolean, entry: Entry, hash?: string): void {
    try {
      history[replaces ? "replaceState" : "pushState"](entry, "", hash);
    } catch {
      // Some browsers limit how often this may be done. The next change tries again.
    }
  }

  private async follow(): Promise<void> {
    const { explorer } = this;
    const { hash } = location;
    const entry = currentEntry();
    const id = entry.workspace;
    const learning = /^#learn(?:\/([\w-]*))?$/.exec(hash);
    this.recorded = undefined;
    this.set({ lesson: learning ? (learning[1] ?? "") : undefined });
    if (this.lesson !== undefined) return;
    this.following++;
    try {
      const link = hash.length > 1 ? await readLink(hash) : undefined;
      this.set({ hidden: link?.hidden ?? [] });
      if (link && id === this.keeper.id && explorer.stores) await goTo(explorer, link, entry);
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
    if (reading || this.explorer.stores?.graph.source.reading?.edition === 1) void offerLatestRules(this.explorer);
    else if (!this.explorer.notices.notice) tellDoubts(this.explorer);
  }

  /** With a link, its query is the one to show. Resolves to whether there was such work to be read. */
  private async openKept(id: string, link?: Link): Promise<boolean> {
    const kept = await recall(id).catch((error: unknown) => {
      if (error instanceof MotifscopeError) this.explorer.notices.warn(`${error.message} It has been left as it is.`);
    });
    if (!kept) return false;
    const { source, work, editedNodes } = kept;
    const moved = link &&
      !isSameQuery(link.work.query, work.query) && {
        query: link.work.query,
        edited: currentEntry().edited,
        tryIndex: undefined,
        position: undefined,
        formerPosition: undefined,
        layout: undefined,
      };
    await this.keeper.claim(id, source);
    const workFor = async (graph: RemoteGraph): Promise<Work> => {
      const edited = editedNodes ? await graph.idsOf(editedNodes) : work.edited;
      return { ...work, edited, ...moved, list: (link?.work ?? work).list, view: link?.work.view ?? work.view };
    };
    await this.explorer.open(source.name, async () => source, workFor);
    if (link) await followServer(this.explorer);
    return true;
  }

  private async openLatest(): Promise<void> {
    const [latest] = await allKept().catch(() => []);
    if (latest && !this.explorer.notices.loading) await this.openKept(latest.id);
    if (!this.explorer.stores && !this.explorer.notices.loading)
      await this.explorer.open("the sample", fromSample(FIRST_SAMPLE));
  }
}
