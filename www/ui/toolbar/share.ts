// Every way to take the work away.
import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { messageOf } from "../../engine/error";
import { fileName, saveFile } from "../../share/download-file";
import { saveGraph, saveMembers } from "../../share/export-data";
import { fullParameters } from "../../share/link";
import { workOf } from "../../share/snapshot";
import { HOME, snippetsFor, type Snippets } from "../../share/snippets";
import { viewAsPng, viewAsSvg } from "../../share/view-image";
import { workspaceFile } from "../../share/workspace";
import { CONTROLS, type Control } from "../../state/model";
import { Latest } from "../../state/store";
import { Component, define, isChecked, reactive, valueOf } from "../component";
import { closeDialog } from "../dialog";
import { basics } from "../theme";
import type { Workbench } from "../workbench";

const TABS = ["Link", "Embed", "Save"] as const;
const FIGURES: Record<string, Control[]> = {
  "Figure with its timeline": ["caption", "timeline", "formula"],
  "Bare figure": [],
  "With the answer panel": ["seed", "motif", "method", "tools", "caption", "timeline", "formula", "answer"],
  "The whole explorer": CONTROLS.filter((control) => control !== "graph" && control !== "share"),
};

class Share extends Component {
  static override properties = reactive(
    "workbench",
    "tab",
    "hiddenControls",
    "figure",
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
      .segments {
        justify-self: start;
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
      .saves {
        display: grid;
        grid-template-columns: auto 1fr;
        gap: 10px 16px;
        align-items: center;
      }
      .problem {
        padding: 8px 12px;
        border-radius: 8px;
        background: var(--ms-cut-wash);
      }
      summary {
        padding: 4px 0;
        cursor: pointer;
      }
      fieldset {
        gap: 8px 16px;
        padding-top: 6px;
      }
      fieldset label {
        gap: 5px;
      }
    `,
  ];

  declare workbench: Workbench;
  declare private tab: (typeof TABS)[number];
  declare private hiddenControls: Control[];
  declare private figure: string;
  declare private link?: string;
  declare private snippets?: Snippets;
  declare private copied?: string;
  declare private failure?: string;
  private readonly writing = new Latest((error) => (this.failure = messageOf(error)));

  constructor() {
    super();
    [this.tab, this.hiddenControls, this.figure] = ["Link", [], Object.keys(FIGURES)[0]];
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.explorer.player.pause();
    if (this.explorer.view !== "explore") this.figure = Object.keys(FIGURES).at(-1)!;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!["tab", "hiddenControls", "figure"].some((name) => changed.has(name))) return;
    this.failure = this.link = this.snippets = undefined;
    const { source, player } = this.explorer;
    void this.writing.run(async (signal) => {
      const work = await workOf(this.explorer);
      const link =
        this.tab === "Link"
          ? `${new URL("index.html", HOME)}#${await fullParameters(source!, work, this.hiddenControls)}`
          : undefined;
      const shown = { ...work, position: player.isAtEnd ? undefined : work.position };
      const snippets = this.tab === "Embed" ? await snippetsFor(source!, shown, FIGURES[this.figure]) : undefined;
      if (!signal.aborted) [this.link, this.snippets] = [link, snippets];
    });
  }

  private copyable(label: string, text: string | undefined, rows: number): TemplateResult {
    const copy = async (event: Event): Promise<void> => {
      (event.target as Element).parentElement!.querySelector("textarea")!.select();
      await navigator.clipboard.writeText(text!);
      this.copied = text;
    };
    const failed = (): void =>
      void (this.failure = "The browser did not allow copying. The text is selected: copy it yourself.");
    return html`<div class="copy">
      <textarea readonly rows=${rows} aria-label=${label} .value=${text ?? ""}></textarea>
      <button class="primary" ?disabled=${!text} @click=${(event: Event) => copy(event).catch(failed)}>
        ${text && this.copied === text ? "Copied" : "Copy"}
      </button>
    </div>`;
  }

  private action(label: string, run: () => unknown, enabled: unknown = true): TemplateResult {
    const attempt = async (): Promise<unknown> => run();
    return html`<button
      ?disabled=${!enabled}
      @click=${() => attempt().catch((error: unknown) => (this.failure = messageOf(error)))}
    >
      ${label}
    </button>`;
  }

  private saveWorkspace(): TemplateResult {
    const { source } = this.explorer;
    return this.action("Save the workspace", async () =>
      saveFile(
        fileName([source!.name], "motifscope"),
        workspaceFile({ source: source!, work: await workOf(this.explorer) }),
      ),
    );
  }

  private localNote(): TemplateResult | typeof nothing {
    const isLocal = /^(127\.|localhost$)/.test(HOME.hostname);
    return isLocal
      ? html`<p class="muted small">
          This address works only on your computer. To publish, put motifscope's <code>dist</code> folder on any web
          site, and use that address in its place.
        </p>`
      : nothing;
  }

  private linkTab(): TemplateResult {
    if (this.failure && !this.link) return html`<p>${this.saveWorkspace()}</p>`;
    const toggle = (control: Control, isHidden: boolean): void =>
      void (this.hiddenControls = CONTROLS.filter((other) =>
        other === control ? isHidden : this.hiddenControls.includes(other),
      ));
    return html`
      <p>The link restores the graph, the query, the pins and this moment of the animation.</p>
      ${this.copyable("Link", this.link, 3)} ${this.localNote()}
      <details>
        <summary>Make it an exercise: hide some controls</summary>
        <fieldset class="row" aria-label="Controls to hide">
          ${CONTROLS.map((control) => html`<label class="row"><input type="checkbox" @change=${(event: Event) => toggle(control, isChecked(event))} />${control}</label>`)}
        </fieldset>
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

  private record(): void {
    const { explorer } = this;
    const [{ figure, player, source }, { palette }] = [explorer, this.workbench.visible.canvases[0]];
    const recording = new Latest((error) => explorer.complain(error));
    closeDialog(this);
    void recording.run((signal) =>
      explorer.track("loading", "Making the video", recording, async (onProgress) => {
        const { recordVideo } = await import("../../share/video");
        const { file, ending } = await recordVideo({ ...figure.content!, members: undefined }, palette!, player.speed, {
          signal,
          onProgress,
        });
        saveFile(fileName([source!.name], ending), file);
      }),
    );
  }

  private saveTab(): TemplateResult {
    const { explorer } = this;
    const { source, selection, pins, graph, player, view } = explorer;
    const [visible, hasClusters] = [this.workbench.visible, selection.members || pins.all.length > 0];
    const graphs = (isWhole: boolean): TemplateResult =>
      html`<div class="row">
        ${this.action("GraphML", () => saveGraph(explorer, "graphml", isWhole), isWhole || hasClusters)}
        ${this.action("GEXF", () => saveGraph(explorer, "gexf", isWhole), isWhole || hasClusters)}
      </div>`;
    return html`<div class="saves">
      <span>This view</span>
      <div class="row">
        ${this.action("PNG", async () => saveFile(fileName([source!.name], "png"), await viewAsPng(visible)), visible.canvases.length)}
        ${this.action("SVG", () => saveFile(fileName([source!.name], "svg"), viewAsSvg(visible)), visible.canvases.length)}
        ${this.action("Video", () => this.record(), view === "explore" && player.story.length)}
      </div>
      <span>Members</span>
      <div class="row">
        ${this.action("CSV", () => saveMembers(explorer, "csv"), hasClusters)}
        ${this.action("JSON", () => saveMembers(explorer, "json"), hasClusters)}
      </div>
      <span>Graph with clusters</span>${graphs(true)}
      ${graph!.summary.drawnWhole ? nothing : html`<span>Neighbourhood only</span>${graphs(false)}`}
      <span>Everything</span>
      <div>${this.saveWorkspace()}</div>
    </div>`;
  }

  protected override render(): TemplateResult {
    return html`
      <div class="segments">
        ${TABS.map((tab) => html`<button aria-pressed=${tab === this.tab} @click=${() => (this.tab = tab)}>${tab}</button>`)}
      </div>
      ${this.failure ? html`<p class="problem" role="alert">${this.failure}</p>` : nothing}
      ${this.tab === "Link" ? this.linkTab() : this.tab === "Embed" ? this.embedTab() : this.saveTab()}
    `;
  }
}

define("ms-share", Share);
