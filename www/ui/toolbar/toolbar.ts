import { css, html, nothing, type TemplateResult } from "lit";
import { openFiles } from "../../keep/opening";
import { addFile } from "../../keep/second-files";
import type { Shelf } from "../../keep/storage";
import { FIRST_QUERY, VIEWS, type Control } from "../../state/model";
import { WEIGHTS_LABELS } from "../../state/weight-words";
import { define, partOf, reactive, usingExplorer } from "../component";
import { closeDialog } from "../dialog";
import { icon } from "../icons";
import "../open/open";
import { basics } from "../theme";
import type { Bench } from "./bench";
import "./method-picker";
import "./motif-icon";
import "./motif-picker";
import "./seed-search";
import "./share";
import "./weights-picker";

const doubtMark = html`<span class="doubt" role="img" aria-label="read with doubts" title="Its reading is in doubt"
  >${icon("doubt")}</span
>`;

const DIALOGS = {
  graph: ["Graphs", 860],
  motif: ["Motif", 560],
  weights: ["Edge weights", 420],
  method: ["Method", 480],
  share: ["Share", 560],
} as const;
const TITLES = { explore: "Explore", compare: "Compare", experiment: "Experiment" };

const short = (count: number): string =>
  count.toLocaleString("en-US", { notation: count < 10_000 ? "standard" : "compact" });

class Toolbar extends usingExplorer("graph", "clustering", "pins", "view") {
  static override properties = reactive("controls", "isAway", "workbench", "shelf", "opened");
  static override styles = [
    basics,
    css`
      :host {
        display: flex;
        flex-wrap: wrap;
        gap: 8px;
        align-items: center;
        padding: 10px 14px;
        border-bottom: 1px solid var(--ms-border);
      }
      .doubt {
        display: flex;
        color: var(--ms-cut-text);
      }
      .query {
        display: flex;
        flex: 1 1 0;
        gap: 8px;
        min-width: 0;
      }
      .query:empty,
      .query.away {
        flex: 1;
      }
      .query > * {
        min-width: 0;
        white-space: nowrap;
      }
      .query button {
        min-height: 34px;
      }
      .query :is(.fixed, .open) {
        flex: none;
      }
      ms-seed-search {
        flex: 1 0 164px;
        max-width: 260px;
      }
      .graph .name {
        max-width: 170px;
      }
      .graph .figures {
        flex-shrink: 999;
      }
      .tabs {
        display: flex;
        margin-left: auto;
      }
      .tabs button {
        padding: 4px 10px;
      }
      .count {
        min-width: 18px;
        padding: 0 5px;
        border-radius: 9px;
        background: var(--ms-border);
        color: var(--ms-text);
        font-size: 11.5px;
      }
      .end {
        display: flex;
        gap: 2px;
      }
      /* With the switch for weights, each saving of space comes sooner. */
      @container (max-width: 1780px) {
        .crowded .figures,
        .edges {
          display: none;
        }
      }
      @container (max-width: 1560px) {
        .figures {
          display: none;
        }
        .tabs button {
          padding-inline: 8px;
        }
      }
      @container (max-width: 1420px) {
        .crowded {
          flex-basis: 100%;
          order: 1;
        }
      }
      @container (1260px < width <= 1340px) {
        .query:not(.crowded) {
          gap: 6px;
        }
        .query:not(.crowded) ms-motif-icon {
          display: none;
        }
      }
      @container (max-width: 1260px) {
        .query:not(.away) {
          flex-basis: 100%;
          flex-wrap: wrap;
          order: 1;
        }
      }
      @container (max-width: 640px) {
        :host {
          gap: 6px 2px;
          padding: 6px 8px;
          font-size: 13px;
        }
        .query {
          flex-wrap: wrap;
          gap: 6px;
        }
        /* The graph, its opener and the seed share a line, and the rest the next. */
        .query .graph {
          flex: 1 1 20%;
          padding-inline: 8px 4px;
        }
        .query .open {
          padding-inline: 8px;
        }
        ms-seed-search {
          flex: 1 0 156px;
          max-width: none;
        }
        .query .fixed {
          flex: 1 1 28%;
          gap: 0;
          padding-inline: 8px 4px;
        }
        /* Its choices differ too little to be told apart when cut short. */
        .query .weights {
          flex: none;
        }
        .query button {
          justify-content: space-between;
        }
        .query.away {
          display: none;
        }

        .tabs button {
          padding: 4px 6px;
        }
        .wide-only,
        .count {
          display: none;
        }
      }
    `,
  ];

  declare controls: Set<Control>;
  /** Whether the app shows something other than the explorer. */
  declare isAway: boolean;
  declare workbench: Bench;
  declare shelf?: Shelf;
  declare private opened?: { name: keyof typeof DIALOGS; button?: Element; showsReport?: boolean };
  private isSecondFile = false;

  override connectedCallback(): void {
    super.connectedCallback();
    this.explorer.addEventListener("report", this.showReport);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.explorer.removeEventListener("report", this.showReport);
  }

  override focus(): void {
    this.renderRoot.querySelector<HTMLElement>("ms-seed-search")?.focus();
  }

  private readonly showReport = (): void => {
    this.opened = { name: "graph", showsReport: true };
  };

