// What the user does that takes several stores. It holds no state of its own.
import type { Method, Weights } from "../engine/types";
import { aimOf, withAim, type Aim } from "./aim";
import type { ChosenTry, Clustering } from "./clustering";
import type { Figure } from "./figure";
import { FIRST_QUERY, type Moment, type Query } from "./model";
import type { Notices } from "./notices";
import type { OpenGraph } from "./open-graph";
import type { Start } from "./player";
import type { Selection } from "./selection";
import type { View } from "./view";
import type { WholeMap } from "./whole-map";

/** A larger graph's motifs are counted only as far as each answer needs. */
const COUNTED_UP_TO_EDGES = 5_000_000;

interface Parts {
  notices: Notices;
  graph: OpenGraph;
  clustering: Clustering;
  selection: Selection;
  map: WholeMap;
  figure: Figure;
  view: View;
}

export class Actions {
  constructor(private readonly parts: Parts) {}

  /** Changes the query and runs it. If that replaces a cluster that was changed by hand, it offers the way back. */
  async ask(change: Partial<Query>): Promise<void> {
    const { graph, clustering, selection, notices } = this.parts;
    const before = clustering.result;
    const { edited } = selection;
    await this.run(clustering.queryWith(change));
    if (!before || !edited || selection.isEdited || notices.notice || this.isOvertaken) return;
    const restore = async (): Promise<void> =>
      this.resume({
        query: before.query,
        tryIndex: before.tryIndex,
        edited: await graph.remote.idsOf(edited),
        view: "explore",
      });
    notices.tell("This replaced the cluster that you had changed.", {
      label: "Bring it back",
      run: () => void restore(),
    });
  }

  /** The motif and the weights give way to a method that cannot take them. */
  async chooseMethod({ name, label, trianglesOnly, takesWeights }: Method): Promise<void> {
    const { query } = this.parts.clustering;
    const motif = trianglesOnly ? "triangle" : query.motif;
    const weights = takesWeights ? query.weights : "none";
    await this.ask({ method: name, motif, weights });
    if (weights !== query.weights) this.explainSwitch(`${label} has no weighted version, so weights are off.`, query);
  }

  /** A method without a weighted version gives way. */
  async chooseWeights(weights: Weights): Promise<void> {
    const { query, method } = this.parts.clustering;
    if (weights === "none" || !method || method.takesWeights) return this.ask({ weights });
    await this.ask({ weights, method: FIRST_QUERY.method });
    return this.explainSwitch(`${method.label} has no weighted version, so the method is Bisection.`, query);
  }

  /** Another method gives way to bisection. */
  chooseAim(aim: Aim): Promise<void> {
    const { query } = this.parts.clustering;
    return this.ask({ method: "bisection", settings: withAim(aimOf(query) ? query.settings : {}, aim) });
  }

  /** Shows one try of the latest run instead of its best. */
  replay(chosenTry: ChosenTry): Promise<void> {
    return this.run(this.parts.clustering.query, "play", chosenTry);
  }

  /** Goes to a query, with its hand edits and its place on the timeline. */
  async resume({ query, tryIndex, edited, position, view }: Moment): Promise<void> {
    const { graph, clustering, selection, figure, notices } = this.parts;
    const start = position ?? (edited ? Infinity : undefined);
    // The run starts first, so that the new view is never seen with the old query at rest.
    const running = this.run(query, start);
    this.parts.view.show(view);
    await running;
    const isCurrent = (): boolean => !this.isOvertaken && clustering.query.seeds.length === query.seeds.length;
    if (tryIndex !== undefined && clustering.result?.tries[tryIndex] && isCurrent())
      await this.run(clustering.query, start, { index: tryIndex, best: false });
    if (!edited || !isCurrent()) return;
    try {
      await selection.change(await graph.remote.call("resolve", { names: [...new Set(edited)] }));
      await figure.settled();
    } catch (error) {
      notices.complain(error);
    }
  }

  /** Whether a newer query or another graph has come since. */
  private get isOvertaken(): boolean {
    return this.parts.graph.closed.aborted || this.parts.notices.running !== undefined;
  }

  /** Says why a choice changed more than was asked, unless it failed or there is something else to say. */
  private explainSwitch(message: string, before: Query): void {
    const { clustering, notices } = this.parts;
    if (notices.notice || this.isOvertaken || clustering.query.method === before.method) return;
    notices.tell(message, { label: "Switch back", run: () => void this.ask(before) });
  }

  private async run(query: Query, start?: Start, chosenTry?: ChosenTry): Promise<void> {
    const { graph, clustering, map, figure } = this.parts;
    if (graph.closed.aborted) return;
    // The old animation is about to be replaced, and drawing it would delay the answer.
    figure.player.pause();
    const outcome = await clustering.run(query, chosenTry);
    if (outcome === "failed" && !figure.content) void figure.showRun();
    if (outcome === "answered") await figure.showRun(start ?? (figure.player.autoplay ? "play" : undefined));
    // Only now, so that a first answer has the worker to itself.
    const mapping = map.begin();
    if (outcome !== "answered") return;
    // Without a cluster to score, the count can wait for the map.
    void (clustering.result ? this.findTotalIfCheap() : mapping.then(() => this.findTotalIfCheap()));
  }

  private async findTotalIfCheap(): Promise<void> {
    const { graph, clustering, selection } = this.parts;
    const { drawnWhole, edges } = graph.summary;
    const measure = clustering.queryShown;
    const isCheap = drawnWhole || (edges <= COUNTED_UP_TO_EDGES && ["triangle", "edge"].includes(measure.motif));
    if (!isCheap || graph.knowsTotal(measure)) return;
    await graph.findTotal(measure);
    if (graph.knowsTotal(measure) && selection.terms?.outsideKnown === false) await selection.rescore();
  }
}
