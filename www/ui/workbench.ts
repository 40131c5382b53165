// Arranges the components around one explorer. The app, a lesson and an embedded figure differ only in `controls`.
import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { MotifscopeError } from "../engine/error";
import type { Control } from "../state/model";
import { prefersStillness } from "../state/player";
import type { Visible } from "../share/view-image";
import type { Compare } from "./compare/compare";
import { Component, define, isTyping, reactive } from "./component";
import { keepFocusWithin } from "./focus";
import "./notices";
import "./stage";
import type { Stage, Tool } from "./stage";
import { basics, tokens } from "./theme";
import "./timeline";

const IN_TOOLBAR: Control[] = ["graph", "seed", "motif", "method", "compare", "experiment", "share"];

/** A bare figure needs none of these, so each is fetched when it is first shown. */
const PARTS = {
  toolbar: () => import("./toolbar/toolbar"),
  panel: () => import("./panel/panel"),
  overview: () => import("./overview"),
  compare: () => import("./compare/compare"),
  experiment: () => import("./experiment/experiment"),
};

export class Workbench extends Component {
  static override properties = reactive("controls", "guest", "tool", "showsSlot");
  static override styles = [
    basics,
    tokens,
    css`
      :host {
        position: relative;
        display: flex;
        flex-direction: column;
        height: 100%;
        container: workbench / inline-size;
        background: var(--ms-background);
        color: var(--ms-text);
        font: 14px/1.45 var(--motif-scope-font, system-ui, sans-serif);
      }
      .main {
        position: relative;
        display: flex;
        flex: 1;
        flex-direction: column;
        min-height: 0;
      }
      .view {
        position: relative;
        flex: 1;
        min-height: 0;
        overflow: auto;
      }
      .explore {
        display: flex;
        overflow: hidden;
      }
      .figure {
        display: flex;
        flex: 1;
        flex-direction: column;
        min-width: 0;
        container-type: inline-size;
      }
      ms-stage {
        flex: 1 1 clamp(240px, 100dvh - 130px, 500px);
      }
      .awaited.toolbar {
        height: 55px;
      }
      ms-panel,
      .awaited.panel {
        position: relative;
        flex: none;
        width: clamp(272px, 38cqw, 348px);
        /* It scrolls, rather than set the height. */
        contain: size;
        overflow: auto;
        border-left: 1px solid var(--ms-border);
      }
      @container workbench (max-width: 680px) {
        .explore {
          flex-direction: column;
          overflow: auto;
        }
        .figure {
          min-height: 0;
        }
        .figure:not(:only-child) {
          flex: 1 0 auto;
        }
        /* Leaves room on the screen for the toolbar, the timeline and the score. */
        .figure:not(:only-child) ms-stage {
          flex-basis: clamp(220px, 100dvh - 372px, 520px);
        }
        ms-panel {
          width: auto;
          contain: none;
          overflow: visible;
          border-top: 1px solid var(--ms-border);
          border-left: 0;
        }
      }
    `,
  ];

  declare controls: Set<Control>;
  /** Whether it sits in someone else's page. */
  declare guest: boolean;
  declare tool: Tool;
  /** Shows the default slot in place of the explorer's view. */
  declare showsSlot: boolean;
  private readonly fetched = new Set<string>();

  /** What an exported picture of the view holds. */
  get visible(): Visible {
    const compare = this.renderRoot.querySelector<Compare>("ms-compare");
    if (compare) return compare.visible;
    const { content, legend } = this.explorer.figure;
    const canvas = content && this.renderRoot.querySelector<Stage>("ms-stage")?.canvas;
    const entries = legend?.entries
      .slice(0, 12)
      .flatMap(({ label, style }) =>
        typeof style === "object" && "series" in style ? [{ name: label, series: style.series, dashed: false }] : [],
      );
    return { canvases: canvas ? [canvas] : [], legend: entries ?? [] };
  }

