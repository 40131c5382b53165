// All of the graph's groups, or those of the work's list. They follow from the work, are found in the background, and
// stay in the worker. A bare figure has none, so this store is made apart from the others, on first use.
import { messageOf } from "../engine/error";
import type { CallOptions, GroupRow, GroupsOutline, Progress } from "../engine/types";
import type { Actions } from "./actions";
import { aimOf, withAim } from "./aim";
import { resultOf } from "./answering";
import { GroupColouring, type Coloured } from "./group-colouring";
import { readList, type ReadList } from "./list-reading";
import { isSameSet, withMembers, type Edit, type LiveWork } from "./live-work";
import { changedQuery, FIRST_QUERY, isSameQuery, type Query } from "./model";
import { Latest, Store } from "./store";
import type { Using } from "./stores";

export const GROUPS_NEEDS = [
  "notices",
  "graph",
  "work",
  "clustering",
  "selection",
  "map",
  "figure",
  "view",
  "actions",
] as const;
export type GroupsNeed = (typeof GROUPS_NEEDS)[number];

export const ROWS_ON_A_PAGE = 10;
/** A larger graph's groups take long and much memory, so they wait for the user's word. */
const FOUND_UNASKED_UP_TO_EDGES = 5_000_000;
const SHARED_SETTINGS = ["grain", "horizon"];

export interface ShownGroups extends Coloured {
  /** It names the groups in requests. Its seeds are the list. */
  query: Query;
  outline: GroupsOutline;
}

/** The listed group of the answer's one seed. */
export interface SeedsGroup {
  /** There is none for a seed in no group. */
  row?: GroupRow;
  members?: Uint32Array;
}

export const isSameList = (first: string[] = [], second: string[] = []): boolean =>
  first.length === second.length && first.every((name, place) => name === second[place]);

export function groupsQuery({ motif, weights, settings }: Query, list: string[] = []): Query {
  const shared = Object.entries(settings).filter(([name]) => SHARED_SETTINGS.includes(name));
  return { ...FIRST_QUERY, seeds: list, motif, weights, settings: Object.fromEntries(shared) };
}

const differAtMostInGrain = (first: Query, second: Query): boolean =>
  isSameQuery({ ...first, settings: {} }, { ...second, settings: {} });

/** The same work without a cluster on show. */
const withoutCluster: Edit = (now) => ({
  ...now,
  query: changedQuery(now.query, { seeds: [] }),
  result: undefined,
  edited: undefined,
});

const withListed = (work: LiveWork, members: Uint32Array): LiveWork => ({
  ...withMembers(work, members),
  offered: members,
});

export class Groups extends Store<Groups> {
  /** While the slider's new groups are being found, these are still the old ones. */
  readonly shown?: ShownGroups;
  /** Set while groups are on their way. */
  readonly progress?: Progress;
  /** Why they could not be found. */
  readonly problem?: string;
  /** From 0, with its rows. */
  readonly page: number = 0;
  readonly rows: GroupRow[] = [];
  readonly ofTheSeed?: SeedsGroup;
  private isAsked = false;
  /** That of the groups that are shown, on their way, stopped or failed. */
  private sought?: Query;
  /** The row that was last opened. Groups overlap, so its seed may wear another. */
  private opened?: GroupRow;
  private readonly colouring: GroupColouring;
  private readonly finding: Latest;
  private readonly paging: Latest;
  /** If this fails, the panel only says less. */
  private readonly matching = new Latest(() => {});

  constructor(private readonly stores: Using<GroupsNeed>) {
    super();
    const { graph, work, map } = stores;
    this.colouring = new GroupColouring(stores);
    this.finding = new Latest((error) => this.show(undefined, { problem: messageOf(error) }), graph.closed);
    this.paging = graph.latest();
    for (const store of [work, map]) store.onChange(() => this.follow());
    work.on("advance", ({ before, now }) => now.result !== before.result && this.matchSeed());
    // A second file has to wait for the search to end, and may give the groups other names.
    graph.on("annotating", () => this.finding.abort());
    graph.on("annotated", () => this.sought && void this.find());
    // Whoever makes this store may be in the middle of rendering.
    queueMicrotask(() => this.follow());
  }

  /** A map always has them, and so has work with a list. */
  get isOn(): boolean {
    return this.isAsked || this.stores.map.isWanted || this.list !== undefined;
  }

  get list(): string[] | undefined {
    return this.stores.work.now.list;
  }

