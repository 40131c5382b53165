// What the user does that takes several stores, and the showing of each new run.
import type { CallOptions, Method, NodeName, Weights } from "../engine/types";
import { aimOf, withAim, type Aim } from "./aim";
import { resultOf, withTry, type ChosenTry } from "./answering";
import type { Clustering, Running } from "./clustering";
import type { Figure } from "./figure";
import type { Cause } from "./history";
import { namedIn, withClusterOf, withMembers, type Edit, type Result } from "./live-work";
import { withMark, type Mark } from "./marks";
import { changedQuery, FIRST_QUERY, isSameQuery, type Moment, type Query, type Work } from "./model";
import type { Notices } from "./notices";
import type { OpenGraph } from "./open-graph";
import { hasNewRun, type Advance, type OpenWork, type Outcome } from "./open-work";
import type { Start } from "./player";
import type { Selection } from "./selection";
import type { View } from "./view";
import type { WholeMap } from "./whole-map";

/** A larger graph's motifs are counted only as far as each answer needs. */
const COUNTED_UP_TO_EDGES = 5_000_000;

interface Parts {
  notices: Notices;
  graph: OpenGraph;
  work: OpenWork;
  clustering: Clustering;
  selection: Selection;
  map: WholeMap;
  figure: Figure;
  view: View;
}

/** A set that was chosen without any seed outlives a change of motif. */
function answeredBy(query: Query, result: Result | undefined, members?: Uint32Array): Edit {
  return (now) => {
    const outliving = result || now.result ? undefined : now.edited;
    return withMembers({ ...now, query: result?.query ?? query, result }, members ?? outliving);
  };
}

export class Actions {
  private showing = Promise.resolve();

  constructor(private readonly parts: Parts) {
    parts.work.on("advance", (advance) => this.follow(advance));
  }

  /** Resolves when the work as it stands is scored and drawn. */
  async settled(): Promise<void> {
    await this.showing;
    await Promise.all([this.parts.selection.settled(), this.parts.figure.settled()]);
  }

  /** Changes the query and runs it. A choice that is already made changes nothing, but seeds are always run. */
  async ask(change: Partial<Query>, start?: Start): Promise<Outcome> {
    const { graph, clustering } = this.parts;
    const query = clustering.queryWith(change);
    if (!change.seeds && isSameQuery(query, clustering.query)) return "dropped";
    const prepare = async (call: CallOptions): Promise<Edit> =>
      answeredBy(query, await resultOf(graph.remote, query, call));
    return this.run({ kind: "query", query, prepare }, { start, isAsked: true });
  }

  /** Says whether a node belongs, or takes that back, and goes straight to the new answer. */
  async mark(id: string, mark: Mark): Promise<Outcome> {
    const { graph, work, clustering } = this.parts;
    const marked = (query: Query): Query => changedQuery(query, withMark(query, id, mark));
    if (isSameQuery(marked(clustering.query), clustering.query)) return "dropped";
    const prepare = async (call: CallOptions): Promise<Edit> => {
      // Only now, since a change before it may have failed or been cancelled.
      const query = marked(work.now.query);
      if (query.seeds.length === 0) return (now) => now;
      return answeredBy(query, await resultOf(graph.remote, query, call));
    };
    const cause = { start: Infinity, isAsked: true, isMark: true };
    return this.run({ kind: "query", query: marked(clustering.query), prepare }, cause);
  }

  /** The motif and the weights give way to a method that cannot take them. */
  async chooseMethod({ name, label, trianglesOnly, takesWeights }: Method): Promise<void> {
    const { query } = this.parts.clustering;
    const motif = trianglesOnly ? "triangle" : query.motif;
    const weights = takesWeights ? query.weights : "none";
    const outcome = await this.ask({ method: name, motif, weights });
    if (outcome === "done" && weights !== query.weights)
      this.explainSwitch(`${label} has no weighted version, so weights are off.`, query);
  }

  /** A method without a weighted version gives way. */
  async chooseWeights(weights: Weights): Promise<void> {
    const { query, method } = this.parts.clustering;
    if (weights === "none" || !method || method.takesWeights) return void (await this.ask({ weights }));
    if ((await this.ask({ weights, method: FIRST_QUERY.method })) === "done")
      this.explainSwitch(`${method.label} has no weighted version, so the method is Bisection.`, query);
  }

  /** Another method gives way to bisection. */
  async chooseAim(aim: Aim): Promise<void> {
    const { query } = this.parts.clustering;
    if (aimOf(query) !== aim)
      await this.ask({ method: "bisection", settings: withAim(aimOf(query) ? query.settings : {}, aim) });
  }

  /** Shows one try of the run on show instead of its best. */
  async replay(chosenTry: ChosenTry): Promise<void> {
    const { graph, clustering } = this.parts;
    const { result } = clustering;
    if (!result) return;
    const prepare = async (call: CallOptions): Promise<Edit> =>
      answeredBy(result.query, await withTry(graph.remote, result, chosenTry, call));
    await this.run({ kind: "query", query: result.query, prepare }, { start: "watch", isAsked: true });
  }

