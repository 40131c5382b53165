// The map of a graph that is too large to be one picture: laying it out, and whether it is on show.
import type { Drawing, Scheme } from "../engine/types";
import type { Atlas, MapGroups } from "../map/atlas";
import type { Marked } from "../map/marked";
import type { MapLayer } from "../scene/map-layer";
import { pictureOf, type Picture } from "../scene/picture";
import type { Content } from "../scene/scene";
import type { Positions } from "./arrange";
import type { Clustering } from "./clustering";
import type { Legend } from "./colouring";
import type { OpenGraph } from "./open-graph";
import type { Selection } from "./selection";
import { Store, type Latest } from "./store";

type MapCode = typeof import("../map");

/** Where a picture's nodes go, and the map that goes with them. */
export interface Placing {
  positions?: Positions;
  layer?: MapLayer;
  /** Where the first seed is on the map, for a picture that lifts out of it. */
  origin?: Float32Array;
}

/** `settle` comes when the layout is done. */
export class WholeMap extends Store<WholeMap, { settle: void }> {
  /** The map alone, from its first draft on. */
  readonly content?: Content;
  readonly legend?: Legend;
  /** Of the attribute that colours the nodes. */
  readonly scheme?: Scheme;
  /** From 0 to 1, while it is being laid out. */
  readonly progress?: number;
  /** Whether the layout was cancelled, or failed. */
  readonly isStopped: boolean = false;
  /** Whether the user has left a cluster's picture to look at the map. */
  readonly isChosen: boolean = false;
  private groups?: MapGroups;
  private drawn?: { code: MapCode; atlas: Atlas; blank: Picture };
  private catchingUp = Promise.resolve();
  private readonly layingOut: Latest;
  private readonly presenting: Latest;

  constructor(
    private readonly shown: { graph: OpenGraph; clustering: Clustering; selection: Selection },
    private colourBy: string | undefined,
  ) {
    super();
    const { graph, clustering, selection } = shown;
    this.layingOut = graph.latest();
    this.presenting = graph.latest();
    // A second file has to wait for the layout to end, and may place the nodes itself.
    graph.on("annotating", () => this.layingOut.abort());
    graph.on("annotated", () => void this.layOut());
    clustering.on("answer", () => this.choose(false));
    selection.on("move", () => this.isChosen && void this.present());
  }

  /** Whether this graph gets a map. */
  get isWanted(): boolean {
    const { drawnWhole, hasMap } = this.shown.graph.summary;
    return hasMap && !drawnWhole;
  }

  get isSettled(): boolean {
    return this.drawn?.atlas.state.isSettled === true;
  }

  /** Does nothing if it has been started before. */
  async begin(): Promise<void> {
    if (!this.drawn && this.progress === undefined && !this.isStopped) await this.layOut();
  }

  async layOut(): Promise<void> {
    if (!this.isWanted) return;
    await this.layingOut.run(async (signal) => {
      this.set({ progress: 0, isStopped: false });
      const onProgress = ({ fraction }: { fraction: number }): void => {
        if (signal.aborted) return;
        this.set({ progress: fraction });
        void this.catchUp().catch(() => {});
      };
      try {
        await this.shown.graph.remote.call("layOutMap", { drafts: true }, { signal, onProgress, background: true });
        await this.catchUp();
      } catch (error) {
        if (!signal.aborted) this.set({ progress: undefined, isStopped: true });
        throw error;
      }
      signal.throwIfAborted();
      this.set({ progress: undefined });
      this.emit("settle");
    });
  }

  /** The last draft stays. */
  stop(): void {
    this.layingOut.abort();
    this.set({ progress: undefined, isStopped: true });
  }

  choose(isChosen: boolean): void {
    if (isChosen === this.isChosen) return;
    this.setQuietly({ isChosen });
    void this.present();
  }

  async recolour(colourBy: string | undefined): Promise<void> {
    this.colourBy = colourBy;
    await this.present();
  }

  showGroups(groups: MapGroups | undefined): void {
    this.groups = groups;
    this.drawn?.atlas.showGroups(groups);
  }

  /** Without a finished map, the picture is left to its `known` positions or to an arrangement of its own. */
  async place({ nodes, ids }: Drawing, known: Positions | undefined, signal: AbortSignal): Promise<Placing> {
    const { drawn } = this;
    if (!drawn || !this.isSettled) return { positions: known };
    const onMap = await this.shown.graph.remote.call("mapPositions", { nodes }, { signal });
    const positions = drawn.code.inPlace(ids, onMap, known);
    const marked = { ...(await this.marked(drawn.code, signal)), others: nodes };
    const layer = new drawn.code.Layer(drawn.atlas, positions ? "behind" : "inset", marked);
    return { positions: positions ?? known, layer, origin: (positions ?? known) ? undefined : marked.seeds };
  }

  private marked(code: MapCode, signal: AbortSignal): Promise<Marked> {
    const { graph, clustering, selection } = this.shown;
    return code.markedOf(graph.remote, clustering.result, selection.members, signal);
  }

  /** One at a time, or an earlier draft could replace a later one. */
  private catchUp(): Promise<void> {
    this.catchingUp = this.catchingUp.catch(() => {}).then(() => this.fetchDraft());
    return this.catchingUp;
  }

  private async fetchDraft(): Promise<void> {
    const { graph, clustering } = this.shown;
    const [code, state] = await Promise.all([import("../map"), graph.remote.call("mapState", {})]);
    if (!state || state.version === this.drawn?.atlas.state.version) return;
    const blank =
      this.drawn?.blank ??
      pictureOf(await graph.remote.call("draw", { nodes: [], measure: clustering.queryShown, members: [] }), []);
    this.drawn ??= { code, blank, atlas: new code.Atlas(graph.remote, state, undefined, this.groups) };
    this.drawn.atlas.state = state;
    await this.present();
  }

  private present(): Promise<void> {
    return this.presenting.run(async (signal) => {
      const { drawn, colourBy } = this;
      if (!drawn) return this.changed();
      const { remote } = this.shown.graph;
      const scheme =
        (colourBy !== undefined && (await remote.call("colourScheme", { attribute: colourBy }, { signal }))) ||
        undefined;
      const marked = this.isChosen ? await this.marked(drawn.code, signal) : undefined;
      const colouring = colourBy !== undefined && scheme ? { attribute: colourBy, scheme } : undefined;
      const legend =
        colouring && (await import("./node-styles")).colouringOf(colouring.attribute, [], colouring.scheme).legend;
      signal.throwIfAborted();
      drawn.atlas.colouring = colouring;
      const map = new drawn.code.Layer(drawn.atlas, "whole", marked);
      return this.set({ content: { picture: drawn.blank, seeds: [], story: [], map }, scheme, legend });
    });
  }
}
