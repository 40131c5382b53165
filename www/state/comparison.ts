// The pins, measured and drawn together.
import type { Comparison as Measures, NodeName } from "../engine/types";
import { Camera } from "../scene/camera";
import type { MapLayer } from "../scene/map-layer";
import { isLarge, type Picture } from "../scene/picture";
import { agreementOf, type Agreement, type Group } from "./agreement";
import { withAnnex } from "./annex";
import { arrange, positionsOf } from "./arrange";
import { knownCommunities } from "./pinning";
import type { Pin } from "./pins";
import { seedSetsOf, seedsKeyOf } from "./seed-sets";
import { Latest, Store } from "./store";
import type { Using } from "./stores";

const MOST_LISTED = 200;
/** The room that is left for outlines serves the labels too. */
const MARGIN = 14;
const NOTHING_LIT = { pointed: undefined, pointedGroup: undefined, groupOnCanvas: undefined, keptGroup: undefined };

export interface Differing extends NodeName {
  /** What the node does to each cluster's cut by changing side. */
  changes: [number, number];
}

export interface Difference {
  pair: [Pin, Pin];
  /** Only in the first, in both, and only in the second. */
  parts: { nodes: Uint32Array; listed: Differing[] }[];
  /** Whether the changes are sums of weights. */
  isWeighted: boolean;
}

/** It lives as long as the component that shows it, and for one graph. */
export class Comparison extends Store<Comparison> {
  readonly camera = new Camera(MARGIN);
  /** The pins that `measures` are about. */
  readonly pins: Pin[] = [];
  readonly measures?: Measures;
  /** Whether `measures` are sums of weights. */
  readonly isWeighted: boolean = false;
  readonly picture?: Picture;
  /** The whole graph, where the picture is in its place on it. */
  readonly backdrop?: MapLayer;
  readonly difference?: Difference;
  /** The pin that is pointed at, in any of the views. */
  readonly pointed?: Pin;
  readonly agreement: Agreement = agreementOf([]);
  /** The group that is pointed at in the chart. */
  readonly pointedGroup?: Group;
  /** The group of the node that is pointed at. */
  readonly groupOnCanvas?: Group;
  /** The group that stays lit while nothing is pointed at. */
  readonly keptGroup?: Group;
  /** Where the pins are shown one seed at a time: each choice's name, by its key. */
  readonly seedChoices?: Map<string, string>;
  /** The key of the seeds whose pins are shown. Without one, all are. */
  readonly around?: string;
  private inView: { all: Pin[]; around?: string; pins: Pin[] } = { all: [], pins: [] };
  private isPairChosen = false;
  private inputs: unknown[] = [];
  private drawnFrom?: { pins: Pin[]; explored?: Picture };
  private readonly measuring = new Latest((error) => this.stores.notices.complain(error));
  private readonly drawing = new Latest((error) => this.stores.notices.complain(error));
  private readonly subtracting = new Latest((error) => this.stores.notices.complain(error));

  /** Without `draws`, it only measures. */
  constructor(
    private readonly stores: Using<"graph" | "clustering" | "map" | "figure" | "pins" | "notices">,
    private readonly options: { draws: boolean },
  ) {
    super();
  }

  point(pointed: Pin | undefined): void {
    if (pointed !== this.pointed || this.pointedGroup) this.set({ pointed, pointedGroup: undefined });
  }

  pointAtGroup(pointedGroup: Group): void {
    if (pointedGroup !== this.pointedGroup) this.set({ pointedGroup, pointed: undefined });
  }

  /** By index in the graph. */
  pointAtNode(node: number | undefined): void {
    const groupOnCanvas = this.agreement.groupOf.get(node ?? -1);
    if (groupOnCanvas !== this.groupOnCanvas) this.set({ groupOnCanvas });
  }

  toggleGroup(group: Group | undefined): void {
    this.set({ keptGroup: group === this.keptGroup ? undefined : group });
  }

  showAll(): void {
    this.set(NOTHING_LIT);
  }

  showAround(around: string | undefined): void {
    this.set({ around });
  }

  /** Catches up with the stores. */
  follow(): void {
    const { graph, clustering, figure } = this.stores;
    const pins = this.options.draws ? this.pinsInView() : this.stores.pins.all;
    const inputs = [graph.summary, pins, clustering.queryShown.motif, clustering.queryShown.weights, graph.truth];
    if (inputs.some((input, index) => input !== this.inputs[index])) {
      this.inputs = inputs;
      void this.measuring.run((signal) => this.measure(pins, signal));
    }
    if (!this.options.draws) return;
    if (graph.summary.drawnWhole) {
      if (this.picture !== figure.picture) this.set({ picture: figure.picture });
    } else if (this.drawnFrom?.pins !== pins || this.drawnFrom.explored !== figure.picture) {
      this.drawnFrom = { pins, explored: figure.picture };
      void this.drawing.run((signal) => this.draw(pins, signal));
    }
  }

  subtract(first: Pin, second: Pin): void {
    this.isPairChosen = true;
    this.findDifference(first, second);
  }

  /** The same array until something changes. A new pin brings its seeds into view. */
  private pinsInView(): Pin[] {
    const { all } = this.stores.pins;
    const before = this.inView;
    if (all === before.all && this.around === before.around) return before.pins;
    const sets = seedSetsOf(all);
    const isOpening = before.all.length === 0;
    const hasMore = all.length > before.all.length;
    const isGone = this.around !== undefined && !sets?.has(this.around);
    const explored = seedsKeyOf(this.stores.clustering.queryShown);
    let around = sets && this.around;
    if (sets && isOpening && sets.has(explored)) around = explored;
    else if (sets && (hasMore || isGone)) around = seedsKeyOf(all[all.length - 1]);
    const pins = (around !== undefined && sets?.get(around)) || all;
    this.inView = { all, around, pins };
    this.setQuietly({ around });
    return pins;
  }

