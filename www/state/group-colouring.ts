// Puts groups on the picture of a small graph, or on the map of a large one.
import type { CallOptions, GroupRow, GroupsOutline, Query, Worn } from "../engine/types";
import { poseAllGroups } from "../scene/pose-all-groups";
import type { Content } from "../scene/scene";
import type { Cover } from "./figure";
import { Latest } from "./store";
import type { Using } from "./stores";

export interface Coloured {
  /** Only for a graph that is drawn whole: what every node wears, and every group's row. */
  whole?: { worn: Worn; rows: GroupRow[] };
}

interface Shown extends Coloured {
  query: Query;
  outline: GroupsOutline;
}

const MOST_STRAYS_NAMED = 12;

const upTo = (length: number): Uint32Array => Uint32Array.from({ length }, (_, index) => index);

export class GroupColouring {
  private shown?: Shown;
  private pointed?: { row: GroupRow; members: Uint32Array };
  /** These fail only when the graph is gone, which the user is told elsewhere. */
  private readonly pointing = new Latest(() => {});
  private readonly placing = new Latest(() => {});

  constructor(private readonly stores: Using<"graph" | "map" | "figure">) {
    stores.map.on("settle", () => this.apply());
  }

  async prepare(query: Query, { count }: GroupsOutline, call: CallOptions): Promise<Coloured> {
    const { remote, summary } = this.stores.graph;
    if (!summary.drawnWhole) return {};
    const [worn, rows] = await Promise.all([
      remote.call("groupsWorn", { query, nodes: upTo(summary.nodes) }, call),
      remote.call("groupRows", { query, groups: upTo(count) }, call),
    ]);
    return { whole: { worn, rows } };
  }

  show(shown: Shown | undefined): void {
    if (shown === this.shown) return;
    this.pointing.abort();
    this.shown = shown;
    this.pointed = undefined;
    this.apply();
  }

  pointAt(row: GroupRow | undefined): Promise<void> {
    return this.pointing.run(async (signal) => {
      const { shown } = this;
      if (!shown || row === this.pointed?.row) return;
      const { query } = shown;
      const { remote } = this.stores.graph;
      const pointed = row && {
        row,
        members: await remote.call("groupMembers", { query, group: row.group }, { signal }),
      };
      signal.throwIfAborted();
      this.pointed = pointed;
      this.apply();
    });
  }

  private apply(): void {
    const { map, figure } = this.stores;
    if (map.isWanted) void this.placing.run((signal) => this.colourMap(signal));
    else figure.coverWith(this.cover());
  }

  private async colourMap(signal: AbortSignal): Promise<void> {
    const { graph, map } = this.stores;
    const { shown, pointed } = this;
    if (!shown || !map.isSettled) return map.showGroups(shown && { query: shown.query });
    const { listed, strays } = shown.outline;
    const positionsOf = (nodes: Uint32Array): Promise<Float32Array> =>
      graph.remote.call("mapPositions", { nodes }, { signal });
    const named = strays.subarray(0, MOST_STRAYS_NAMED);
    const [ofListed, ofStrays, names, ofPointed] = await Promise.all([
      listed.length > 0 ? positionsOf(listed) : undefined,
      positionsOf(named),
      graph.remote.call("names", { nodes: named }, { signal }),
      pointed && positionsOf(pointed.members),
    ]);
    signal.throwIfAborted();
    map.showGroups({
      query: shown.query,
      listed: ofListed,
      strays: names.map(({ label }, place) => ({ text: label, x: ofStrays[2 * place], y: ofStrays[2 * place + 1] })),
      pointed: pointed && ofPointed && { name: pointed.row.name, colour: pointed.row.colour, points: ofPointed },
    });
  }

  private cover(): Cover | undefined {
    const { figure } = this.stores;
    const { shown, pointed } = this;
    if (!shown?.whole) return undefined;
    const { whole, outline } = shown;
    const adorn: Content["adorn"] = (pose, setting) => poseAllGroups(pose, setting, { ...whole, pointed });
    // The canvas starts again whenever it is given another object.
    const covered = new WeakMap<Content, Content>();
    return (bare) => {
      if (figure.recording || bare.members) return undefined;
      // Colours that the user chose come first.
      const isGrouped = !bare.styles && outline.count > 0;
      const content = covered.get(bare) ?? { ...bare, seeds: outline.listed, adorn: isGrouped ? adorn : undefined };
      covered.set(bare, content);
      return { content, legend: figure.legend };
    };
  }
}
