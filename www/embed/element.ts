// <motif-scope>: the explorer as a guest in any page. `docs/embedding.md` is its reference.
import { adoptStyles } from "lit";
import type { Answer, Graph } from "../api/graph";
import { publicGraph } from "../api/public-graph";
import type { SetCalls } from "../api/sets";
import { messageOf, MotifscopeError } from "../engine/error";
import type { Cluster } from "../engine/types";
import { phrasesOf } from "../format";
import { isLight, parseColour } from "../scene/colour";
import { foldedPosition, unfolded } from "../scene/timeline";
import { Explorer } from "../state/explorer";
import { withExcluded, type Work } from "../state/model";
import { termsOf, type Terms } from "../state/selection";
import { Latest } from "../state/store";
import type { Stores } from "../state/stores";
import { define } from "../ui/component";
import { TOOLS } from "../ui/tools";
import { Workbench } from "../ui/workbench";
import {
  chosen,
  controlsOf,
  fallbacksOf,
  GRAPH_ATTRIBUTES,
  graphOf,
  LOOK_ATTRIBUTES,
  QUERY_ATTRIBUTES,
  speedOf,
  workOf,
} from "./attributes";
import { figurePlatform } from "./platform";
import { styles } from "./styles";
import { startInTurn } from "./waiting";

/** One step of a run's animation. */
export interface Step {
  /** From 0. */
  index: number;
  /** The name of its chapter, such as "Ball". Chapters differ from method to method. */
  chapter: string;
  /** What happens in it, as plain text. */
  caption: string;
}

/** A cluster that the reader has kept. */
export interface Pin {
  name: string;
  nodes: string[];
}

/**
 * `<motif-scope>`: a live figure of one graph and the cluster around a seed. Its attributes say what to show, and can
 * be changed at any time. It starts when it is scrolled into view or the page is at rest, and frees its graph when
 * it is removed.
 *
 * A bad attribute or file never throws: the figure shows the message, and fires `error`.
 *
 * @fires ready - The graph is loaded, and has no answer yet. The detail is its `info`.
 * @fires cluster - A query has been answered. The detail is the {@link Answer}.
 * @fires step - The animation has reached another step. The detail is the {@link Step}.
 * @fires edit - The reader has chosen a set by hand. The detail is `{ nodes, cut, volume, conductance }`,
 *   with `weightedCut` and `weightedVolume` under weights.
 * @fires pins - A cluster has been pinned, renamed or removed. The detail is the list of {@link Pin}s.
 * @fires nodeclick - The detail is `{ id }`. Cancel it to keep the click from doing anything.
 * @fires error - The detail is `{ kind, message }`. Unlike the others, it does not bubble.
 *
 * @example
 * ```js
 * import "motifscope/element";
 *
 * const figure = document.createElement("motif-scope");
 * figure.setAttribute("sample", "karate");
 * figure.setAttribute("seed", "0");
 * figure.addEventListener("cluster", ({ detail }) => console.log(detail.nodes, detail.conductance));
 * document.body.append(figure);
 * ```
 */