  private async nameSeedSets(signal: AbortSignal): Promise<Map<string, string> | undefined> {
    const { graph, pins } = this.stores;
    const named = async ([key, [{ seedNodes }]]: [string, Pin[]]): Promise<[string, string]> => {
      const names = await graph.remote.call("names", { nodes: seedNodes }, { signal });
      return [key, names.length > 0 ? `Around ${names.map(({ label }) => label).join(" + ")}` : "Without a seed"];
    };
    const sets = seedSetsOf(pins.all);
    return sets && new Map(await Promise.all([...sets].map(named)));
  }

  private async measure(pins: Pin[], signal: AbortSignal): Promise<void> {
    const { graph, clustering } = this.stores;
    const { draws } = this.options;
    const clusters = pins.map(({ nodes }) => nodes);
    const truths = draws ? await Promise.all(pins.map(({ seedNodes }) => knownCommunities(graph, seedNodes))) : [];
    const { queryShown, isWeighted } = clustering;
    const measures =
      pins.length > 0
        ? await graph.remote.call("compare", { clusters, truths, measure: queryShown }, { signal })
        : undefined;
    const seedChoices = draws ? await this.nameSeedSets(signal) : undefined;
    signal.throwIfAborted();
    if (draws && pins !== this.pins) this.setQuietly({ agreement: agreementOf(pins), ...NOTHING_LIT });
    this.set({ pins, measures, isWeighted, seedChoices });
    if (!draws) return;
    const chosen = this.isPairChosen ? (this.difference?.pair.filter((pin) => pins.includes(pin)) ?? []) : [];
    const differing = pins.filter((_, index) => measures && measures.jaccard[0][index] < 1);
    const [first, second] = new Set([...chosen, ...pins.slice(0, 1), ...differing, ...pins]);
    this.findDifference(first, second);
  }

  /** Every member of the pins. The nodes that Explore shows stay where they are. */
  private async draw(pins: Pin[], signal: AbortSignal): Promise<void> {
    if (pins.length === 0) return this.set({ picture: undefined });
    const { graph, map, figure } = this.stores;
    const { remote } = graph;
    const members = pins.flatMap(({ nodes }) => [...nodes]);
    const isExplored = (node: number): boolean => figure.picture?.places.has(node) === true;
    const explored = members.some(isExplored) ? figure.picture : undefined;
    if (members.every(isExplored)) return this.show(explored, figure.content?.map);
    const around = explored
      ? explored.drawing.nodes
      : await remote.call("select", { seeds: seedsOf(pins), clusters: pins.map((pin) => pin.nodes) }, { signal });
    const nodes = [...new Set([...around, ...seedsOf(pins), ...members])];
    const drawing = await remote.call(
      "draw",
      { nodes, measure: { motif: "edge", weights: "none" }, members: [] },
      { signal },
    );
    const { positions, layer } = await map.place(drawing, explored && positionsOf(explored), signal);
    const needsAnnex = explored && layer?.role !== "behind" && isLarge(drawing);
    const known = needsAnnex ? await withAnnex(remote, explored, drawing, signal) : positions;
    const picture = await arrange(remote, drawing, known, signal);
    signal.throwIfAborted();
    return this.show(picture, layer);
  }

  /** An inset is left out, since it marks Explore's cluster and not the pins. */
  private show(picture: Picture | undefined, map?: MapLayer): void {
    this.set({ picture, backdrop: map?.role === "inset" ? map.withMembers(new Uint32Array()) : map });
    this.camera.follow();
  }

  private findDifference(first?: Pin, second?: Pin): void {
    void this.subtracting.run(async (signal) => {
      this.set({ difference: first && second && (await this.differenceOf(first, second, signal)) });
    });
  }

  private async differenceOf(first: Pin, second: Pin, signal: AbortSignal): Promise<Difference> {
    const { remote } = this.stores.graph;
    const { queryShown, isWeighted } = this.stores.clustering;
    const describe = async (nodes: Uint32Array, isShared: boolean): Promise<Difference["parts"][number]> => {
      const listed = nodes.slice(0, MOST_LISTED);
      const changesFor = (pin: Pin): Promise<Float64Array> =>
        remote.call(
          "cutChanges",
          { members: pin.nodes, nodes: isShared ? [] : listed, measure: queryShown },
          { signal },
        );
      const [names, ours, theirs] = await Promise.all([
        remote.call("names", { nodes: listed }, { signal }),
        changesFor(first),
        changesFor(second),
      ]);
      return { nodes, listed: names.map((name, index) => ({ ...name, changes: [ours[index], theirs[index]] })) };
    };
    const inFirst = new Set(first.nodes);
    const inSecond = new Set(second.nodes);
    const onlyFirst = first.nodes.filter((node) => !inSecond.has(node));
    const shared = first.nodes.filter((node) => inSecond.has(node));
    const onlySecond = second.nodes.filter((node) => !inFirst.has(node));
    const parts = await Promise.all([describe(onlyFirst, false), describe(shared, true), describe(onlySecond, false)]);
    return { pair: [first, second], parts, isWeighted };
  }
}

function seedsOf(pins: Pin[]): number[] {
  return [...new Set(pins.flatMap(({ seedNodes }) => [...seedNodes]))];
}
