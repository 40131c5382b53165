// Everything that can be saved as a file.
import { css, html, nothing, type TemplateResult } from "lit";
import { messageOf } from "../../engine/error";
import { fileName, saveFile } from "../../export/download-file";
import { saveGraph, saveMembers, savePage, saveWorkspace } from "../../export/data";
import { pngSize, viewAsPng, viewAsSvg, type Visible } from "../../export/view-image";
import { whole } from "../../format";
import { define, reactive, using, valueOf } from "../component";
import { closeDialog } from "../dialog";
import { opener } from "../paper/opener";
import { basics } from "../theme";

const PNG_WIDTHS = { least: 100, most: 12_000 };

class Save extends using("graph", "work", "clustering", "selection", "figure", "pins", "trials", "view") {
  static override properties = reactive("visible", "failure", "pngWidth");
  static override styles = [
    basics,
    css`
      :host {
        display: grid;
        grid-template-columns: auto 1fr;
        gap: 10px 16px;
        align-items: center;
      }
      input {
        width: 78px;
      }
      .problem {
        grid-column: 1 / -1;
      }
    `,
  ];

  declare visible: () => Visible;
  declare private failure?: string;
  declare private pngWidth?: number;

  private action(label: string, run: () => unknown, enabled: unknown = true): TemplateResult {
    const attempt = async (): Promise<unknown> => run();
    return html`<button
      ?disabled=${!enabled}
      @click=${() => attempt().catch((error: unknown) => (this.failure = messageOf(error)))}
    >
      ${label}
    </button>`;
  }

  private async savePng(): Promise<void> {
    const { pngWidth } = this;
    const { least, most } = PNG_WIDTHS;
    if (pngWidth !== undefined && !(pngWidth >= least && pngWidth <= most))
      throw new Error(`A PNG can be ${least} to ${whole(most)} pixels wide.`);
    this.failure = undefined;
    saveFile(fileName([this.stores.graph.source.name], "png"), await viewAsPng(this.visible(), pngWidth));
  }

  private sizeField(): TemplateResult {
    const [width, height] = pngSize(this.visible(), this.pngWidth);
    return html`<label class="row small muted">
      <input
        type="number"
        aria-label="Width of the PNG, in pixels"
        min=${PNG_WIDTHS.least}
        max=${PNG_WIDTHS.most}
        value=${width}
        @input=${(event: Event) => (this.pngWidth = Number(valueOf(event)))}
      />× ${height} px
    </label>`;
  }

  private record(): void {
    const { graph, figure } = this.stores;
    const [shot] = this.visible().shots;
    if (!figure.content || !shot) return;
    const content = { ...figure.content, members: undefined };
    closeDialog((this.getRootNode() as ShadowRoot).host);
    void graph.runBatch("Making the video", async (options) => {
      const { recordVideo } = await import("../../export/video");
      const { file, ending } = await recordVideo(content, shot.frame.palette, figure.player.speed, options);
      saveFile(fileName([graph.source.name], ending), file);
    });
  }

  protected override render(): TemplateResult {
    const { stores, visible } = this;
    const { graph, selection, figure, pins, view } = stores;
    const hasClusters = selection.members || pins.all.length > 0;
    const hasPicture = visible().shots.length > 0;
    const graphs = (isWhole: boolean): TemplateResult =>
      html`<div class="row">
        ${this.action("GraphML", () => saveGraph(stores, "graphml", isWhole), isWhole || hasClusters)}
        ${this.action("GEXF", () => saveGraph(stores, "gexf", isWhole), isWhole || hasClusters)}
      </div>`;
    return html`
      ${this.failure ? html`<p class="problem" role="alert">${this.failure}</p>` : nothing}
      <span>This view</span>
      <div class="row">
        ${this.action("SVG", () => saveFile(fileName([graph.source.name], "svg"), viewAsSvg(visible())), hasPicture)}
        ${this.action("Video", () => this.record(), view.name === "explore" && figure.player.story.length)}
        ${this.action("PNG", () => this.savePng(), hasPicture)} ${hasPicture ? this.sizeField() : nothing}
      </div>
      <span>For a paper</span>
      <div class="row">${opener(stores, "Figure", "Figure, tables and methods")}</div>
      <span>Members</span>
      <div class="row">
        ${this.action("CSV", () => saveMembers(stores, "csv"), hasClusters)}
        ${this.action("JSON", () => saveMembers(stores, "json"), hasClusters)}
      </div>
      <span>Graph with clusters</span>${graphs(true)}
      ${graph.summary.drawnWhole ? nothing : html`<span>Neighbourhood only</span>${graphs(false)}`}
      <span>Everything</span>
      <div class="row">
        ${this.action("Save the workspace", () => saveWorkspace(stores))}
        ${this.action("One HTML file", () => savePage(stores, visible()))}
      </div>
    `;
  }
}

define("ms-save", Save);
