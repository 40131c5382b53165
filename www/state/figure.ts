// What the canvas shows while exploring: which nodes, where, with which story and colours.
import { MotifscopeError } from "../engine/error";
import type { Recording, StoryStep } from "../engine/types";
import { whole } from "../format";
import type { Camera, Viewpoint } from "../scene/camera";
import { fetchCodeFor } from "../scene/dense-code";
import { isCrowded, type Picture } from "../scene/picture";
import type { Content } from "../scene/scene";
import { arrange, filePositions, moveTo, positionsOf, type Positions } from "./arrange";
import type { Clustering } from "./clustering";
import type { Legend } from "./colouring";
import { namedIn } from "./live-work";
import type { Work } from "./model";
import type { OpenGraph } from "./open-graph";
import type { Player, Start } from "./player";
import type { Selection } from "./selection";
import { Store, type Latest } from "./store";
import type { WholeMap } from "./whole-map";

const MOST_NODES_DRAWN = 40_000;

/** Shows a picture in another way, or leaves it as it is. */
export type Cover = (content: Content) => { content: Content; legend?: Legend } | undefined;

export class Figure extends Store<Figure> {
  readonly cover?: Cover;
  readonly content?: Content;
  readonly legend?: Legend;
  readonly colourBy?: string;
  /** Whether the user wants the final cluster apart from the rest, if they have said. */
  readonly parted?: boolean;
  /** Each drawn node's value of `colourBy`. */
  readonly values: string[] = [];
  /** The run that the story is of. */
  readonly recording?: Recording;
  /** Whether the nodes on show, or their positions, are not simply those of the run. */
  readonly isRearranged: boolean = false;
  /** Positions to start from, once. */
  private savedPositions?: Positions;
  /** Whether the positions were saved or dragged, and so must outlast the arrival of the map. */
  private hasOwnPositions = false;
  /** Where the user last had the whole map, if they had moved it. */
  private onTheMap?: Viewpoint;
  private readonly latest: Latest;
  private drawing = Promise.resolve();
  private recolouring = Promise.resolve();

  constructor(
    private readonly shown: { graph: OpenGraph; clustering: Clustering; selection: Selection; map: WholeMap },
    readonly player: Player,
    readonly camera: Camera,
    { colourBy, layout, parted }: Pick<Work, "colourBy" | "layout" | "parted">,
  ) {
    super();
    this.latest = shown.graph.latest();
    this.colourBy = colourBy;
    this.parted = parted;
    this.savedPositions =
      layout &&
      new Map(layout.ids.map((id, index) => [id, [layout.positions[2 * index], layout.positions[2 * index + 1]]]));
    const noteViewpoint = (): void => {
      if (this.onShow === shown.map) this.onTheMap = camera.viewpoint;
    };
    camera.addEventListener("change", noteViewpoint, { signal: shown.graph.closed });
    shown.map.on("settle", () => void this.meetMap());
    shown.selection.on("preview", () => this.showMembers());
    shown.selection.on("move", ({ mayLieFar }) => this.followMove(mayLieFar));
  }

  /** The run's picture, or else the map. */
  get onShow(): { content?: Content; legend?: Legend } {
    const { map } = this.shown;
    return this.content && !map.isChosen ? (this.cover?.(this.content) ?? this) : map;
  }

  coverWith(cover: Cover | undefined): void {
    this.set({ cover });
  }

  /** Leaves the run's picture for the whole map, or comes back. */
  showMap(isChosen: boolean): void {
    if (isChosen === this.shown.map.isChosen) return;
    this.player.pause();
    this.shown.map.choose(isChosen);
    this.camera.goTo(isChosen ? this.onTheMap : undefined);
  }

  get picture(): Picture | undefined {
    return this.content?.picture;
  }

  /** Resolves when the drawing that was last started is done. */
  settled(): Promise<void> {
    return this.drawing;
  }

  /** Shows the latest run, or the bare graph, and starts its timeline. A view is kept only if the nodes stay in place. */
  showRun(start?: Start, keepsView = false): Promise<void> {
    return this.start(async (signal) => {
      const { graph, clustering, selection } = this.shown;
      const { result } = clustering;
      const { drawnWhole } = graph.summary;
      if (!drawnWhole && !selection.members) return this.clear();
      const saved = drawnWhole ? undefined : await this.savedNodes(signal);
      const clusters = selection.members ? [selection.members] : [];
      const nodes =
        saved ??
        (await graph.remote.call(
          "select",
          { seeds: namedIn(result), clusters, recording: result?.recording },
          { signal },
        ));
      const isOnMap = (): boolean => this.content?.map?.role === "behind";
      const wasOnMap = isOnMap() && this.onShow === this;
      const story = await this.draw(nodes, drawnWhole, signal);
      const staysInPlace = drawnWhole || (wasOnMap && isOnMap());
      if (!keepsView || !staysInPlace) this.camera.follow();
      return this.player.load(story, start);
    });
  }

  /** Takes effect at the next drawing: a run's, or that of `refresh`. */
  chooseColouring(colourBy: string | undefined): void {
    this.set({ colourBy });
    this.recolouring = this.shown.map.recolour(colourBy);
  }

  /** Shows the final cluster apart from the rest, or in its place. */
  part(parted: boolean): void {
    this.set({ parted, content: this.content && { ...this.content, endsParted: parted } });
    this.camera.follow();
    this.player.seek(Infinity);
  }

  /** Draws the same nodes again. */
  refresh(): Promise<void> {
    return this.redraw(async ({ drawing }) => drawing.nodes);
  }