  /** From -3 for finer groups to 3 for coarser ones. A click uses the same. */
  get grain(): number {
    return Number(this.stores.clustering.query.settings.grain ?? 0);
  }

  /** Whether the search waits for the user's word: it was stopped, or the graph is very large. */
  get isStopped(): boolean {
    return this.sought !== undefined && !this.shown && !this.progress && this.problem === undefined;
  }

  /** The name of the listed group that is on show in place of its seed's answer. */
  get listedTitle(): string | undefined {
    const { edited } = this.stores.selection;
    return edited && isSameSet(edited, this.ofTheSeed?.members) ? this.ofTheSeed?.row?.name : undefined;
  }

  turn(isAsked: boolean): void {
    if (isAsked === this.isAsked) return;
    this.isAsked = isAsked;
    queueMicrotask(() => {
      this.follow();
      this.changed();
    });
  }

  /** Finds the groups of the work as it stands. */
  find(): Promise<void> {
    const { graph, work } = this.stores;
    const query = groupsQuery(work.now.query, this.list);
    this.sought = query;
    return this.finding.run(async (signal) => {
      const stays = this.shown && differAtMostInGrain(this.shown.query, query);
      const progress = { stage: "", fraction: 0 };
      if (stays) this.set({ progress });
      else this.show(undefined, { progress });
      const onProgress = (now: Progress): void => void (signal.aborted || this.set({ progress: now }));
      const call = { signal, background: true };
      const outline = await graph.remote.call("holdGroups", { query }, { ...call, onProgress });
      const rows = await this.rowsOf(query, 0, Math.min(outline.count, ROWS_ON_A_PAGE), call);
      const shown = { query, outline, ...(await this.colouring.prepare(query, outline, call)) };
      signal.throwIfAborted();
      this.show(shown, { rows });
    });
  }

  stop(): void {
    this.finding.abort();
    this.show(undefined);
  }

  turnTo(page: number): Promise<void> {
    return this.paging.run(async (signal) => {
      if (!this.shown) return;
      const { query, outline } = this.shown;
      const from = page * ROWS_ON_A_PAGE;
      const rows = await this.rowsOf(query, from, Math.min(outline.count, from + ROWS_ON_A_PAGE), { signal });
      signal.throwIfAborted();
      this.set({ page, rows });
    });
  }

  /** Brings one group forward in the picture, or none. */
  pointAt(row: GroupRow | undefined): void {
    void this.colouring.pointAt(row);
  }

  /**
   * Shows the group as the answer of the node that it is named after, or else of its seed. Where both answers differ
   * from it, the listed members take the answer's place.
   */
  async open(row: GroupRow): Promise<void> {
    const { graph, clustering } = this.stores;
    const { shown } = this;
    if (!shown) return;
    this.opened = row;
    this.pointAt(undefined);
    const { motif, weights, settings } = shown.query;
    const { query: before } = clustering;
    const change = { method: "bisection", motif, weights, seeds: [row.central[0].id] };
    const kept = aimOf(before) === "community" ? before.settings : {};
    const query = changedQuery(before, { ...change, settings: withAim({ ...kept, ...settings }, "community") });
    const prepare = async (call: CallOptions): Promise<Edit> => {
      const members = await graph.remote.call("groupMembers", { query: shown.query, group: row.group }, call);
      let result = await resultOf(graph.remote, query, call);
      if (!isSameSet(result?.members, members) && row.seed.id !== query.seeds[0])
        result = await resultOf(graph.remote, { ...query, seeds: [row.seed.id] }, call);
      return (now) => withListed({ ...now, query: result?.query ?? query, result }, members);
    };
    // A row asks to see the group, and not how it is found.
    await clustering.run({ kind: "query", query, prepare }, { start: Infinity, isAsked: true });
  }

  /** Puts the listed group of the answer's seed in the answer's place. */
  showListed(): void {
    const members = this.ofTheSeed?.members;
    if (members) this.change((now) => withListed(now, members));
  }

  async chooseGrain(grain: number): Promise<void> {
    const { clustering, actions } = this.stores;
    const takesGrain = clustering.method?.settings.some(({ name }) => name === "grain");
    const { method, settings } = takesGrain ? clustering.query : clustering.queryWith({ method: "bisection" });
    const { grain: _, ...others } = settings;
    await actions.ask({ method, settings: grain === 0 ? others : { ...others, grain: String(grain) } });
  }

