// What the canvas shows while exploring: which nodes, where, with which story and colours.
import { MotifscopeError } from "../engine/error";
import type { StoryStep } from "../engine/types";
import { Camera } from "../scene/camera";
import type { Picture } from "../scene/picture";
import type { Content } from "../scene/scene";
import { arrange, filePositions, positionsOf, type Positions } from "./arrange";
import { colouringOf, type Legend } from "./colouring";
import type { Explorer } from "./explorer";
import { Latest } from "./store";

const MOST_NODES_DRAWN = 900;

export class Figure {
  readonly camera = new Camera();
  content?: Content;
  legend?: Legend;
  colourBy?: string;
  /** Each drawn node's value of `colourBy`. */
  values: string[] = [];
  /** Positions to start from, once. */
  savedPositions?: Positions;
  /** The run that the story is of. */
  private recording?: number;
  private readonly latest: Latest;

  constructor(private readonly explorer: Explorer) {
    this.latest = new Latest((error) => explorer.complain(error));
  }

  get picture(): Picture | undefined {
    return this.content?.picture;
  }

  clear(): void {
    this.latest.abort();
    this.content = this.legend = undefined;
    this.camera.follow();
    this.explorer.player.load([]);
  }

  /** Shows the latest run, or the bare graph, and starts its timeline. */
  showRun(start?: number | "play"): Promise<void> {
    return this.latest.run(async (signal) => {
      const { graph, result, selection, player } = this.explorer;
      if (!graph!.summary.drawnWhole && !selection.members) return this.clear();
      const saved =
        this.savedPositions &&
        (await graph!.call("resolve", [[...this.savedPositions.keys()]], { signal }).catch(() => undefined));
      const clusters = selection.members ? [selection.members] : [];
      const useSaved = saved && !graph!.summary.drawnWhole;
      const nodes = useSaved
        ? saved
        : await graph!.call("select", [result?.seeds ?? [], clusters, result?.recording], { signal });
      const story = await this.draw(nodes, graph!.summary.drawnWhole, signal);
      this.camera.follow();
      return player.load(story, start);
    });
  }

  /** After a change to the members or the colouring. On a large graph, new members are brought into view. */
  refresh(reselect = false): Promise<void> {
    const { graph, result, selection } = this.explorer;
    return this.redraw(
      reselect ? (signal) => graph!.call("select", [result?.seeds ?? [], [selection.members!]], { signal }) : undefined,
    );
  }

  /** Brings in more of a node's neighbours. */
  expand(node: number): Promise<void> {
    const drawn = this.picture!.drawing.nodes;
    if (drawn.length < MOST_NODES_DRAWN)
      return this.redraw((signal) => this.explorer.graph!.call("expand", [drawn, node], { signal }));
    this.explorer.complain(
      new MotifscopeError(
        "too-large",
        `No more than ${MOST_NODES_DRAWN} nodes are drawn at once. Pick this node to look around it instead.`,
      ),
    );
    return Promise.resolve();
  }

  /** Forgets dragged and file positions. */
  layOutAgain(): Promise<void> {
    return this.latest.run(async (signal) => {
      const picture = await arrange(this.explorer.graph!, this.picture!.drawing, undefined, signal);
      this.content = { ...this.content!, picture };
      this.camera.follow();
      this.explorer.changed();
    });
  }

  /** Shows changed members at once, among the nodes already drawn. */
  showMembers(): void {
    const { selection } = this.explorer;
    this.content &&= { ...this.content, members: selection.isEdited ? selection.members : undefined };
  }

  private redraw(choose?: (signal: AbortSignal) => Promise<Uint32Array>): Promise<void> {
    const { player, result } = this.explorer;
    if (!this.picture || this.recording !== result?.recording) return this.showRun();
    return this.latest.run(async (signal) => {
      const story = await this.draw((await choose?.(signal)) ?? this.picture!.drawing.nodes, true, signal);
      const wasPlaying = player.isPlaying;
      player.load(story, player.position);
      if (wasPlaying) player.play();
    });
  }

  private async draw(nodes: Uint32Array, keepsPositions: boolean, signal: AbortSignal): Promise<StoryStep[]> {
    const { result, selection, motifShown } = this.explorer;
    const graph = this.explorer.graph!;
    const [drawing, story, values] = await Promise.all([
      graph.call("draw", [nodes, motifShown, selection.members ?? []], { signal }),
      result ? graph.call("story", [result.recording, nodes], { signal }) : [],
      this.colourBy === undefined ? [] : graph.call("values", [this.colourBy, nodes], { signal }),
    ]);
    const kept = keepsPositions && this.picture ? positionsOf(this.picture) : undefined;
    const picture = await arrange(
      graph,
      drawing,
      this.savedPositions ?? kept ?? (graph.summary.drawnWhole ? filePositions(drawing) : undefined),
      signal,
    );
    signal.throwIfAborted();
    const colouring = this.colourBy === undefined ? undefined : colouringOf(this.colourBy, values);
    [this.savedPositions, this.values, this.legend, this.recording] = [
      undefined,
      values,
      colouring?.legend,
      result?.recording,
    ];
    this.content = { picture, story, seeds: result?.seeds ?? [], styles: colouring?.styles };
    this.showMembers();
    this.explorer.changed();
    return story;
  }
}