  private opener(
    name: keyof typeof DIALOGS,
    classes: string,
    content: TemplateResult,
  ): TemplateResult | typeof nothing {
    if (!this.controls.has(name === "weights" ? "motif" : name)) return nothing;
    const open = (event: Event): void => {
      this.opened = { name, button: event.currentTarget as Element };
    };
    return html`<button
      class=${classes}
      aria-haspopup="dialog"
      ?disabled=${name !== "graph" && !this.stores}
      @click=${open}
    >
      ${content}${name === "share" ? nothing : icon("down")}
    </button>`;
  }

  private get hasWeightsSwitch(): boolean {
    return this.controls.has("motif") && this.stores?.graph.summary.weighted === true;
  }

  private query(): TemplateResult {
    const { explorer } = this;
    const graph = this.stores?.graph;
    const { query = FIRST_QUERY, method } = this.stores?.clustering ?? {};
    const figures =
      graph &&
      html`${short(graph.summary.nodes)} nodes<span class="edges"> · ${short(graph.summary.edges)} edges</span>`;
    const motif = graph?.catalog.motifs.find(({ name }) => name === query.motif)?.label ?? (graph ? "Drawn" : "");
    return html`
      ${this.opener("graph", "graph", html`<span class="unseen">Graph</span>${graph?.doubts.length ? doubtMark : nothing}<span class="name clipped">${graph?.source.name ?? "Open a graph"}</span><span class="figures muted clipped">${figures}</span>`)}
      ${this.controls.has("graph") ? html`<button class="open" @click=${() => this.choose(false)}>Open a file</button>` : nothing}
      ${this.controls.has("seed") ? html`<ms-seed-search .explorer=${explorer} .takesLists=${this.controls.has("groups") && this.controls.has("answer")}></ms-seed-search>` : nothing}
      ${this.opener("motif", "fixed", html`<span class="unseen">Motif</span><ms-motif-icon class="wide-only" .graph=${graph?.remote} .motif=${query.motif} .size=${20}></ms-motif-icon><span class="clipped">${motif}</span>`)}
      ${this.hasWeightsSwitch ? this.opener("weights", "fixed weights", html`<span class="unseen">Weights</span><span class="clipped">${WEIGHTS_LABELS[query.weights]}</span>`) : nothing}
      ${this.opener("method", "fixed", html`<span class="unseen">Method</span><span class="clipped">${method?.label}</span>`)}
    `;
  }

  private dialog(): TemplateResult | typeof nothing {
    if (!this.opened) return nothing;
    const { explorer, stores } = this;
    const { name, button, showsReport } = this.opened;
    const content = {
      graph: html`<ms-open
        .explorer=${explorer}
        .showsReport=${showsReport}
        .choose=${this.choose}
        .shelf=${this.shelf}
      ></ms-open>`,
      motif: html`<ms-motif-picker .stores=${stores} .explorer=${explorer}></ms-motif-picker>`,
      weights: html`<ms-weights-picker .stores=${stores}></ms-weights-picker>`,
      method: html`<ms-method-picker .stores=${stores}></ms-method-picker>`,
      share: html`<ms-share .stores=${stores} .workbench=${this.workbench}></ms-share>`,
    };
    return html`<ms-dialog
      .heading=${DIALOGS[name][0]}
      .width=${DIALOGS[name][1]}
      .below=${button}
      @close=${() => (this.opened = undefined)}
      >${content[name]}</ms-dialog
    >`;
  }

  private readonly choose = (isSecondFile: boolean): void => {
    this.isSecondFile = isSecondFile;
    partOf(this, "input").click();
  };

  private async onFiles(event: Event): Promise<void> {
    const input = event.target as HTMLInputElement;
    const files = [...(input.files ?? [])];
    const isSecond = this.isSecondFile;
    input.value = "";
    this.isSecondFile = false;
    const dialog = this.renderRoot.querySelector("ms-dialog");
    if (dialog) closeDialog(dialog);
    if (files.length === 0) return;
    const { stores } = this.explorer;
    if (isSecond && stores) await addFile(stores, files[0]);
    else await openFiles(this.explorer, files);
  }

  protected override render(): TemplateResult {
    const { explorer, stores, controls, isAway } = this;
    const views = VIEWS.filter((view) => view === "explore" || controls.has(view));
    const go = (view: (typeof VIEWS)[number]): void => {
      stores?.view.show(view);
      explorer.notices.dismiss();
      this.dispatchEvent(new Event("navigate", { bubbles: true, composed: true }));
    };
    const pinCount = stores?.pins.all.length ?? 0;
    const shown = stores?.view.name ?? "explore";
    return html`
      <slot name="brand"></slot>
      <div class="query ${isAway ? "away" : this.hasWeightsSwitch ? "crowded" : ""}">
        ${isAway ? nothing : this.query()}
      </div>
      <div class="tabs" role="group" aria-label="Views">
        ${
          views.length > 1 || !this.workbench.guest
            ? views.map(
                (view) =>
                  html`<button class="plain" aria-pressed=${!isAway && view === shown} @click=${() => go(view)}>
                    ${TITLES[view]}${view === "compare" && pinCount > 0 ? html`<span class="count">${pinCount}</span>` : nothing}
                  </button>`,
              )
            : nothing
        }
        <slot name="tabs"></slot>
      </div>
      <div class="end">${isAway ? nothing : this.opener("share", "", html`Share`)}<slot name="end"></slot></div>
      ${controls.has("graph") ? html`<input type="file" multiple hidden aria-label="Open a graph file" @change=${this.onFiles} @cancel=${() => (this.isSecondFile = false)} />` : nothing}
      ${this.dialog()}
    `;
  }
}

define("ms-toolbar", Toolbar);
