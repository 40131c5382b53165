// The Graphs dialog: the user's own, the samples, earlier work, and how the open graph was read.
import { css, html, nothing, type TemplateResult } from "lit";
import { formatLabels } from "../../engine/formats";
import { counted } from "../../format";
import { openText } from "../../keep/opening";
import { allKept, forget, type Kept } from "../../keep/storage";
import { define, reactive, usingExplorer, valueOf } from "../component";
import { closeDialog } from "../dialog";
import { iconButton } from "../icons";
import { basics } from "../theme";
import "./gallery";
import "./report";

class Open extends usingExplorer("graph") {
  static override properties = reactive("showsReport", "choose", "recall", "pasted", "kept");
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
      li {
        display: flex;
        align-items: center;
      }
      li > :first-child {
        flex: 1;
        min-width: 0;
        justify-content: start;
      }
    `,
  ];

  declare showsReport: boolean;
  /** Opens the file picker. */
  declare choose: (isSecondFile: boolean) => void;
  /** Without it, the work that the browser has kept is not listed. */
  declare recall?: (id: string) => void;
  declare private pasted?: string;
  declare private kept?: Kept[];

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.recall) this.listKept();
  }

  private listKept(): void {
    allKept().then(
      (kept) => (this.kept = kept),
      () => {},
    );
  }

  private earlierWork(): TemplateResult | typeof nothing {
    const matters = (kept: Kept): kept is Required<Kept> => {
      const { header } = kept;
      return (
        header !== undefined &&
        (header.origin.kind !== "sample" || header.work.pins.length > 0 || Boolean(header.work.trials?.length))
      );
    };
    const rows = (this.kept ?? []).filter(matters).map(({ id, savedAt, header }) => {
      const { name } = header.files[0];
      const { pins, trials } = header.work;
      const open = (): void => {
        closeDialog(this);
        this.recall?.(id);
      };
      const held = [pins.length > 0 && counted(pins.length, "pin"), Boolean(trials?.length) && "an experiment"]
        .filter(Boolean)
        .join(" and ");
      const remove = (): unknown =>
        (!held || confirm(`Forget ${name}, with ${held}?`)) && forget([id]).then(() => this.listKept());
      const when = new Date(savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
      return html`<li>
        <button class="plain" @click=${open}>
          <span class="clipped">${name}</span
          ><span class="muted small clipped">${held && `${held} · `}${when}</span></button
        >${iconButton("close", `Forget ${name}`, remove)}
      </li>`;
    });
    return rows.length > 0
      ? html`<div class="stack">
          <h2>Kept in this browser</h2>
          <ul>
            ${rows}
          </ul>
        </div>`
      : nothing;
  }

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
      ${this.earlierWork()}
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