  /** Brings in more of a node's neighbours. */
  expand(node: number): Promise<void> {
    return this.redraw(async ({ drawing: { nodes } }, signal) => {
      if (nodes.length < MOST_NODES_DRAWN)
        return this.shown.graph.remote.call("expand", { drawn: nodes, node }, { signal });
      throw new MotifscopeError(
        "too-large",
        `No more than ${whole(MOST_NODES_DRAWN)} nodes are drawn at once. Pick this node to look around it instead.`,
      );
    });
  }

  /** Forgets dragged and file positions. */
  layOutAgain(): Promise<void> {
    return this.start(async (signal) => {
      if (!this.picture) return;
      const picture = await arrange(this.shown.graph.remote, this.picture.drawing, undefined, signal);
      this.camera.follow();
      const known = positionsOf(picture);
      const { layer: map } = await this.shown.map.place(picture.drawing, known, signal);
      this.hasOwnPositions = true;
      this.set({ content: this.content && { ...this.content, picture, map }, isRearranged: true });
    });
  }

  /** A drag moves nodes within the picture itself, so the canvas reports it. */
  nodesMoved(): void {
    this.hasOwnPositions = true;
    this.set({ isRearranged: true });
  }

  private start(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.drawing = this.latest.run(work);
    return this.drawing;
  }

  /** A picture that was drawn before the map was done takes its place on it. */
  private async meetMap(): Promise<void> {
    const { drawing } = this;
    await drawing;
    // One that was started since then has found the map there.
    if (this.picture && drawing === this.drawing)
      await this.redraw(async ({ drawing }) => drawing.nodes, this.hasOwnPositions);
  }

  private clear(): void {
    this.player.load([]);
    this.set({ content: undefined, legend: undefined, recording: undefined });
    this.camera.goTo(this.onTheMap);
  }

  private async savedNodes(signal: AbortSignal): Promise<Uint32Array | undefined> {
    if (!this.savedPositions) return undefined;
    const ids = [...this.savedPositions.keys()];
    return this.shown.graph.remote.call("resolve", { names: ids }, { signal }).catch(() => undefined);
  }

  /** Shows changed members at once, among the nodes already drawn. */
  private showMembers(): void {
    const { members, edited } = this.shown.selection;
    const map = members ? this.content?.map?.withMembers(members) : this.content?.map;
    this.set({ content: this.content && { ...this.content, members: edited, map } });
    this.player.seek(Infinity);
  }

  /** On a large graph, new members are brought into view. */
  private followMove(mayLieFar: boolean): void {
    const { graph, clustering, selection } = this.shown;
    const { members } = selection;
    if (!members) return void this.showRun();
    this.showMembers();
    const isOffPicture = members.some((node) => !this.picture?.places.has(node));
    if ((mayLieFar || isOffPicture) && !graph.summary.drawnWhole) {
      const seeds = namedIn(clustering.result);
      const recording = clustering.result?.recording;
      void this.redraw((_, signal) =>
        graph.remote.call("select", { seeds, clusters: [members], recording }, { signal }),
      );
    } else if (!this.picture) void this.refresh();
  }

  private redraw(
    chooseNodes: (picture: Picture, signal: AbortSignal) => Promise<Uint32Array>,
    keepsPositions = true,
  ): Promise<void> {
    const { player, picture } = this;
    if (!picture || this.recording !== this.shown.clustering.result?.recording) return this.showRun();
    return this.start(async (signal) => {
      const story = await this.draw(await chooseNodes(picture, signal), keepsPositions, signal);
      player.retell(story);
    });
  }

  private async draw(nodes: Uint32Array, keepsPositions: boolean, signal: AbortSignal): Promise<StoryStep[]> {
    const { graph, clustering, selection, map } = this.shown;
    const { remote } = graph;
    const { result, queryShown } = clustering;
    const { colourBy } = this;
    const [drawing, story, values, ownScheme] = await Promise.all([
      remote.call(
        "draw",
        { nodes, measure: queryShown, members: selection.members ?? [], recording: result?.recording },
        { signal },
      ),
      result ? remote.call("story", { recording: result.recording, drawn: nodes }, { signal }) : [],
      colourBy === undefined ? [] : remote.call("values", { attribute: colourBy, nodes }, { signal }),
      colourBy === undefined ? null : remote.call("colourScheme", { attribute: colourBy, nodes }, { signal }),
    ]);
    const kept = keepsPositions && this.picture ? positionsOf(this.picture) : undefined;
    const known = this.savedPositions ?? kept ?? (graph.summary.drawnWhole ? filePositions(drawing) : undefined);
    await fetchCodeFor(drawing, story);
    const { positions, layer, origin } = await map.place(drawing, known, signal);
    const picture = await arrange(remote, drawing, positions, signal);
    if (origin && result) moveTo(picture, result.seeds[0], origin);
    // A bare figure has no colouring, and does not fetch its code.
    const [code] = await Promise.all([colourBy === undefined ? undefined : import("./node-styles"), this.recolouring]);
    signal.throwIfAborted();
    // A part of a mapped graph takes the scheme of the whole, so that its colours are those of the map.
    const colouring =
      colourBy === undefined
        ? undefined
        : code?.colouringOf(colourBy, values, map.scheme ?? ownScheme ?? code.NO_VALUES);
    this.hasOwnPositions = this.savedPositions !== undefined || (keepsPositions && this.hasOwnPositions);
    this.savedPositions = undefined;
    this.set({
      content: {
        picture,
        story,
        seeds: result?.seeds ?? [],
        excluded: result?.excludedNames.map(({ index }) => index),
        styles: colouring?.styles,
        members: selection.edited,
        map: layer,
        endsParted: this.parted ?? isCrowded(drawing),
      },
      legend: colouring?.legend,
      values,
      isRearranged: known !== undefined,
      recording: result?.recording,
    });
    return story;
  }
}
