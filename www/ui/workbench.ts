// Arranges the components around one explorer. The app, a lesson and an embedded figure differ only in `controls`.
import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import type { Shelf } from "../keep/storage";
import type { Control } from "../state/model";
import { prefersStillness } from "../state/player";
import type { Visible } from "../export/view-image";
import type { Compare } from "./compare/compare";
import { define, partOf, reactive, usingExplorer } from "./component";
import "./figure-view";
import type { FigureView } from "./figure-view";
import { keepFocusWithin } from "./focus";
import { keepKeysWithin } from "./guest-keys";
import { Keys } from "./keys";
import { missingPart } from "./missing-part";
import "./notices";
import { basics, tokens } from "./theme";
import "./timeline";
import type { Tool } from "./tools";

const IN_TOOLBAR: Control[] = ["graph", "seed", "motif", "method", "compare", "experiment", "share"];

/** A bare figure needs none of these, so each is fetched when it is first shown. */
const PARTS = {
  toolbar: () => import("./toolbar/toolbar"),
  panel: () => import("./panel/panel"),
  overview: () => import("./overview"),
  compare: () => import("./compare/compare"),
  experiment: () => import("./experiment/experiment"),
};

export class Workbench extends usingExplorer("graph", "clustering", "map", "figure", "view") {
  static override properties = reactive("controls", "guest", "tool", "showsSlot", "shelf");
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
        --panel-width: clamp(272px, 38cqw, 348px);
      }
      /* Notices cover no control: they float in a band of the canvas that has none, or else stand below the view. */
      ms-notices.floating {
        position: absolute;
        z-index: 3;
        inset: 52px 52px auto 12px;
      }
      ms-notices.floating.beside {
        right: calc(var(--panel-width) + 52px);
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
      ms-figure,
      .blank {
        flex: 1 1 clamp(240px, 100dvh - 130px, 500px);
      }
      .awaited.toolbar {
        height: 55px;
      }
      ms-panel,
      .awaited.panel {
        position: relative;
        flex: none;
        width: var(--panel-width);
        /* It scrolls, rather than set the height. */
        contain: size;
        overflow: auto;
        border-left: 1px solid var(--ms-border);
      }
      @media print {
        ms-figure {
          flex: 1 1 380px;
        }
        ms-notices {
          display: none;
        }
      }
      @container workbench (max-width: 680px) {
        .main {
          --panel-width: 0px;
        }
        ms-notices.floating:not(.guest) {
          position: static;
        }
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
        .figure:not(:only-child) :is(ms-figure, .blank) {
          flex-basis: clamp(220px, 100dvh - 372px, 520px);
        }
        ms-panel,
        .awaited.panel {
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
  /** Only the app keeps any work. */
  declare shelf?: Shelf;
  private readonly keys: Keys = new Keys(this);
  private readonly fetched = new Set<string>();

  /** What an exported picture of the view holds. */
  get visible(): Visible {
    const compare = this.renderRoot.querySelector<Compare>("ms-compare");
    if (compare) return compare.visible;
    const { content, legend } = this.stores?.figure.onShow ?? {};
    const shot = content && this.renderRoot.querySelector<FigureView>("ms-figure")?.canvas.shot();
    return { shots: shot ? [shot] : [], legend };
  }

  /** The app passes the whole page's keys here. */
  readonly onKey = (event: KeyboardEvent): void => {
    if (!this.showsSlot) this.keys.handle(event);
  };

  get canPin(): boolean {
    return this.controls.has("compare");
  }

  focusSearch(): void {
    this.renderRoot.querySelector<HTMLElement>("ms-toolbar")?.focus();
  }

  protected override firstUpdated(changed: PropertyValues): void {
    super.firstUpdated(changed);
    keepFocusWithin(this);
    this.addEventListener("input", (event) => this.keys.noteInput(event));
    if (!this.guest) return;
    this.addEventListener("keydown", this.onKey);
    keepKeysWithin(this);
  }

  /** On a narrow screen, the chart that starts a replay lies below the figure. */
  private showFigure(): void {
    const behavior = prefersStillness() ? "auto" : "smooth";
    partOf(this, ".figure").scrollIntoView({ block: "nearest", behavior });
  }

  private lazily(name: keyof typeof PARTS, template: TemplateResult): TemplateResult {
    if (customElements.get(`ms-${name}`)) return template;
    if (!this.fetched.has(name)) {
      this.fetched.add(name);
      PARTS[name]().then(
        () => this.requestUpdate(),
        () => this.explorer.notices.complain(missingPart(name)),
      );
    }
    return html`<div class="awaited ${name}"></div>`;
  }

  private view(): TemplateResult {
    const { stores, controls, guest } = this;
    if (this.showsSlot) return html`<div class="view"><slot></slot></div>`;
    if (stores?.view.name === "compare")
      return this.lazily("compare", html`<ms-compare class="view" .stores=${stores} .guest=${guest}></ms-compare>`);
    if (stores?.view.name === "experiment")
      return this.lazily("experiment", html`<ms-experiment class="view" .stores=${stores}></ms-experiment>`);
    const panel = stores
      ? html`<ms-panel .stores=${stores} .controls=${controls} .guest=${guest}></ms-panel>`
      : html`<div class="awaited panel"></div>`;
    return html`<div class="view explore" @replay=${this.showFigure} @report=${() => this.explorer.showReport()}>
      <div class="figure">${this.figure()}</div>
      ${controls.has("answer") ? this.lazily("panel", panel) : nothing}
    </div>`;
  }

  private figure(): TemplateResult {
    const { stores, controls, guest } = this;
    if (!stores) return html`<div class="blank"></div>`;
    const { graph, clustering, map, figure } = stores;
    const awaitsSeed = !graph.summary.drawnWhole && !figure.content && clustering.query.seeds.length === 0;
    const backToTheRun = (): void => figure.showMap(false);
    const hasTimeline = !awaitsSeed && (controls.has("caption") || controls.has("timeline"));
    return html`
      <ms-figure .stores=${stores} .controls=${controls} .guest=${guest} .tool=${this.tool}>
        ${awaitsSeed && !map.content ? this.lazily("overview", html`<ms-overview .stores=${stores}></ms-overview>`) : nothing}
      </ms-figure>
      ${hasTimeline ? html`<ms-timeline .stores=${stores} .controls=${controls} @focusin=${backToTheRun} @pointerdown=${backToTheRun}></ms-timeline>` : nothing}
    `;
  }

  protected override render(): TemplateResult {
    const { explorer, controls, guest } = this;
    const toolbar = html`<ms-toolbar
      role=${guest ? nothing : "banner"}
      .explorer=${explorer}
      .controls=${controls}
      .isAway=${this.showsSlot}
      .shelf=${this.shelf}
      .workbench=${this}
    >
      <slot name="brand" slot="brand"></slot><slot name="tabs" slot="tabs"></slot><slot name="end" slot="end"></slot>
    </ms-toolbar>`;
    const isExploring = !this.showsSlot && (this.stores?.view.name ?? "explore") === "explore";
    const isOnFigure = isExploring && (!this.stores || this.stores.figure.onShow.content !== undefined);
    const noticeClasses = { floating: isOnFigure, beside: controls.has("answer"), guest };
    return html`
      ${!guest || IN_TOOLBAR.some((control) => controls.has(control)) ? this.lazily("toolbar", toolbar) : nothing}
      <div class="main" role=${guest ? nothing : "main"}>
        ${this.view()}<ms-notices class=${classMap(noticeClasses)} .explorer=${explorer}></ms-notices>
      </div>
    `;
  }
}

define("ms-workbench", Workbench);