export class MotifScope extends HTMLElement {
  static readonly observedAttributes = [...GRAPH_ATTRIBUTES, ...QUERY_ATTRIBUTES, ...LOOK_ATTRIBUTES];
  readonly #explorer = new Explorer(
    figurePlatform(
      () => !controlsOf(this).has("answer") && !this.hasAttribute("compare") && !this.hasAttribute("groups"),
    ),
  );
  readonly #workbench = Object.assign(new Workbench(), {
    explorer: this.#explorer,
    guest: true,
    controls: new Set<never>(),
    tool: "pick",
  }) as Workbench;
  readonly #frame = Object.assign(document.createElement("div"), { className: "frame" });
  readonly #probe = Object.assign(document.createElement("span"), { className: "probe" });
  readonly #fallback = document.createElement("slot");
  readonly #applying = new Latest((error) => this.#explorer.notices.complain(error));
  readonly #sightings = new IntersectionObserver((entries) => this.#onSight(entries.at(-1)?.isIntersecting === true), {
    rootMargin: "100px",
  });
  readonly #edits = new MutationObserver(() => {
    this.#showFallback();
    if (!["src", "sample", "state"].some((name) => this.hasAttribute(name))) this.#invalidate("src");
  });
  /** The attributes that have changed and are not yet applied. */
  readonly #stale = new Set<string>();
  #isStarted = false;
  #isScheduled = false;
  #applied = Promise.resolve();
  #connection?: AbortController;
  #saved?: Work;
  #lastStep?: unknown;

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open", slotAssignment: "manual" });
    adoptStyles(root, [styles]);
    root.append(this.#probe, this.#frame, this.#fallback);
    for (const type of ["transitionend", "animationend"]) this.#probe.addEventListener(type, () => this.#applyTheme());

    const explorer = this.#explorer;
    this.#workbench.addEventListener("nodeclick", (event) => {
      event.stopPropagation();
      if (!this.#emit("nodeclick", (event as CustomEvent).detail)) event.preventDefault();
    });
    explorer.on("open", (stores) => {
      stores.clustering.on("answer", () => stores.clustering.result && this.#emit("cluster", this.answer));
      stores.selection.on("edit", ({ members, terms }) => void this.#emitEdit(stores, members, terms));
      stores.pins.onChange(() => this.#emit("pins", this.pins));
      stores.map.onChange(() => this.#showFallback());
      this.#emit("ready", this.graph?.info);
    });
    explorer.on("work", () => this.#showFallback());
    // Like an image's, it does not bubble, or the page would take it for a script's error.
    explorer.notices.on("problem", (error) =>
      this.dispatchEvent(
        new CustomEvent("error", {
          detail: { kind: error instanceof MotifscopeError ? error.kind : "crashed", message: messageOf(error) },
        }),
      ),
    );
    explorer.player.onChange(() => {
      const step = explorer.player.story[explorer.player.stepIndex];
      if (step && step !== this.#lastStep)
        this.#emit("step", this.steps[unfolded(explorer.player.story).indexOf(step)]);
      this.#lastStep = step;
    });
  }

  /**
   * The loaded graph, or `undefined` before `ready`. Its calls leave the figure as it is. The element closes it when
   * it loads another graph or is removed, and its calls then reject with the kind `closed`.
   *
   * @example
   * ```js
   * const { conductance } = await figure.graph.score(["0", "1", "2"]);
   * ```
   */
  get graph(): Omit<Graph, "close" | keyof SetCalls> | undefined {
    const { stores } = this.#explorer;
    if (!stores) return undefined;
    const { close: _, ...rest } = publicGraph(stores.graph.remote);
    return rest;
  }

  /** A copy of the latest answer, or `undefined` while there is none. Moving nodes by hand does not change it. */
  get answer(): Answer | undefined {
    const result = this.#explorer.stores?.clustering.result;
    return result && { ...structuredClone(result.answer), ms: result.ms };
  }

  /** The ids of the query's seeds. Setting them, by id or label, is like a reader's click; it does nothing before `ready`. */
  get seeds(): string[] {
    return [...(this.#explorer.stores?.clustering.queryShown.seeds ?? [])];
  }

  set seeds(seeds: readonly (string | number)[]) {
    void this.#explorer.stores?.actions.ask({ seeds: seeds.map(String) });
  }

  /**
   * The ids of the nodes that do not belong. Setting them, by id or label, goes straight to the new answer; it does
   * nothing before `ready`. Setting `seeds` clears them, so set those first.
   *
   * @example
   * ```js
   * figure.exclude = [...figure.exclude, "8"];
   * ```
   */
  get exclude(): string[] {
    return [...(this.#explorer.stores?.clustering.queryShown.exclude ?? [])];
  }

  set exclude(nodes: readonly (string | number)[]) {
    void this.#explorer.stores?.actions.ask({ exclude: nodes.map(String) }, Infinity);
  }

  get pins(): Pin[] {
    return this.#explorer.stores?.pins.all.map(({ name, members }) => ({ name, nodes: [...members] })) ?? [];
  }

  /** The graph and all the work on it as a workspace file, which the app opens and `src` takes. `undefined` before `ready`. */
  async workspace(): Promise<Blob | undefined> {
    const [snapshot, { workspaceFile }] = await Promise.all([import("../keep/snapshot"), import("../keep/workspace")]);
    await this.#applied;
    const { stores } = this.#explorer;
    await stores?.actions.settled();
    return stores && workspaceFile({ source: stores.graph.source, work: await snapshot.workOf(stores) });
  }

  /** The steps of the animation. They arrive with the first `step` event, a moment after `cluster`; before any, it is empty. */
  get steps(): Step[] {
    return unfolded(this.#explorer.player.story).map(({ chapter, caption }, index) => ({
      index,
      chapter,
      caption: phrasesOf(caption)
        .map(({ text }) => text)
        .join(""),
    }));
  }

  /** False only while the animation plays. */
  get paused(): boolean {
    return !this.#explorer.player.isPlaying;
  }

  /** Plays on, or from the beginning if the animation is at its end. Without steps it does nothing. */
  play(): void {
    this.#explorer.player.play();
  }

  /** Stops the animation where it is. */
  pause(): void {
    this.#explorer.player.pause();
  }

  /**
   * Pauses at the end of a chapter or a step. Without steps it does nothing.
   *
   * @param to - A chapter's name, in either case, or a step's index. A fraction stops on the way to the next step, and
   *   an index out of range at the nearer end.
   * @throws A `MotifscopeError` of the kind `bad-option` if the run has no such chapter. It lists those that it has.
   *
   * @example
   * ```js
   * figure.seek("Model");
   * figure.seek(figure.steps.length - 1);
   * ```
   */
  seek(to: string | number): void {
    const { player } = this.#explorer;
    const chapter = player.chapters.findLast(({ name }) => name.toLowerCase() === String(to).toLowerCase());
    if (!chapter && Number.isNaN(Number(to)) && player.story.length > 0) {
      throw new MotifscopeError(
        "bad-option",
        `This run has no chapter "${to}". It has ${player.chapters.map(({ name }) => name).join(", ")}.`,
      );
    }
    player.seek(chapter?.to ?? foldedPosition(player.story, Number(to) + 1));
  }

  connectedCallback(): void {
    this.#sightings.observe(this);
    this.#edits.observe(this, { childList: true, characterData: true, subtree: true });
    this.#applyTheme();
    this.#showFallback();
    if (this.#connection) return;
    this.#connection = new AbortController();
    addEventListener("beforeprint", () => this.#poseForPaper(), { signal: this.#connection.signal });
    // One that is hidden is not printed either.
    startInTurn(async () => this.getAttribute("loading") !== "lazy" && this.checkVisibility() && this.#start());
  }

  disconnectedCallback(): void {
    // Moving an element removes it and puts it back at once.
    queueMicrotask(() => {
      if (this.isConnected) return;
      [this.#sightings, this.#edits].forEach((observer) => observer.disconnect());
      this.#connection?.abort();
      this.#connection = undefined;
      this.#isStarted = false;
      this.#applying.abort();
      this.#explorer.close();
      this.#workbench.remove();
    });
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (name === "theme") this.#applyTheme();
    else if (before !== now) this.#invalidate(name);
  }

  #emit(type: string, detail: unknown): boolean {
    return this.dispatchEvent(
      new CustomEvent(type, { detail, bubbles: true, composed: true, cancelable: type === "nodeclick" }),
    );
  }

  async #emitEdit(stores: Stores, members: Uint32Array, terms: Terms): Promise<void> {
    const cluster = await clusterOf(stores, members, terms).catch(() => undefined);
    if (cluster && members === stores.selection.members) this.#emit("edit", cluster);
  }

  #applyTheme(): void {
    const theme = this.getAttribute("theme");
    const onDarkPage = (): boolean => this.isConnected && isLight(parseColour(getComputedStyle(this.#probe).color));
    this.#frame.style.colorScheme = theme === "light" || theme === "dark" ? theme : onDarkPage() ? "dark" : "light";
  }

  #onSight(isSeen: boolean): void {
    if (isSeen) void this.#start();
  }

  async #start(): Promise<void> {
    this.#applyTheme();
    if (!this.#isStarted) {
      this.#isStarted = true;
      this.#frame.append(this.#workbench);
      MotifScope.observedAttributes.forEach((name) => this.#invalidate(name));
    }
    await this.#applied;
  }

  #showFallback(): void {
    const { stores, notices } = this.#explorer;
    const pictures =
      stores?.figure.onShow.content || notices.notice || stores?.view.name === "experiment" ? [] : fallbacksOf(this);
    this.#fallback.assign(...pictures);
    this.#fallback.hidden = pictures.length === 0;
  }

  /** A moment in the middle of a move would mean little on paper. */
  #poseForPaper(): void {
    const { player } = this.#explorer;
    const { position, isPlaying } = player;
    if (!isPlaying) return;
    player.seek(Infinity);
    const playOn = (): void => {
      player.seek(position);
      player.play();
    };
    addEventListener("afterprint", playOn, { once: true });
  }

  /** Changes made together are applied together. */
  #invalidate(name: string): void {
    if (!this.#isStarted) return;
    this.#stale.add(name);
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    this.#applied = Promise.resolve().then(() => {
      this.#isScheduled = false;
      return this.#applying.run((signal) => this.#apply(signal));
    });
  }

  async #apply(signal: AbortSignal): Promise<void> {
    const explorer = this.#explorer;
    const stale = this.#stale;
    const changed = (names: string[]): boolean => names.some((name) => stale.has(name));
    const controls = controlsOf(this);
    if (changed(["controls", "groups"])) this.#workbench.controls = controls;
    if (changed(["tool"])) this.#workbench.tool = chosen(this, "tool", TOOLS) ?? "pick";
    explorer.player.configure({
      autoplay: this.hasAttribute("autoplay") && !this.hasAttribute("chapter"),
      loops: this.hasAttribute("loop"),
      speed: speedOf(this),
    });

    const { stores } = explorer;
    if (changed(GRAPH_ATTRIBUTES) || (!stores && changed(QUERY_ATTRIBUTES))) {
      let saved: Work | undefined;
      const load = await graphOf(this, (work) => {
        saved = work;
      });
      signal.throwIfAborted();
      await explorer.open("the graph", load, (graph) => {
        this.#saved = saved;
        return workOf(this, graph, saved);
      });
    } else if (stores && changed(QUERY_ATTRIBUTES)) {
      // What the reader chose stays, unless its own attribute has changed.
      const work = await workOf(this, stores.graph.remote, this.#saved);
      signal.throwIfAborted();
      stores.figure.chooseColouring(work.colourBy);
      const { seeds } = stale.has("seed") ? work.query : stores.clustering.query;
      const { exclude } = changed(["seed", "exclude"]) ? work.query : stores.clustering.query;
      await stores.actions.resume({ ...work, query: withExcluded({ ...work.query, seeds }, exclude) });
    } else if (stores && changed(["view"])) {
      const work = await workOf(this, stores.graph.remote, this.#saved);
      stores.view.show(work.view);
    }
    signal.throwIfAborted();
    const ran = changed([...GRAPH_ATTRIBUTES, ...QUERY_ATTRIBUTES]);
    const seeks = ran || stale.has("chapter");
    const plays = changed(["autoplay", "chapter"]) || (ran && this.hasAttribute("chapter"));
    stale.clear();
    const chapter = this.getAttribute("chapter");
    const rivals = this.getAttribute("compare");
    if (seeks && chapter !== null) this.seek(chapter);
    if (plays && this.hasAttribute("autoplay") && (chapter !== null || !ran)) explorer.player.playUnlessStill();
    if (ran && rivals !== null && explorer.stores?.clustering.result) await pinMethods(explorer.stores, rivals);
    // What the page has set is not for its reader to undo.
    if (ran && !explorer.isResuming) explorer.history.restart();
  }
}

/** As the API gives it, where `cut` and `volume` are counts even under weights. */
async function clusterOf({ graph, clustering }: Stores, members: Uint32Array, terms: Terms): Promise<Cluster> {
  const { motif, weights } = clustering.queryShown;
  const nodes = await graph.remote.idsOf(members);
  const conductance = Number.isNaN(terms.conductance) ? null : terms.conductance;
  if (weights === "none") return { nodes, cut: terms.cut, volume: terms.inside, conductance };
  const { formula } = await graph.remote.call("score", { members, measure: { motif, weights: "none" } });
  const { cut, inside: volume } = termsOf(formula);
  return { nodes, cut, volume, weightedCut: terms.cut, weightedVolume: terms.inside, conductance };
}

/** Replaces the pins with the answers of the methods that a `compare` attribute lists. */
async function pinMethods(stores: Stores, list: string): Promise<void> {
  const { pinEveryMethod, pinRivals } = await import("../state/pinning");
  stores.notices.batch?.cancel();
  stores.pins.remove(stores.pins.all);
  if (list.trim() === "all") return pinEveryMethod(stores);
  const methods = list.split(/[\s,]+/).filter(Boolean);
  return pinRivals(
    stores,
    methods.map((method) => ({ method })),
  );
}

define("motif-scope", MotifScope);

declare global {
  interface HTMLElementTagNameMap {
    "motif-scope": MotifScope;
  }
}
