// The Graphs dialog: the user's own, the samples, earlier work, and how the open graph was read.
import { css, html, nothing, type TemplateResult } from "lit";
import { formatLabels } from "../../engine/formats";
import { counted } from "../../format";
import { openText } from "../../keep/opening";
import type { Shelf } from "../../keep/storage";
import { define, reactive, usingExplorer, valueOf } from "../component";
import { closeDialog } from "../dialog";
import { basics } from "../theme";
import "./gallery";
import "./kept";
import "./report";

class Open extends usingExplorer("graph") {
  static override properties = reactive("showsReport", "choose", "shelf", "pasted");
  static override styles = [
    basics,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 16px;
      }

      .own {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(260px, 1fr));
        gap: 12px;
      }
      .drop {
        justify-items: center;
        align-content: center;
        padding: 14px;
        border: 1.5px dashed var(--ms-faint);
        border-radius: 10px;
        text-align: center;
      }
      textarea {
        resize: vertical;
      }
    `,
  ];

  declare showsReport: boolean;
  /** Opens the file picker. */
  declare choose: (isSecondFile: boolean) => void;
  /** Without it, the work that the browser has kept is not listed. */
  declare shelf?: Shelf;
  declare private pasted?: string;

  private sources(): TemplateResult {
    const openPasted = (): void => {
      closeDialog(this);
      void openText(this.explorer, this.pasted ?? "");
    };
    return html`
      <div class="own">
        <div class="drop stack">
          <button class="primary" @click=${() => this.choose(false)}>Choose a file</button>
          <p class="muted small">
            Or drop one on the page. Formats: ${formatLabels().join(", ")}, packed or not. The file stays on your
            computer.
          </p>
        </div>
        <div class="stack">
          <textarea
            rows="3"
            aria-label="Edges or a web address"
            placeholder=${"Paste edges, or a web address\nAda, Ben\nBen, Cy"}
            @input=${(event: Event) => (this.pasted = valueOf(event))}
          ></textarea>
          <button ?disabled=${!this.pasted?.trim()} @click=${openPasted}>Open this</button>
        </div>
      </div>
      ${this.shelf ? html`<ms-kept .shelf=${this.shelf} @chosen=${() => closeDialog(this)}></ms-kept>` : nothing}
      <div class="stack">
        <h2>Samples</h2>
        <ms-gallery .explorer=${this.explorer} @chosen=${() => closeDialog(this)}></ms-gallery>
      </div>
    `;
  }

  protected override render(): TemplateResult {
    const showsReport = Boolean(this.showsReport && this.stores);
    const doubts = this.stores?.graph.doubts.length ?? 0;
    return html`
      <div class="segments">
        <button aria-pressed=${!showsReport} @click=${() => (this.showsReport = false)}>Open another</button>
        <button aria-pressed=${showsReport} ?disabled=${!this.stores} @click=${() => (this.showsReport = true)}>
          How it was read${doubts > 0 ? ` (${counted(doubts, "doubt")})` : ""}
        </button>
      </div>
      ${showsReport ? html`<ms-report .explorer=${this.explorer} .choose=${this.choose}></ms-report>` : this.sources()}
    `;
  }
}

define("ms-open", Open);