  /** From one cluster back to the groups. */
  leaveCluster(): void {
    this.opened = undefined;
    this.change(withoutCluster);
  }

  /** The lines are as the user gave them, with any separators. */
  showList(lines: string[]): Promise<void> {
    return this.takeList(() => readList(this.stores.graph.remote, lines));
  }

  /** Puts a node's id in place of a name of the list. */
  correct(name: string, id: string): Promise<void> {
    return this.takeList(async () => ({
      names: [...new Set(this.list?.map((other) => (other === name ? id : other)))],
    }));
  }

  dropList(): void {
    this.change((now) => ({ ...withoutCluster(now), list: undefined }));
  }

  private change(edit: Edit): void {
    const { work, view } = this.stores;
    work.dropWaitingClusters();
    work.change(edit, { isAsked: true });
    view.show("explore");
  }

  /** A list that the core refuses leaves the work as it was. */
  private async takeList(read: () => Promise<ReadList>): Promise<void> {
    const { notices, graph, work, clustering, map, figure, view } = this.stores;
    const reading = read();
    const prepare = async (call: CallOptions): Promise<Edit> => {
      const { names: list } = await reading;
      if (list.length === 0) return (now) => now;
      await graph.remote.call("holdGroups", { query: groupsQuery(work.now.query, list) }, call);
      return (now) => ({ ...withoutCluster(now), list: isSameList(list, now.list) ? now.list : list });
    };
    const { query } = withoutCluster(work.now);
    if ((await clustering.run({ kind: "query", query, prepare }, { isAsked: true })) !== "done") return;
    view.show("explore");
    // The list may lie anywhere on the map.
    if (map.isWanted) figure.camera.follow();
    const { note } = await reading;
    if (note) notices.tell(note);
  }

  private rowsOf(query: Query, from: number, to: number, call: CallOptions): Promise<GroupRow[]> {
    const groups = Uint32Array.from({ length: to - from }, (_, offset) => from + offset);
    return this.stores.graph.remote.call("groupRows", { query, groups }, call);
  }

  private show(shown: ShownGroups | undefined, rest: Partial<Groups> = {}): void {
    this.paging.abort();
    this.opened = undefined;
    this.set({ shown, progress: undefined, problem: undefined, page: 0, rows: [], ...rest });
    this.colouring.show(shown);
    this.matchSeed();
  }

  private follow(): void {
    const { graph, work, map } = this.stores;
    const query = groupsQuery(work.now.query, this.list);
    if (this.isOn && this.sought && isSameQuery(query, this.sought)) return;
    const { result, edited } = work.now;
    const isLookedAt = (!result && !edited) || map.isChosen || graph.summary.drawnWhole;
    // Side by side, the map would take twice as long, and there is nothing to colour without it.
    const waitsForMap = map.isWanted && !map.isSettled && !map.isStopped && !this.list;
    const isDue = this.isOn && isLookedAt && !waitsForMap && !work.waitingQuery;
    if (isDue && (this.list || graph.summary.edges <= FOUND_UNASKED_UP_TO_EDGES)) return void this.find();
    if (!isDue && !this.sought) return;
    this.sought = isDue ? query : undefined;
    this.stop();
  }

  private matchSeed(): void {
    if (this.ofTheSeed) this.set({ ofTheSeed: undefined });
    void this.matching.run(async (signal) => {
      const { graph, work } = this.stores;
      const { result } = work.now;
      const { shown, opened } = this;
      if (!shown || this.progress || result?.seeds.length !== 1 || result.query.exclude) return;
      const { query, outline } = shown;
      const { remote } = graph;
      const worn = await remote.call("groupsWorn", { query, nodes: result.seeds }, { signal });
      const isOpened = opened && [opened.central[0], opened.seed].some(({ index }) => index === result.seeds[0]);
      const group = isOpened ? opened.group : worn.groups[0];
      const [row] = group < outline.count ? await this.rowsOf(query, group, group + 1, { signal }) : [];
      const members = row && (await remote.call("groupMembers", { query, group }, { signal }));
      signal.throwIfAborted();
      this.set({ ofTheSeed: { row, members } });
    });
  }
}

const known = new WeakMap<Actions, Groups>();

/** The same for all who ask, for as long as the graph is open. */
export function groupsOf(stores: Using<GroupsNeed>): Groups {
  const groups = known.get(stores.actions) ?? new Groups(stores);
  known.set(stores.actions, groups);
  return groups;
}
