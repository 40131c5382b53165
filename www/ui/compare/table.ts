import { css, html, nothing, type TemplateResult } from "lit";
import { saveTable, type Cell } from "../../export/download-file";
import { textWidth } from "../../scene/pen";
import type { Comparison } from "../../state/comparison";
import type { Pin } from "../../state/pins";
import { QUERY_COLUMNS, queryCells, queryInWords } from "../../state/provenance";
import { WEIGHTS_LABELS } from "../../state/weight-words";
import { isSameScore } from "../../state/weights";
import { define, reactive, using, valueOf } from "../component";
import { iconButton } from "../icons";
import { marker } from "../marker";
import { CAN_HOVER } from "../pointer";
import { tables } from "../table-styles";
import { basics } from "../theme";
import { truthPicker } from "../truth-picker";
import { ACCURACY, MEASURES, WEIGHTED_MEASURES, type Measure, type Row } from "./measures";
import { pagesOf } from "./paging";

/** Below this width, the names give up their line and some of their room. */
const NARROW = 560;
/** What the name and the button to remove take of a row. */
const ENDS = { narrow: 170, wide: 292 };
/** These come first where not all fit. */
const FOREMOST = /^(Size|(Motif|Weighted) conductance|F1)$/;

interface Order {
  by: Measure;
  /** 1 for ascending, -1 for descending. */
  direction: number;
}

function textOf(value: number | null | undefined, format: Measure["format"]): string {
  if (value === null) return "undefined";
  return value === undefined ? "–" : format(value);
}

/** Rows without a value come last either way. */
function sortedRows(rows: Row[], { by, direction }: Order): Row[] {
  const key = (row: Row): number => direction * (by.of(row) ?? direction * Number.MAX_VALUE);
  return rows.toSorted((a, b) => key(a) - key(b));
}

