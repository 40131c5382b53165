// Everything that can be saved as a file.
import { css, html, nothing, type TemplateResult } from "lit";
import { messageOf } from "../../engine/error";
import { fileName, saveFile } from "../../share/download-file";
import { saveGraph, saveMembers, saveWorkspace } from "../../share/export-data";
import { viewAsPng, viewAsSvg, type Visible } from "../../share/view-image";
import { Component, define, reactive } from "../component";
import { closeDialog } from "../dialog";
import { basics } from "../theme";

class Save extends Component {
  static override properties = reactive("visible", "failure");
  static override styles = [
    basics,
    css`
      :host {
        display: grid;
        grid-template-columns: auto 1fr;
        gap: 10px 16px;
        align-items: center;
      }
      .problem {
        grid-column: 1 / -1;
      }
    `,
  ];

  declare visible: Visible;
  declare private failure?: string;

  private action(label: string, run: () => unknown, enabled: unknown = true): TemplateResult {
    const attempt = async (): Promise<unknown> => run();
    return html`<button
      ?disabled=${!enabled}
      @click=${() => attempt().catch((error: unknown) => (this.failure = messageOf(error)))}
    >
      ${label}
    </button>`;
  }

  private record(): void {
    const [{ figure, player, source }, { palette }] = [this.explorer, this.visible.canvases[0]];
    const content = { ...figure.content!, members: undefined };
    closeDialog((this.getRootNode() as ShadowRoot).host);
    void this.explorer.runBatch("Making the video", async (options) => {
      const { recordVideo } = await import("../../share/video");
      const { file, ending } = await recordVideo(content, palette!, player.speed, options);
      saveFile(fileName([source!.name], ending), file);
    });
  }

  protected override render(): TemplateResult {
    const { explorer } = this;
    const { source, selection, pins, graph, player, view } = explorer;
    const [visible, hasClusters] = [this.visible, selection.members || pins.all.length > 0];
    const graphs = (isWhole: boolean): TemplateResult =>
      html`<div class="row">
        ${this.action("GraphML", () => saveGraph(explorer, "graphml", isWhole), isWhole || hasClusters)}
        ${this.action("GEXF", () => saveGraph(explorer, "gexf", isWhole), isWhole || hasClusters)}
      </div>`;
    return html`
      ${this.failure ? html`<p class="problem" role="alert">${this.failure}</p>` : nothing}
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
      <div>${this.action("Save the workspace", () => saveWorkspace(explorer))}</div>
    `;
  }
}

define("ms-save", Save);