  /** Goes to a query, with its try, its hand edits and its place on the timeline, and any `further` change, as one. */
  async resume(moment: Moment, kind: Running["kind"] = "query", further?: Pick<Work, "list">): Promise<void> {
    const { query, tryIndex, edited, position, formerPosition, view } = moment;
    const { graph, notices } = this.parts;
    const { remote } = graph;
    const prepare = async (call: Required<CallOptions>): Promise<Edit> => {
      let result = await resultOf(remote, query, call);
      if (result && tryIndex !== undefined && result.tries[tryIndex])
        result = await withTry(remote, result, { index: tryIndex, best: false }, call);
      // The answer is worth showing even without them.
      const members =
        edited &&
        (await remote.call("resolve", { names: [...new Set(edited)] }).catch((error) => notices.complain(error)));
      return (now) => answeredBy(query, result, members || undefined)({ ...now, ...further });
    };
    const saved = position ?? (formerPosition === undefined ? undefined : { formerPosition });
    // The run starts first, so that the new view is never seen with the old query at rest.
    const running = this.run({ kind, query, prepare }, { start: edited ? Infinity : saved });
    this.parts.view.show(view);
    await running;
  }

  /** For when a second file has given the nodes other labels. */
  async relabel(start: Start): Promise<void> {
    const { graph, work } = this.parts;
    const nodes = [...new Set(work.entries.flatMap(({ result }) => namedIn(result)))];
    const names = new Map((await graph.remote.call("names", { nodes })).map((name) => [name.index, name]));
    const renamed = (old: NodeName): NodeName => names.get(old.index) ?? old;
    const relabelled = new Map<Result | undefined, Result>();
    for (const { result } of work.entries)
      if (result)
        relabelled.set(result, {
          ...result,
          seedNames: result.seedNames.map(renamed),
          excludedNames: result.excludedNames.map(renamed),
          question: result.question && renamed(result.question),
        });
    work.amend((entry) => ({ ...entry, result: relabelled.get(entry.result) }), { start });
    await (work.now.result ? this.settled() : this.show(start));
  }

  /** Draws the work's run, or the bare graph. */
  show(start?: Start, keepsView = false): Promise<void> {
    const { graph, clustering, map, figure } = this.parts;
    this.showing = figure.showRun(start ?? (figure.player.autoplay ? "play" : undefined), keepsView).then(() => {
      if (graph.closed.aborted) return;
      // Only now, so that a first answer has the worker to itself.
      const mapping = map.begin();
      // Without a cluster to score, the count can wait for the map.
      void (clustering.result ? this.findTotalIfCheap() : mapping.then(() => this.findTotalIfCheap()));
    });
    return this.showing;
  }

  private follow(advance: Advance): void {
    const { before, now, cause } = advance;
    const { notices, work, view } = this.parts;
    if (cause.isTravel) {
      notices.dismiss();
      // To the view in which the change can be seen.
      if (hasNewRun(advance) || now.edited !== before.edited) view.show("explore");
      else if (now.trials !== before.trials) view.show("experiment");
    }
    if (hasNewRun(advance)) void this.show(cause.start, cause.isMark);
    if (!cause.isAsked || !before.result || !before.edited || before.edited === before.offered || now.edited) return;
    const bringBack = (): void => {
      work.dropWaitingClusters();
      work.change((latest) => withClusterOf(latest, before), { start: Infinity });
      view.show("explore");
    };
    notices.tell("This replaced the cluster that you had changed.", { label: "Bring it back", run: bringBack });
  }

  /** Says why a choice changed more than was asked, unless there is something else to say. */
  private explainSwitch(message: string, before: Query): void {
    const { work, notices } = this.parts;
    if (!notices.notice && !work.isWaiting)
      notices.tell(message, { label: "Switch back", run: () => void this.ask(before) });
  }

  private async run(running: Running, cause: Cause): Promise<Outcome> {
    const { graph, work, clustering, figure } = this.parts;
    if (graph.closed.aborted) return "dropped";
    // The old animation is about to be replaced, and drawing it would delay the answer.
    figure.player.pause();
    const outcome = await clustering.run(running, cause);
    const isLeftBlank = outcome !== "done" && !work.isWaiting && !figure.content && !graph.closed.aborted;
    if (isLeftBlank) void this.show();
    if (outcome === "done") await this.settled();
    return outcome;
  }

  private async findTotalIfCheap(): Promise<void> {
    const { graph, work, selection } = this.parts;
    const { drawnWhole, edges } = graph.summary;
    const measure = work.now.query;
    const isCheap = drawnWhole || (edges <= COUNTED_UP_TO_EDGES && ["triangle", "edge"].includes(measure.motif));
    if (isCheap && !graph.knowsTotal(measure)) await graph.findTotal(measure);
    if (graph.knowsTotal(measure) && selection.terms?.outsideKnown === false) await selection.rescore();
  }
}