class CompareTable extends using("graph", "clustering", "pins") {
  static override properties = reactive("comparison", "sorted", "explained", "width", "page");
  static override styles = [
    basics,
    tables,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 4px;
      }
      th,
      td {
        padding: 0 6px;
      }
      tr > :last-child {
        width: 32px;
        padding: 0;
      }
      .narrow tr > :first-child {
        padding: 0;
      }
      td {
        white-space: nowrap;
      }
      thead button {
        min-height: 24px;
        padding: 2px 0;
        text-align: right;
        line-height: 1.2;
      }
      [aria-sort] button {
        color: var(--ms-text);
        font-weight: 600;
      }
      .name {
        display: flex;
        gap: 4px;
        align-items: center;
      }
      .field {
        position: relative;
        flex: 1;
        min-width: 200px;
      }
      .narrow .field {
        min-width: 118px;
      }
      .field > * {
        display: block;
        min-height: 24px;
        padding: 2px 4px;
        border: 1px solid transparent;
        line-height: 18px;
        overflow-wrap: anywhere;
      }
      .field span::after {
        content: attr(data-name);
        visibility: hidden;
      }
      .field textarea {
        position: absolute;
        inset: 0;
        width: 100%;
        height: 100%;
        overflow: hidden;
        background: none;
        resize: none;
      }
      .field textarea:hover {
        border-color: var(--ms-faint);
      }
      td button.icon {
        display: flex;
        min-height: 24px;
      }
      @media (hover: none) {
        td button.icon {
          min-height: 30px;
        }
      }
      .best {
        font-weight: 700;
      }
      .foot p {
        flex: 1 1 300px;
      }
      .foot :is(button, select) {
        min-height: 28px;
        padding-block: 0;
      }
      .foot select {
        max-width: 170px;
      }
    `,
  ];

  declare comparison: Comparison;
  declare private sorted?: Order;
  declare private explained?: Measure;
  declare private width: number;
  declare private page?: number;
  private readonly resizes = new ResizeObserver(([{ contentRect }]) =>
    setTimeout(() => (this.width = contentRect.width)),
  );

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
  }

  protected override get watched(): EventTarget[] {
    return [...super.watched, this.comparison];
  }

  /** The measures, as many at a time as there is room for. */
  private pages(measures: Measure[], rows: Row[]): Measure[][] {
    const { width } = this;
    if (!width) return [measures];
    const family = getComputedStyle(this).fontFamily;
    const widthOf = (text: string, size: number, weight: number): number =>
      textWidth(text, { size, weight, family, colour: [0, 0, 0] });
    const columnWidth = ({ name, of, format }: Measure): number => {
      const words = name.split(" ").map((word) => widthOf(word, 12.5, 400));
      // In the table, every digit is as wide as a zero.
      const values = rows.map((row) => widthOf(textOf(of(row), format).replace(/\d/g, "0"), 14, 700));
      return Math.max(...words, ...values) + 14;
    };
    const ranked = measures.toSorted((a, b) => Number(FOREMOST.test(b.name)) - Number(FOREMOST.test(a.name)));
    const room = width - (width < NARROW ? ENDS.narrow : ENDS.wide);
    return pagesOf(ranked.map(columnWidth), room).map((page) =>
      measures.filter((measure) => page.includes(ranked.indexOf(measure))),
    );
  }

  private heading(measure: Measure): TemplateResult {
    const direction = this.sorted?.by === measure ? this.sorted.direction : 0;
    const sort = (): void => {
      this.sorted = { by: measure, direction: -direction || (measure.better === "higher" ? -1 : 1) };
    };
    const explain = (): void => {
      this.explained = measure;
    };
    const stop = (): void => {
      this.explained = undefined;
    };
    return html`<th scope="col" aria-sort=${direction === 0 ? nothing : direction > 0 ? "ascending" : "descending"}>
      <button
        class="plain"
        title=${measure.meaning}
        @click=${sort}
        @pointerenter=${explain}
        @focus=${explain}
        @pointerleave=${stop}
      >
        ${measure.name}${["\u00a0↓", "", "\u00a0↑"][direction + 1]}
      </button>
    </th>`;
  }

  /** It wraps, since names often differ only in their last word. A hidden copy gives it its height. */
  private nameField(pin: Pin): TemplateResult {
    const { graph, pins } = this.stores;
    const rename = (event: Event): void => {
      pins.rename(pin, valueOf(event).replaceAll("\n", " "));
      this.requestUpdate();
    };
    const enter = (event: KeyboardEvent): void => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      rename(event);
    };
    return html`<span class="field"
      ><span aria-hidden="true" data-name=${pin.name}></span
      ><textarea
        rows="1"
        spellcheck="false"
        aria-label="Name of ${pin.name}"
        title=${pin.query ? queryInWords(graph.catalog, pin.query) : nothing}
        .value=${pin.name}
        @change=${rename}
        @keydown=${enter}
      ></textarea>
    </span>`;
  }

  protected override render(): TemplateResult {
    const { graph, clustering, pins } = this.stores;
    const { comparison, sorted, explained } = this;
    const { qualities = [], accuracy = [] } = comparison.measures ?? {};
    const rows: Row[] = comparison.pins.map((pin, index) => ({
      pin,
      quality: qualities[index],
      accuracy: accuracy[index],
    }));
    const ordered = sorted ? sortedRows(rows, sorted) : rows;
    const scores = comparison.isWeighted ? WEIGHTED_MEASURES : MEASURES;
    const measures = accuracy.some(Boolean) ? [...scores, ...ACCURACY] : scores;
    const pages = this.pages(measures, rows);
    const page = (this.page ?? 0) % pages.length;
    const isNarrow = this.width < NARROW;
    const weighing = `${WEIGHTS_LABELS[clustering.queryShown.weights].toLowerCase()} `;
    const cell = (row: Row, { of, format, better }: Measure): TemplateResult => {
      const value = of(row);
      const others = rows.map((other) => of(other) ?? NaN).filter(Number.isFinite);
      const best = (better === "lower" ? Math.min : Math.max)(...others);
      const isBest = better && isSameScore(value ?? NaN, best) && others.some((other) => !isSameScore(other, best));
      return html`<td class=${isBest ? "best" : ""}>${textOf(value, format)}</td>`;
    };
    const { motif, weights } = clustering.queryShown;
    const cells = (): Cell[][] => [
      [
        "Cluster",
        ...measures.map(({ name }) => (name === "Time" ? "Time (ms)" : name)),
        "Scored on motif",
        "Scored with weights",
        "Seeds",
        ...QUERY_COLUMNS.map((column) => `Found with ${column}`),
      ],
      ...ordered.map((row) => [
        row.pin.name,
        ...measures.map((measure) => measure.of(row)),
        motif,
        weights,
        row.pin.seeds.join(" "),
        ...queryCells(row.pin.query),
      ]),
    ];
    return html`
      <div class="scrolls">
        <table class=${isNarrow ? "narrow" : ""} aria-label="The pinned clusters">
          <thead>
            <tr>
              <th scope="col">Cluster</th>
              ${pages[page].map((measure) => this.heading(measure))}
              <th><span class="unseen">Remove</span></th>
            </tr>
          </thead>
          <tbody @pointerleave=${() => comparison.point(undefined)} @focusout=${() => comparison.point(undefined)}>
            ${ordered.map((row) => {
              const { pin } = row;
              return html`<tr
                class=${pin === comparison.pointed ? "pointed" : ""}
                @pointerenter=${() => comparison.point(pin)}
                @focusin=${() => comparison.point(pin)}
              >
                <th scope="row">
                  <span class="name">${marker(pin.series, !isNarrow)}${this.nameField(pin)}</span>
                </th>
                ${pages[page].map((measure) => cell(row, measure))}
                <td>${iconButton("close", `Remove ${pin.name}`, () => pins.remove([pin]))}</td>
              </tr>`;
            })}
          </tbody>
        </table>
      </div>
      <div class="foot row small">
        ${pages.length > 1 ? html`<button @click=${() => (this.page = page + 1)}>More measures <span class="muted">${page + 1} of ${pages.length}</span></button>` : nothing}
        <p class="muted">
          ${explained ? html`<b>${explained.name}.</b> ${explained.meaning}` : `Every cluster is scored on ${weighing}${clustering.noun}s, whatever found it. ${CAN_HOVER ? "Point at" : "Tap"} a heading for its meaning; the best value is bold.`}
        </p>
        ${truthPicker(graph, "row")}
        ${(["csv", "json"] as const).map((kind) => html`<button @click=${() => saveTable([graph.source.name, "comparison"], cells(), kind)}>Save ${kind.toUpperCase()}</button>`)}
      </div>
    `;
  }
}

define("ms-compare-table", CompareTable);
