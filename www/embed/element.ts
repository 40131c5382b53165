// <motif-scope>: the explorer as a guest in any page. `docs/embedding.md` is its reference.
import { css } from "lit";
import type { Answer, Graph } from "../api/graph";
import { publicGraph } from "../api/public-graph";
import { messageOf, MotifscopeError } from "../engine/error";
import type { Cluster } from "../engine/types";
import { isLight, parseColour } from "../scene/colour";
import { Explorer } from "../state/explorer";
import type { Work } from "../state/model";
import { Latest } from "../state/store";
import { phrasesOf } from "../ui/caption";
import { define } from "../ui/component";
import { TOOLS } from "../ui/stage";
import { Workbench } from "../ui/workbench";
import {
  chosen,
  controlsOf,
  GRAPH_ATTRIBUTES,
  graphOf,
  LOOK_ATTRIBUTES,
  QUERY_ATTRIBUTES,
  speedOf,
  workOf,
} from "./attributes";

export interface Step {
  /** From 0. */
  index: number;
  chapter: string;
  caption: string;
}

const styles = css`
  :host {
    display: block;
    height: 520px;
  }
  :host([hidden]) {
    display: none;
  }
  :host([controls*="answer"]),
  :host([controls*="all"]),
  :host([compare]) {
    height: auto;
  }
  /* Nothing is inherited from the page but its theme, which the probe reads from the colour of its text. */
  .frame {
    all: initial;
    display: block;
    box-sizing: border-box;
    height: 100%;
    overflow: hidden;
    border: var(--motif-scope-border, 1px solid light-dark(#dbe1ea, #2c3647));
    border-radius: var(--motif-scope-radius, 12px);
    direction: ltr;
    visibility: inherit;
  }
  /* Holds about that place in the page until the figure starts. */
  .frame:empty {
    contain: size;
    contain-intrinsic-height: 680px;
  }
  .probe {
    position: absolute;
    visibility: hidden;
    transition: color 1ms;
  }
`;