  /** The app passes the whole page's keys here. */
  readonly onKey = (event: KeyboardEvent): void => {
    const { player, selection, view } = this.explorer;
    const target = event.composedPath()[0] as HTMLElement;
    const isInDialog = event.composedPath().some((node) => node instanceof HTMLDialogElement);
    if (
      event.defaultPrevented ||
      event.altKey ||
      this.showsSlot ||
      isInDialog ||
      isTyping(event) ||
      target.matches("select")
    )
      return;
    const letter = event.key.toLowerCase();
    const key = (event.ctrlKey || event.metaKey ? "Ctrl+" : "") + (event.shiftKey && letter === "z" ? "y" : letter);
    const actions: Record<string, (() => unknown) | false> = {
      " ": !target.matches("button, summary, a") && (() => player.toggle()),
      ",": () => player.step(-1),
      ".": () => player.step(1),
      "Ctrl+y": () => selection.redo(),
      p: this.controls.has("compare") && (async () => (await import("../state/pinning")).pinCurrent(this.explorer)),
    };
    const anywhere: typeof actions = {
      "/": () => this.renderRoot.querySelector<HTMLElement>("ms-toolbar")?.focus(),
      "Ctrl+z": () => this.explorer.undo(),
    };
    const action = anywhere[key] ?? (view === "explore" && actions[key]);
    if (!action) return;
    event.preventDefault();
    action();
  };

  protected override firstUpdated(changed: PropertyValues): void {
    super.firstUpdated(changed);
    keepFocusWithin(this);
    if (this.guest) this.addEventListener("keydown", this.onKey);
  }

  /** On a narrow screen, the chart that starts a replay lies below the figure. */
  private showFigure(): void {
    const behavior = prefersStillness() ? "auto" : "smooth";
    this.renderRoot.querySelector(".figure")!.scrollIntoView({ block: "nearest", behavior });
  }

  private lazily(name: keyof typeof PARTS, template: TemplateResult): TemplateResult {
    if (customElements.get(`ms-${name}`)) return template;
    if (!this.fetched.has(name)) {
      this.fetched.add(name);
      const failure = new MotifscopeError(
        "download",
        `A part of motifscope (its ${name}) could not be downloaded. Check the connection and reload.`,
      );
      PARTS[name]().then(
        () => this.requestUpdate(),
        () => this.explorer.complain(failure),
      );
    }
    return html`<div class="awaited ${name}"></div>`;
  }

  private view(): TemplateResult {
    const { explorer, controls, guest } = this;
    const { graph, view, figure } = explorer;
    if (this.showsSlot) return html`<div class="view"><slot></slot></div>`;
    if (graph && view === "compare")
      return this.lazily(view, html`<ms-compare class="view" .explorer=${explorer} .guest=${guest}></ms-compare>`);
    if (graph && view === "experiment")
      return this.lazily(view, html`<ms-experiment class="view" .explorer=${explorer}></ms-experiment>`);
    const awaitsSeed = graph && !graph.summary.drawnWhole && !figure.content && explorer.ask.seeds.length === 0;
    return html`<div class="view explore" @replay=${this.showFigure}>
      <div class="figure">
        <ms-stage .explorer=${explorer} .controls=${controls} .guest=${guest} .tool=${this.tool}>
          ${awaitsSeed ? this.lazily("overview", html`<ms-overview .explorer=${explorer}></ms-overview>`) : nothing}
        </ms-stage>
        ${graph && !awaitsSeed && (controls.has("caption") || controls.has("timeline")) ? html`<ms-timeline .explorer=${explorer} .controls=${controls}></ms-timeline>` : nothing}
      </div>
      ${controls.has("answer") ? this.lazily("panel", html`<ms-panel .explorer=${explorer} .controls=${controls}></ms-panel>`) : nothing}
    </div>`;
  }

  protected override render(): TemplateResult {
    const { explorer, controls, guest } = this;
    const toolbar = html`<ms-toolbar
      role=${guest ? nothing : "banner"}
      .explorer=${explorer}
      .controls=${controls}
      .isAway=${this.showsSlot}
      .workbench=${this}
    >
      <slot name="brand" slot="brand"></slot><slot name="tabs" slot="tabs"></slot><slot name="end" slot="end"></slot>
    </ms-toolbar>`;
    return html`
      ${!guest || IN_TOOLBAR.some((control) => controls.has(control)) ? this.lazily("toolbar", toolbar) : nothing}
      <div class="main" role=${guest ? nothing : "main"}>
        <ms-notices class="${explorer.view} ${guest ? "guest" : ""}" .explorer=${explorer}></ms-notices>${this.view()}
      </div>
    `;
  }
}

define("ms-workbench", Workbench);
