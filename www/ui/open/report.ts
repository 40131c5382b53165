// How the open graph was read, and the means to have it read otherwise.
import { css, html, noChange, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { FORMAT_CHOICES } from "../../engine/formats";
import type { Note, Preview, ReadOptions } from "../../engine/types";
import { counted, kindOfGraph } from "../../format";
import { asideInWords } from "../../keep/fitting";
import { readAgain, readByLatestRules } from "../../keep/rereading";
import type { Source } from "../../state/model";
import { define, isChecked, reactive, usingExplorer, valueOf } from "../component";
import { offersOf } from "../offers";
import { tables } from "../table-styles";
import { basics } from "../theme";
import "./minimum-weight";

const ROLES = ["source", "target", "weight", "sign"] as const;

const ENCODINGS = {
  "utf-8": "UTF-8",
  "windows-1252": "Western",
  "windows-1250": "Central European",
  "windows-1257": "Baltic",
  "windows-1254": "Turkish",
  "windows-1253": "Greek",
  "windows-1251": "Cyrillic",
  "koi8-u": "Cyrillic (KOI8)",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  macintosh: "Mac Roman",
  gbk: "Chinese (GBK)",
  big5: "Chinese (Big5)",
  shift_jis: "Japanese (Shift JIS)",
  "euc-jp": "Japanese (EUC)",
  "euc-kr": "Korean",
};

class Report extends usingExplorer("graph", "work") {
  static override properties = reactive("choose", "asked");
  static override styles = [
    basics,
    tables,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 14px;
        overflow-wrap: anywhere;
      }
      h3 {
        font-size: 16px;
      }
      .notes {
        padding-left: 18px;
        list-style: disc;
      }
      .fields {
        gap: 10px 18px;
        align-items: end;
      }
      .fields > label:not(.row) {
        display: grid;
        gap: 2px;
        font-size: 12.5px;
      }
      .fields .row {
        min-height: 32px;
        gap: 6px;
      }
      .doubt {
        justify-content: space-between;
      }
      .doubt p {
        flex: 1 1 300px;
      }
      select {
        width: 132px;
        font-size: 14px;
      }
      th,
      td {
        max-width: 200px;
        text-align: left;
        white-space: nowrap;
      }
      /* So that the dialog keeps its size while the graph is read again. */
      .outcome {
        min-height: 1lh;
      }
      .used {
        background: var(--ms-inside-wash);
      }
      th b {
        display: block;
        color: var(--ms-inside-text);
      }
    `,
  ];

  declare choose: (isSecondFile: boolean) => void;
  declare private asked?: { of?: Source; options: ReadOptions };

  /** The choices that the graph is being read with, until it has been. */
  private get awaited(): ReadOptions | undefined {
    return this.asked?.of === this.stores?.graph.source ? this.asked?.options : undefined;
  }

  private get choices(): ReadOptions {
    return this.awaited ?? this.stores?.graph.source.options ?? {};
  }

  /** A control stays as the user set it during the reading, and then shows what came of that. */
  private shown(isOn: boolean): unknown {
    return this.awaited ? noChange : live(isOn);
  }

  private async readWith(options: ReadOptions): Promise<void> {
    const asked = { of: this.stores?.graph.source, options };
    this.asked = asked;
    await readAgain(this.explorer, options);
    if (this.asked === asked) this.asked = undefined;
  }

  private change(options: ReadOptions): Promise<void> {
    return this.readWith({ ...this.choices, ...options });
  }

  private column(preview: Preview, role: (typeof ROLES)[number]): TemplateResult {
    const choose = (event: Event): void => {
      const choice = valueOf(event);
      const ends = {
        source: this.awaited?.source ?? preview.spellings[preview.source],
        target: this.awaited?.target ?? preview.spellings[preview.target],
      };
      const other = role === "source" ? "target" : "source";
      // Choosing the other end's column swaps the two.
      if (role === "source" || role === "target")
        void this.change({ ...ends, [role]: choice, [other]: ends[other] === choice ? ends[role] : ends[other] });
      else if (role === "sign") void this.change({ sign: choice, negative: undefined });
      else void this.change({ weight: choice, minWeight: undefined });
    };
    return html`<label
      >${role[0].toUpperCase() + role.slice(1)}
      <select @change=${choose}>
        ${role === "weight" || role === "sign" ? html`<option value="none" .selected=${this.shown(preview[role] === null)}>None</option>` : nothing}
        ${preview.names.map((name, column) => html`<option value=${preview.spellings[column]} .selected=${this.shown(preview[role] === column)}>${name || `Column ${column + 1}`}</option>`)}
      </select>
    </label>`;
  }

  private table(preview: Preview): TemplateResult {
    const roleOf = (column: number): string => ROLES.filter((role) => preview[role] === column).join(", ");
    const { sign } = preview;
    const setSign = (column: number, value: string, isNegative: boolean): Promise<void> =>
      this.change({
        sign: preview.spellings[column],
        negative: preview.signs.filter(([other, was]) => (other === value ? isNegative : was)).map(([other]) => other),
      });
    return html`
      <div class="scrolls" tabindex="0" role="group" aria-label="The table's first rows">
        <table>
          <thead>
            <tr>
              ${preview.names.map((name, column) => html`<th class="clipped ${roleOf(column) && "used"}"><b>${roleOf(column)}</b>${name || `Column ${column + 1}`}</th>`)}
            </tr>
          </thead>
          <tbody>
            ${preview.rows.map(
              (row) =>
                html`<tr>
                  ${row.map((cell, column) => html`<td class="clipped ${roleOf(column) ? "used" : "muted"}">${cell}</td>`)}
                </tr>`,
            )}
          </tbody>
        </table>
      </div>
      <div class="fields row">
        ${ROLES.map((role) => this.column(preview, role))}
        <label class="row"
          ><input
            type="checkbox"
            .checked=${this.shown(preview.header)}
            @change=${(event: Event) => this.change({ header: isChecked(event) })}
          />The first row is a header</label
        >
      </div>
      ${
        sign === null
          ? nothing
          : html`<div class="fields row" role="group" aria-label="Values that mean a negative edge">
              <span>Negative when the sign is</span>
              ${preview.signs.map(([value, isNegative]) => html`<label class="row"><input type="checkbox" .checked=${this.shown(isNegative)} @change=${(event: Event) => setSign(sign, value, isChecked(event))} />${value}</label>`)}
            </div>`
      }
    `;
  }

  private doubt({ text, alternative }: Note): TemplateResult {
    return html`<div class="doubt problem row">
      <p>${text}</p>
      ${alternative ? html`<button @click=${() => this.change(alternative.options)}>${alternative.label}</button>` : nothing}
    </div>`;
  }

  private encoding(used: string): TemplateResult {
    const names = Object.entries({ [used]: used, ...ENCODINGS });
    return html`<label
      >Encoding
      <select @change=${(event: Event) => this.change({ encoding: valueOf(event) })}>
        ${names.map(([name, label]) => html`<option value=${name} .selected=${this.shown(name === used)}>${label}</option>`)}
      </select>
    </label>`;
  }

  /** The choice of columns belongs to one format. */
  private format(chosen = ""): TemplateResult {
    const choose = (event: Event): Promise<void> => {
      const { entry, encoding, directed } = this.choices;
      return this.readWith({ entry, encoding, directed, format: valueOf(event) || undefined });
    };
    const choices = [{ value: "", label: "Recognise it" }, ...FORMAT_CHOICES];
    return html`<label
      >Format
      <select @change=${choose}>
        ${choices.map(({ value, label }) => html`<option value=${value} .selected=${this.shown(value === chosen)}>${label}</option>`)}
      </select>
    </label>`;
  }

  /** A minimum that suited one kind of weight would not suit the other. */
  private repeats(rule = "heaviest"): TemplateResult {
    return html`<label
      >Repeated edges
      <select @change=${(event: Event) => this.change({ repeats: valueOf(event), minWeight: undefined })}>
        <option value="heaviest" .selected=${this.shown(rule === "heaviest")}>Keep heaviest</option>
        <option value="sum" .selected=${this.shown(rule === "sum")}>Add them up</option>
      </select>
    </label>`;
  }

  /** The dialog covers the page's own notices. */
  private outcome(): TemplateResult | typeof nothing {
    const { notice, loading } = this.explorer.notices;
    if (loading) return html`<p class="muted">Reading again…</p>`;
    if (notice?.isError) return html`<p class="problem">${notice.message} The graph is as it was.</p>`;
    // What a notice says of the reading itself stands above already.
    if (notice && !notice.isAboutTheReading)
      return html`<p class="row">${notice.message} ${offersOf(notice, this.explorer.notices)}</p>`;
    const { graph, work } = this.stores ?? {};
    const aside = graph?.aside && work && asideInWords(graph.aside, work.now);
    return aside ? html`<p>Set aside until a reading has their nodes again: ${aside}.</p>` : nothing;
  }

  protected override render(): TemplateResult | typeof nothing {
    if (!this.stores) return nothing;
    const { source, summary, doubts } = this.stores.graph;
    const { nodes, edges, directed, weighted, report, attributes } = summary;
    const { minWeight, repeats, format } = source.options;
    const hasChoices = Object.values(source.options).some((value) => value !== undefined);

    return html`
      <div>
        <h3>${source.name}</h3>
        <p>
          Read as ${report.format}: ${counted(nodes, "node")} and ${counted(edges, "edge")}, ${kindOfGraph(summary)}.
          ${attributes.length > 0 ? `Node attributes: ${attributes.join(", ")}.` : nothing}
        </p>
      </div>
      ${doubts.length > 0 ? html`<div class="stack">${doubts.map((doubt) => this.doubt(doubt))}</div>` : nothing}
      <ul class="notes muted">
        ${report.codedNotes.filter((note) => !doubts.includes(note)).map(({ text }) => html`<li>${text}</li>`)}
      </ul>
      ${report.preview ? this.table(report.preview) : nothing}
      <div class="fields row">
        <label
          >Direction
          <select @change=${(event: Event) => this.change({ directed: valueOf(event) === "Directed" })}>
            <option .selected=${this.shown(!directed)}>Undirected</option>
            <option .selected=${this.shown(directed)}>Directed</option>
          </select>
        </label>
        ${this.format(format)} ${report.reading.encoding ? this.encoding(report.reading.encoding) : nothing}
        ${report.reading.edition === 1 ? html`<button @click=${() => readByLatestRules(this.explorer)}>Read by today's rules</button>` : nothing}
        ${report.hasRepeats || repeats === "sum" ? this.repeats(repeats) : nothing}
        ${report.mayBeTable ? html`<button @click=${() => this.change({ format: "table" })}>Read as one edge a row</button>` : nothing}
        ${hasChoices ? html`<button @click=${() => this.readWith({})}>Reset my choices</button>` : nothing}
        <button @click=${() => this.choose(true)}>Add labels, attributes or known communities…</button>
      </div>
      ${
        weighted || minWeight !== undefined
          ? html`<ms-minimum-weight
              .summary=${summary}
              .options=${source.options}
              .apply=${(minWeight: number | undefined) => this.change({ minWeight })}
            ></ms-minimum-weight>`
          : nothing
      }
      <div class="outcome" aria-live="polite">${this.outcome()}</div>
    `;
  }
}

define("ms-report", Report);