export class MotifScope extends HTMLElement {
  static readonly observedAttributes = [...GRAPH_ATTRIBUTES, ...QUERY_ATTRIBUTES, ...LOOK_ATTRIBUTES];
  readonly #explorer = new Explorer(true);
  readonly #workbench = Object.assign(new Workbench(), {
    explorer: this.#explorer,
    guest: true,
    controls: new Set<never>(),
    tool: "pick",
  }) as Workbench;
  readonly #frame = Object.assign(document.createElement("div"), { className: "frame" });
  readonly #probe = Object.assign(document.createElement("span"), { className: "probe" });
  readonly #applying = new Latest((error) => this.#explorer.complain(error));
  readonly #sightings = new IntersectionObserver((entries) => this.#onSight(entries.at(-1)!.isIntersecting), {
    rootMargin: "100px",
  });
  readonly #edits = new MutationObserver(() => this.#invalidate("src"));
  /** The attributes that have changed and are not yet applied. */
  readonly #stale = new Set<string>();
  #isStarted = false;
  #isScheduled = false;
  #saved?: Work;
  #lastStep?: unknown;

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [styles.styleSheet!];
    root.append(this.#probe, this.#frame);
    this.#probe.addEventListener("transitionend", () => this.#applyTheme());

    const explorer = this.#explorer;
    this.#workbench.addEventListener("nodeclick", (event) => {
      event.stopPropagation();
      if (!this.#emit("nodeclick", (event as CustomEvent).detail)) event.preventDefault();
    });
    explorer.addEventListener("open", () => this.#emit("ready", this.graph!.info));
    explorer.addEventListener("answer", () => explorer.result && this.#emit("cluster", this.answer));
    explorer.addEventListener("edit", () => void this.#emitEdit());
    // Like an image's, it does not bubble, or the page would take it for a script's error.
    explorer.addEventListener("problem", ({ detail }: CustomEventInit) =>
      this.dispatchEvent(
        new CustomEvent("error", {
          detail: { kind: detail instanceof MotifscopeError ? detail.kind : "crashed", message: messageOf(detail) },
        }),
      ),
    );
    explorer.player.addEventListener("change", () => {
      const step = explorer.player.story[explorer.player.stepIndex];
      if (step && step !== this.#lastStep) this.#emit("step", this.steps[explorer.player.stepIndex]);
      this.#lastStep = step;
    });
  }

  /** The loaded graph. The element closes it. */
  get graph(): Omit<Graph, "close"> | undefined {
    if (!this.#explorer.graph) return undefined;
    const { close: _, ...rest } = publicGraph(this.#explorer.graph);
    return rest;
  }

  get answer(): Answer | undefined {
    const { result } = this.#explorer;
    return result && { ...structuredClone(result.answer), ms: result.ms };
  }

  get steps(): Step[] {
    return this.#explorer.player.story.map(({ chapter, caption }, index) => ({
      index,
      chapter,
      caption: phrasesOf(caption)
        .map(({ text }) => text)
        .join(""),
    }));
  }

  get paused(): boolean {
    return !this.#explorer.player.isPlaying;
  }

  play(): void {
    this.#explorer.player.play();
  }

  pause(): void {
    this.#explorer.player.pause();
  }

  /** Pauses at the end of a chapter, by name, or of a step, by index. A fraction stops on the way to the next step. */
  seek(to: string | number): void {
    const { player } = this.#explorer;
    const chapter = player.chapters.findLast(({ name }) => name.toLowerCase() === String(to).toLowerCase());
    if (!chapter && Number.isNaN(Number(to)) && player.story.length > 0) {
      throw new MotifscopeError(
        "bad-option",
        `This run has no chapter "${to}". It has ${player.chapters.map(({ name }) => name).join(", ")}.`,
      );
    }
    player.seek(chapter?.to ?? Number(to) + 1);
  }

  connectedCallback(): void {
    this.#sightings.observe(this);
    this.#edits.observe(this, { childList: true, characterData: true, subtree: true });
    this.#applyTheme();
  }

  disconnectedCallback(): void {
    // Moving an element removes it and puts it back at once.
    queueMicrotask(() => {
      if (this.isConnected) return;
      [this.#sightings, this.#edits].forEach((observer) => observer.disconnect());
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

  async #emitEdit(): Promise<void> {
    const { graph, selection } = this.#explorer;
    const { members, terms } = selection;
    const nodes = await graph!.idsOf(members!).catch(() => undefined);
    if (!nodes || members !== selection.members) return;
    const { cut, inside: volume, conductance } = terms!;
    this.#emit("edit", {
      nodes,
      cut,
      volume,
      conductance: Number.isNaN(conductance) ? null : conductance,
    } satisfies Cluster);
  }

  #applyTheme(): void {
    const theme = this.getAttribute("theme");
    const onDarkPage = (): boolean => this.isConnected && isLight(parseColour(getComputedStyle(this.#probe).color));
    this.#frame.style.colorScheme = theme === "light" || theme === "dark" ? theme : onDarkPage() ? "dark" : "light";
  }

  #onSight(isSeen: boolean): void {
    if (!isSeen) return;
    this.#applyTheme();
    if (this.#isStarted) return;
    this.#isStarted = true;
    this.#frame.append(this.#workbench);
    MotifScope.observedAttributes.forEach((name) => this.#invalidate(name));
  }

  /** Changes made together are applied together. */
  #invalidate(name: string): void {
    if (!this.#isStarted) return;
    this.#stale.add(name);
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    queueMicrotask(() => {
      this.#isScheduled = false;
      void this.#applying.run((signal) => this.#apply(signal));
    });
  }

  async #apply(signal: AbortSignal): Promise<void> {
    const [explorer, stale] = [this.#explorer, this.#stale];
    const changed = (names: string[]): boolean => names.some((name) => stale.has(name));
    const controls = controlsOf(this);
    if (changed(["controls"])) this.#workbench.controls = controls;
    if (changed(["tool"])) this.#workbench.tool = chosen(this, "tool", TOOLS) ?? "pick";
    explorer.lean = !controls.has("answer") && !this.hasAttribute("compare");
    explorer.autoplay = this.hasAttribute("autoplay") && !this.hasAttribute("chapter");
    Object.assign(explorer.player, {
      loops: this.hasAttribute("loop"),
      speed: speedOf(this),
    });

    if (changed(GRAPH_ATTRIBUTES) || (!explorer.graph && changed(QUERY_ATTRIBUTES))) {
      const { load, saved } = await graphOf(this);
      signal.throwIfAborted();
      this.#saved = saved;
      await explorer.open("the graph", load, (graph) => workOf(this, graph, saved));
    } else if (changed(QUERY_ATTRIBUTES)) {
      // What the reader chose stays, unless its own attribute has changed.
      const work = await workOf(this, explorer.graph!, this.#saved);
      signal.throwIfAborted();
      explorer.figure.colourBy = work.colourBy;
      await explorer.resume({
        ...work,
        ask: { ...work.ask, seeds: stale.has("seed") ? work.ask.seeds : explorer.ask.seeds },
      });
    } else if (changed(["view"]) && explorer.graph) {
      explorer.update({ view: (await workOf(this, explorer.graph, this.#saved)).view });
    }
    signal.throwIfAborted();
    const ran = changed([...GRAPH_ATTRIBUTES, ...QUERY_ATTRIBUTES]);
    const [seeks, plays] = [
      ran || stale.has("chapter"),
      changed(["autoplay", "chapter"]) || (ran && this.hasAttribute("chapter")),
    ];
    stale.clear();
    const [chapter, rivals] = [this.getAttribute("chapter"), this.getAttribute("compare")];
    if (seeks && chapter !== null) this.seek(chapter);
    if (plays && this.hasAttribute("autoplay") && (chapter !== null || !ran)) explorer.player.playUnlessStill();
    if (ran && rivals !== null && explorer.result) {
      const { pinEveryMethod, pinRivals } = await import("../state/pinning");
      explorer.pins.replace([]);
      await (rivals.trim() === "all"
        ? pinEveryMethod(explorer)
        : pinRivals(
            explorer,
            rivals
              .split(/[\s,]+/)
              .filter(Boolean)
              .map((method) => ({ method })),
          ));
    }
  }
}

define("motif-scope", MotifScope);

declare global {
  interface HTMLElementTagNameMap {
    "motif-scope": MotifScope;
  }
}
