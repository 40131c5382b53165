// The method's settings, from the core's own declarations, and how the graph is drawn.
import { css, html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { checkedRandomSeed } from "../../engine/query";
import type { Setting } from "../../engine/types";
import { aimOf, withAim, type Aim } from "../../state/aim";
import { define, isChecked, using, valueOf } from "../component";
import { basics } from "../theme";

/** The aim has its own switch, and each aim has a setting that the other makes no use of. */
const HIDDEN: Record<Aim, string[]> = { community: ["aim", "depths"], conductance: ["aim", "horizon"] };

class Settings extends using("notices", "graph", "clustering", "figure", "actions") {
  static override styles = [
    basics,
    css`
      :host {
        display: grid;
        gap: 12px;
        padding-top: 6px;
      }
      label {
        display: grid;
        grid-template-columns: 1fr 118px;
        gap: 2px 10px;
        align-items: center;
      }
      label > .muted {
        grid-column: 1 / -1;
        font-size: 12px;
      }
      label > input[type="checkbox"] {
        justify-self: end;
      }
      label [aria-invalid="true"]:enabled {
        border-color: var(--ms-cut);
        background: var(--ms-cut-wash);
      }
      i {
        margin-left: 4px;
        color: var(--ms-muted);
        font-family: serif;
        font-size: 15px;
      }
    `,
  ];

  private field(label: string, help: string, control: TemplateResult, symbol = ""): TemplateResult {
    return html`<label
      ><span>${label}${symbol ? html` <i>${symbol}</i>` : nothing}</span>${control}<span class="muted"
        >${help}</span
      ></label
    >`;
  }

  private setting({ name, label, symbol, help, range, default: usual }: Setting): TemplateResult {
    const { clustering } = this.stores;
    const value = clustering.query.settings[name] ?? usual;
    const set = (event: Event): void => {
      const entries = Object.entries({ ...clustering.query.settings, [name]: valueOf(event).trim() });
      const settings = Object.fromEntries(
        entries.filter(([key, text]) => key !== name || (text !== "" && text !== usual)),
      );
      void this.apply(event, () => this.stores.actions.ask({ settings }));
    };
    const control =
      range.kind === "choice"
        ? html`<select @change=${set}>
            ${range.options.map((option) => html`<option .selected=${live(option === value)}>${option}</option>`)}
          </select>`
        : html`<input inputmode=${range.kind === "list" ? "text" : "decimal"} .value=${value} @change=${set} />`;
    return this.field(label, help, control, symbol);
  }

  private setRandomSeed(event: Event): void {
    void this.apply(event, async () =>
      this.stores.actions.ask({ randomSeed: checkedRandomSeed(valueOf(event).trim() || undefined) }),
    );
  }

  /** A refused value is also marked at its field, which may lie far from the message. */
  private async apply({ target }: Event, change: () => Promise<unknown>): Promise<void> {
    await change().catch((error: unknown) => this.stores.notices.complain(error));
    (target as Element).ariaInvalid = String(this.stores.notices.notice?.isError === true);
  }

  protected override render(): TemplateResult {
    const { graph, clustering, figure } = this.stores;
    const { query, method } = clustering;
    const aim = aimOf(query);
    const settings = method?.settings.filter(({ name }) => !aim || !HIDDEN[aim].includes(name));
    const isAsUsual = Object.keys(query.settings).every((name) => name === "aim") && !query.allowPieces;
    const reset = (): Promise<unknown> =>
      this.stores.actions.ask({ settings: aim ? withAim({}, aim) : {}, allowPieces: false });
    const { attributes } = graph.summary;
    const colourBy = (event: Event): void => {
      figure.chooseColouring(valueOf(event) || undefined);
      void figure.refresh();
    };
    const colouring = html`<select @change=${colourBy}>
      <option value="">Cluster</option>
      ${attributes.map((name) => html`<option value=${name} .selected=${name === figure.colourBy}>${name}</option>`)}
    </select>`;
    return html`
      ${attributes.length > 0 ? this.field("Colour nodes by", "An attribute from the graph's file.", colouring) : nothing}
      ${settings?.map((setting) => this.setting(setting))}
      ${this.field("Allow pieces", "The cluster need not be connected, as in the papers.", html`<input type="checkbox" .checked=${live(query.allowPieces)} @change=${(event: Event) => this.stores.actions.ask({ allowPieces: isChecked(event) })} />`)}
      ${this.field("Random seed", "The same number gives the same answer. Clear it to draw a new one.", html`<input inputmode="numeric" .value=${String(query.randomSeed ?? "")} @change=${this.setRandomSeed} />`)}
      <div class="row">
        <button ?disabled=${isAsUsual} @click=${reset}>Reset settings</button>
        <button ?disabled=${!figure.content} @click=${() => figure.layOutAgain()}>Lay out afresh</button>
      </div>
    `;
  }
}

define("ms-settings", Settings);
