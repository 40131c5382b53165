// The Share dialog: a link, snippets for other pages, and files.
import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { messageOf } from "../../engine/error";
import { savePage, saveWorkspace } from "../../export/data";
import { readable } from "../../keep/copies";
import { fullParameters } from "../../keep/link";
import { workOf } from "../../keep/snapshot";
import { findHome } from "../../export/home";
import { snippetsFor, type Snippets } from "../../export/snippets";
import { CONTROLS, type Control } from "../../state/model";
import { Latest } from "../../state/store";
import { define, isChecked, reactive, using, valueOf } from "../component";
import { basics } from "../theme";
import type { Bench } from "./bench";
import "./save";

const ANY_HOME = new URL("https://example.org/motifscope/dist/");
const TABS = ["Link", "Embed", "Save"] as const;
const WHOLE_EXPLORER = "The whole explorer";
const FIGURES: Record<string, Control[]> = {
  "Figure with its timeline": ["caption", "timeline", "formula"],
  "Bare figure": [],
  "With the answer panel": ["seed", "motif", "method", "tools", "caption", "timeline", "formula", "answer"],
  [WHOLE_EXPLORER]: CONTROLS.filter((control) => control !== "graph" && control !== "share"),
};

class Share extends using("graph", "work", "clustering", "selection", "figure", "pins", "trials", "view") {
  static override properties = reactive(
    "workbench",
    "tab",
    "hiddenControls",
    "figure",
    "home",
    "link",
    "snippets",
    "copied",
    "failure",
  );
  static override styles = [
    basics,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 14px;
      }
      .copy {
        display: flex;
        gap: 8px;
        align-items: start;
      }
      textarea {
        flex: 1;
        min-width: 0;
        font:
          12px/1.4 ui-monospace,
          monospace;
        resize: none;
        word-break: break-all;
      }
      .copy button {
        width: 84px;
      }
      fieldset {
        gap: 8px 16px;
        padding-top: 6px;
      }
      .exercise {
        margin-top: 12px;
      }
      fieldset label {
        gap: 5px;
      }
    `,
  ];

  declare workbench: Bench;
  declare private tab: (typeof TABS)[number];
  declare private hiddenControls: Control[];
  declare private figure: string;
  /** `null` where there is no app beside this code. */
  declare private home?: URL | null;
  declare private link?: string;
  declare private snippets?: Snippets;
  declare private copied?: string;
  declare private failure?: string;
  private readonly writing = new Latest((error) => (this.failure = messageOf(error)));

  constructor() {
    super();
    this.tab = "Link";
    this.hiddenControls = [];
    this.figure = Object.keys(FIGURES)[0];
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.stores.figure.player.pause();
    if (this.stores.view.name !== "explore") this.figure = WHOLE_EXPLORER;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!["tab", "hiddenControls", "figure"].some((name) => changed.has(name))) return;
    this.failure = undefined;
    this.link = undefined;
    this.snippets = undefined;
    const { player } = this.stores.figure;
    void this.writing.run(async (signal) => {
      const [source, work, home] = await Promise.all([
        readable(this.stores.graph.source),
        workOf(this.stores),
        findHome(),
      ]);
      this.home = home ?? null;
      const link =
        this.tab === "Link" && home
          ? `${new URL("index.html", home)}#${await fullParameters(source, work, this.hiddenControls)}`
          : undefined;
      const shown = { ...work, position: player.isAtEnd ? undefined : work.position };
      const snippets =
        this.tab === "Embed" ? await snippetsFor(source, shown, FIGURES[this.figure], home ?? ANY_HOME) : undefined;
      signal.throwIfAborted();
      this.link = link;
      this.snippets = snippets;
    });
  }

  private copyable(label: string, text: string | undefined, rows: number): TemplateResult {
    const copy = async (event: Event): Promise<void> => {
      (event.target as Element).parentElement?.querySelector("textarea")?.select();
      await navigator.clipboard.writeText(text ?? "");
      this.copied = text;
    };
    const failed = (): void => {
      this.failure = "The browser did not allow copying. The text is selected: copy it yourself.";
    };
    return html`<div class="copy">
      <textarea readonly rows=${rows} aria-label=${label} .value=${text ?? ""}></textarea>
      <button class="primary" ?disabled=${!text} @click=${(event: Event) => copy(event).catch(failed)}>
        ${text && this.copied === text ? "Copied" : "Copy"}
      </button>
    </div>`;
  }

  private localNote(): TemplateResult | typeof nothing {
    const isLocal = /^(127\.|localhost$)/.test(this.home?.hostname ?? "");
    return isLocal || this.home === null
      ? html`<p class="muted small">
          This address ${isLocal ? "works only on your computer" : "is a stand-in"}. To publish, put motifscope's
          <code>dist</code> folder on any web site, and use that address in its place.
        </p>`
      : nothing;
  }

  private linkTab(): TemplateResult {
    const button = (label: string, save: () => Promise<void>): TemplateResult =>
      html`<button @click=${() => save().catch((error: unknown) => (this.failure = messageOf(error)))}>
        ${label}
      </button>`;
    const asPage = button("Save as one HTML file", () =>
      savePage(this.stores, this.workbench.visible, this.hiddenControls),
    );
    if (this.failure && !this.link)
      return html`<p class="row">${button("Save the workspace", () => saveWorkspace(this.stores))} ${asPage}</p>`;
    if (this.home === null)
      return html`<p>
          This page has no copy of the app for a link to open. One file can hold it all, and runs offline.
        </p>
        <p>${asPage}</p>`;
    const toggle = (control: Control, isHidden: boolean): void => {
      this.hiddenControls = CONTROLS.filter((other) =>
        other === control ? isHidden : this.hiddenControls.includes(other),
      );
    };
    return html`
      <p>The link restores the graph, the query, the pins and this moment of the animation.</p>
      ${this.copyable("Link", this.link, 3)} ${this.localNote()}
      <details>
        <summary>Make it an exercise: hide some controls</summary>
        <fieldset class="row" aria-label="Controls to hide">
          ${CONTROLS.map((control) => html`<label class="row"><input type="checkbox" @change=${(event: Event) => toggle(control, isChecked(event))} />${control}</label>`)}
        </fieldset>
        <p class="row small muted exercise">${asPage} It runs offline, with the same controls hidden.</p>
      </details>
    `;
  }

  private embedTab(): TemplateResult {
    const { element, iframe, note } = this.snippets ?? {};
    return html`
      <label class="row"
        >Show
        <select @change=${(event: Event) => (this.figure = valueOf(event))}>
          ${Object.keys(FIGURES).map((name) => html`<option ?selected=${name === this.figure}>${name}</option>`)}
        </select></label
      >
      <div class="stack">
        <h2>In any page</h2>
        ${this.copyable("Element snippet", element, 5)}
      </div>
      ${
        note
          ? html`<p class="problem">${note}</p>`
          : html`<div class="stack">
              <h2>Where scripts are not allowed</h2>
              ${this.copyable("Iframe snippet", iframe, 4)}
            </div>`
      }
      ${this.localNote()}
    `;
  }

  protected override render(): TemplateResult {
    return html`
      <div class="segments">
        ${TABS.map((tab) => html`<button aria-pressed=${tab === this.tab} @click=${() => (this.tab = tab)}>${tab}</button>`)}
      </div>
      ${this.failure ? html`<p class="problem" role="alert">${this.failure}</p>` : nothing}
      ${this.tab === "Link" ? this.linkTab() : this.tab === "Embed" ? this.embedTab() : html`<ms-save .stores=${this.stores} .visible=${() => this.workbench.visible}></ms-save>`}
    `;
  }
}

define("ms-share", Share);
