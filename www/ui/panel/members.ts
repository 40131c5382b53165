// Who is in the cluster and how firmly, who nearly is, and what the cluster is made of.
import { css, html, nothing, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import type { Explanation, MakeUp, Roster } from "../../engine/types";
import { counted, quantity, whole } from "../../format";
import { Explaining, rowsInOrder, type Column, type Order } from "../../state/explaining";
import { moveInWords } from "../../state/move-words";
import { define, reactive, using } from "../component";
import { iconButton } from "../icons";
import { CAN_HOVER } from "../pointer";
import { tables } from "../table-styles";
import { basics } from "../theme";
import { markButton, markButtonStyles } from "./mark-button";

const ROWS_AT_FIRST = 6;
const MOST_ROWS = 200;
const COLUMNS: Record<Column, string> = { labels: "Node", firmness: "Belongs", inside: "Inside", cut: "Cut" };
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** Never rounded to all or nothing. */
function share(value: number): string {
  if (Number.isNaN(value)) return "–";
  if (value > 0 && value < 0.005) return "<1%";
  return `${Math.min(Math.round(100 * value), value < 1 ? 99 : 100)}%`;
}

/** Short enough for a narrow column. */
function amount(value: number): string {
  if (Number.isNaN(value)) return "–";
  return value >= 1e5 && value < 1e15 ? COMPACT.format(value) : quantity(value);
}

function makeUpLines({ attribute, parts }: MakeUp): TemplateResult {
  // "class 3" needs no "class" before it.
  const named = (value: string): string =>
    value.toLowerCase().startsWith(attribute.toLowerCase()) ? value : `${attribute} ${value}`;
  const line = ({ value, inside, overall }: MakeUp["parts"][number]): TemplateResult =>
    html`<p>
      <b>${share(inside)} ${named(value)}</b><span class="muted">, against ${share(overall)} of the graph</span>
    </p>`;
  return html`<div class="make-up">${parts.map(line)}</div>`;
}

class Members extends using("notices", "graph", "clustering", "selection", "pointing", "actions") {
  static override properties = reactive("mayMark", "listed", "showsOutsiders", "showsMore", "order", "pointedRow");
  static override styles = [
    basics,
    tables,
    markButtonStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 6px;
        container-type: inline-size;
        font-size: 13px;
      }
      .segments {
        font-size: 12.5px;
      }
      .segments button {
        min-height: 24px;
        padding: 0 8px;
      }
      .make-up b {
        font-weight: 600;
      }
      [aria-busy="true"] :is(tbody, .make-up) {
        opacity: 0.5;
        transition: opacity 0.2s 0.2s;
      }
      .scrolls {
        max-height: 360px;
      }
      th,
      td {
        padding: 0 0 0 10px;
        border: 0;
        white-space: nowrap;
      }
      thead th {
        position: sticky;
        top: 0;
        background: var(--ms-background);
        box-shadow: inset 0 -1px var(--ms-border);
      }
      /* The names take what the figures leave. */
      tr > :first-child {
        width: 100%;
        max-width: 0;
        padding-left: 4px;
      }
      tr > :last-child {
        padding-left: 4px;
      }
      table button,
      table button.icon {
        min-width: 26px;
        min-height: 26px;
        padding: 0;
        outline-offset: -2px;
      }
      thead button {
        justify-content: end;
        gap: 0;
      }
      thead .labels button {
        justify-content: start;
      }
      [aria-sort] button {
        font-weight: 600;
      }
      tbody button.icon {
        color: var(--ms-muted);
        vertical-align: middle;
      }
      tbody svg.icon {
        padding: 2px;
        border: 1px solid var(--ms-faint);
        border-radius: 50%;
        stroke-width: 2;
      }
      tbody .seed {
        font-weight: 650;
      }
      .yours {
        display: inline-block;
        width: 9px;
        height: 9px;
        margin-right: 5px;
        border: 1.5px solid var(--ms-text);
        border-radius: 50%;
      }
      tbody .excluded {
        color: var(--ms-cut-text);
        text-decoration: line-through;
      }
      tbody tr {
        height: 26px;
      }
      .firm {
        display: grid;
        grid-template-columns: 28px 42px;
        justify-content: end;
        align-items: center;
      }
      .bar {
        height: 6px;
        border-radius: 3px;
        background: linear-gradient(to right, var(--ms-inside) var(--share), var(--ms-cut) 0);
      }
      /* Its two texts share one place, so that pointing moves nothing below. */
      .foot {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        min-height: 2lh;
      }
      .foot > * {
        grid-area: 1 / 1;
      }
      .replaced {
        visibility: hidden;
      }
      .more button {
        color: var(--ms-text);
        min-height: 26px;
        padding-block: 0;
      }
      @container (max-width: 280px) {
        .firm {
          display: inline;
        }
        th,
        td {
          padding-left: 6px;
        }
      }
    `,
  ];

  declare mayMark: boolean;
  /** The nodes of the user's list. */
  declare listed?: Uint32Array;
  declare private showsOutsiders: boolean;
  declare private showsMore: boolean;
  declare private order: Order;
  /** A place in the list, which another node takes when this one is moved. */
  declare private pointedRow?: number;
  /** What this list last pointed at. The canvas may have pointed elsewhere since. */
  private pointedNode?: number;
  private readonly explaining = new Explaining();
  private sorted?: { roster: Roster; order: Order; rows: number[] };

  constructor() {
    super();
    this.showsOutsiders = false;
    this.order = { by: "firmness", direction: -1 };
  }

  protected override get watched(): EventTarget[] {
    return [...super.watched, this.explaining];
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.explaining.stop();
    this.leave();
  }

  protected override willUpdate(): void {
    if (this.isConnected) this.explaining.follow(this.stores);
  }

  protected override updated(): void {
    if (this.pointedRow === undefined || !this.sorted) return;
    const { roster, rows } = this.sorted;
    const node = roster.nodes[rows[this.pointedRow]];
    if (node === this.pointedNode) return;
    this.pointedNode = node;
    this.stores.pointing.pointAt(node);
  }

  /** A set that was chosen by hand goes on being changed by hand, since a mark would replace it. */
  private get isMarking(): boolean {
    const { clustering, selection } = this.stores;
    return this.mayMark && clustering.result !== undefined && !selection.isEdited;
  }

  private button(node: number, label: string): TemplateResult | typeof nothing {
    const isMember = !this.showsOutsiders;
    if (this.isMarking) return markButton(this.stores, { node, label, isMember });
    const move = (): Promise<void> => this.stores.selection.toggle(node);
    return isMember ? iconButton("minus", `Move ${label} out`, move) : iconButton("plus", `Move ${label} in`, move);
  }

  private leave(): void {
    const { pointing } = this.stores;
    if (pointing.node === this.pointedNode) pointing.pointAt(undefined);
    this.pointedRow = undefined;
    this.pointedNode = undefined;
  }

  /** Sorted once, since pointing renders the list again. */
  private rowsOf(roster: Roster): number[] {
    const { order } = this;
    if (this.sorted?.roster !== roster || this.sorted.order !== order)
      this.sorted = { roster, order, rows: rowsInOrder(roster, order) };
    return this.sorted.rows;
  }

  private heading(column: Column): TemplateResult {
    const direction = this.order.by === column ? this.order.direction : 0;
    const sort = (): void => {
      this.order = { by: column, direction: -direction || (column === "labels" ? 1 : -1) };
    };
    const sorting = direction > 0 ? "ascending" : "descending";
    return html`<th scope="col" class=${column} aria-sort=${direction === 0 ? nothing : sorting}>
      <button class="plain" @click=${sort}>
        ${COLUMNS[column]}<span aria-hidden="true">${["\u00a0↓", "", "\u00a0↑"][direction + 1]}</span>
      </button>
    </th>`;
  }

  private row({ nodes, labels, firmness, inside, cut }: Roster, row: number, place: number): TemplateResult {
    const { clustering, pointing } = this.stores;
    const node = nodes[row];
    const label = labels[row];
    const point = (): void => {
      this.pointedRow = place;
    };
    const { seeds, excludedNames } = clustering.result ?? {};
    const marks = {
      seed: seeds?.includes(node) === true,
      excluded: excludedNames?.some(({ index }) => index === node) === true,
    };
    const bar = html`<span class="bar" .style=${`--share: ${100 * firmness[row]}%`}></span>`;
    return html`<tr class=${node === pointing.node ? "pointed" : ""} @pointerenter=${point} @focusin=${point}>
      <th scope="row" class="clipped ${classMap(marks)}" title=${label}>
        ${this.listed?.includes(node) ? html`<span class="yours" role="img" aria-label="On your list:" title="On your list"></span>` : nothing}${label}
      </th>
      <td>
        <span class="firm">${Number.isNaN(firmness[row]) ? html`<span></span>` : bar}${share(firmness[row])}</span>
      </td>
      <td>${amount(inside[row])}</td>
      <td>${amount(cut[row])}</td>
      <td>${this.button(node, label)}</td>
    </tr>`;
  }

  private table(roster: Roster): TemplateResult {
    const rows = this.rowsOf(roster).slice(0, this.showsMore ? MOST_ROWS : ROWS_AT_FIRST);
    // A finger leaves as soon as it lifts, and its row stays pointed at.
    const onLeave = ({ pointerType }: PointerEvent): unknown => pointerType === "touch" || this.leave();
    return html`<div class="scrolls">
      <table aria-label=${this.showsOutsiders ? "Nearest outsiders" : "Members"}>
        <thead>
          <tr>
            ${(Object.keys(COLUMNS) as Column[]).map((column) => this.heading(column))}
            <th scope="col"><span class="unseen">${this.isMarking ? "Mark" : "Move"}</span></th>
          </tr>
        </thead>
        <tbody @pointerleave=${onLeave} @focusout=${this.leave}>
          ${rows.map((row, place) => this.row(roster, row, place))}
        </tbody>
      </table>
    </div>`;
  }

  private more({ nodes: { length } }: Roster): TemplateResult | typeof nothing {
    if (length <= ROWS_AT_FIRST) return nothing;
    const more = length > MOST_ROWS ? `Show ${MOST_ROWS}` : `Show all ${length}`;
    return html`<p class="more small muted">
      <button @click=${() => (this.showsMore = !this.showsMore)}>${this.showsMore ? "Show fewer" : more}</button>
      ${this.showsMore && length > MOST_ROWS ? `Sorting covers all ${whole(length)}, and Share saves them.` : nothing}
    </p>`;
  }

  /** What the columns mean, or else what moving the node that is pointed at would do. */
  private foot({ nodes, labels, inside }: Roster, { weighted }: Explanation): TemplateResult {
    const { clustering, pointing } = this.stores;
    const { move } = pointing;
    const row = move && this.pointedRow !== undefined ? nodes.indexOf(move.node) : -1;
    const own = `each node's ${clustering.noun}s${weighted ? ", by weight," : ""}`;
    const meaning = Number.isNaN(inside[0])
      ? `These nodes lie in too many ${clustering.noun}s to list.`
      : `The share of ${own} ${this.showsOutsiders ? "that would lie inside if it joined" : "that lies inside"}.`;
    const marking = this.showsOutsiders ? "+ says “This one too”" : "× says “Not this one”";
    if (this.isMarking) return html`<p class="small muted">${meaning} ${marking}, and others may follow.</p>`;
    return html`<div class="foot small">
      <div aria-live="polite">
        ${move && row >= 0 ? moveInWords(move, labels[row]).map((line) => html`<p>${line}</p>`) : nothing}
      </div>
      <p class="muted ${row >= 0 ? "replaced" : ""}">
        ${meaning} ${CAN_HOVER ? "Point at" : "Tap"} one to see what moving it would do.
      </p>
    </div>`;
  }

  private list(explanation: Explanation): TemplateResult | typeof nothing {
    const roster = this.showsOutsiders ? explanation.outsiders : explanation.members;
    if (roster.nodes.length > 0)
      return html`${this.table(roster)}${this.foot(roster, explanation)}${this.more(roster)}`;
    if (!this.showsOutsiders) return nothing;
    return html`<p class="muted">
      No neighbour was found that would complete a ${this.stores.clustering.noun} inside.
    </p>`;
  }

  protected override render(): TemplateResult {
    const { explanation, isStale, problem } = this.explaining;
    const count = this.stores.selection.members?.length ?? 0;
    const tab = (name: string, isOutsiders: boolean): TemplateResult => {
      const show = (): void => {
        this.leave();
        this.showsOutsiders = isOutsiders;
      };
      return html`<button aria-pressed=${isOutsiders === this.showsOutsiders} @click=${show}>${name}</button>`;
    };
    return html`
      <h2 class="unseen">Who belongs</h2>
      <div class="segments" role="group" aria-label="Nodes to list">
        ${tab(counted(count, "member"), false)}${tab("Nearest outsiders", true)}
      </div>
      <div class="stack" aria-busy=${isStale && !problem}>
        ${explanation?.makeUp && !this.showsOutsiders ? makeUpLines(explanation.makeUp) : nothing}
        ${explanation ? this.list(explanation) : html`<p class="muted">${problem ?? "Counting…"}</p>`}
      </div>
    `;
  }
}

define("ms-members", Members);
