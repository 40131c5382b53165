// All of the graph's groups, or those of a list: how many, the slider, and a page of rows.
import { css, html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { GroupRow } from "../../engine/types";
import { counted, whole } from "../../format";
import { clamp } from "../../scene/geometry";
import { enrichmentOf } from "../../state/enrichment";
import { aboutAllGroups, aboutListsGroups, aboutRow, caveatsOf, headingOf } from "../../state/group-words";
import { GROUPS_NEEDS, groupsOf, ROWS_ON_A_PAGE, type Groups, type ShownGroups } from "../../state/groups";
import type { Control } from "../../state/model";
import { pinGroups } from "../../state/pinning";
import { MOST_PINS } from "../../state/pins";
import { define, reactive, using, valueOf } from "../component";
import { iconButton } from "../icons";
import { LEFT_ICON, RIGHT_ICON } from "../more-icons";
import { enrichedLine } from "../paper/enriched";
import { opener } from "../paper/opener";
import { PRESS } from "../pointer";
import { basics } from "../theme";
import { findingStyles } from "./finding";
import { backButton, groupNoteStyles, swatch } from "./group-note";
import "./list-report";

class GroupList extends using(...GROUPS_NEEDS, "pins") {
  static override properties = reactive("controls", "dragged");
  static override styles = [
    basics,
    findingStyles,
    groupNoteStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 12px;
      }
      .grain,
      .searching {
        flex-wrap: nowrap;
        white-space: nowrap;
      }
      .grain input,
      progress {
        flex: 1;
        min-width: 0;
        height: 24px;
        margin: 0;
        accent-color: var(--ms-inside);
      }
      .caveats {
        margin-block: -4px;
      }
      .rows {
        margin-inline: -6px;
      }
      .rows.stale {
        opacity: 0.6;
      }
      .rows li {
        border-top: 1px solid var(--ms-border);
      }
      .rows button {
        display: grid;
        grid-template-columns: auto minmax(0, 1fr) auto;
        gap: 0 10px;
        width: 100%;
        padding: 5px 6px;
        border: 0;
        border-radius: 0;
        line-height: 1.35;
        text-align: start;
        outline-offset: -2px;
      }
      .rows .about {
        grid-column: 2 / 4;
        font-size: 12px;
      }
      .rows .weak b {
        color: var(--ms-muted);
        font-weight: 500;
      }
      .pager {
        justify-content: center;
      }
      .pager input[type="number"] {
        width: 76px;
        padding-inline: 8px 2px;
      }
      .footer:not(:has(*)) {
        display: none;
      }
    `,
  ];

  declare controls: Set<Control>;
  /** The slider's value while it is held. */
  declare private dragged?: string;

  private get groups(): Groups {
    return groupsOf(this.stores);
  }

  protected override get watched(): EventTarget[] {
    return [...super.watched, this.groups, enrichmentOf(this.stores)];
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.groups.pointAt(undefined);
  }

  private summary({ outline }: ShownGroups): TemplateResult {
    const { list } = this.groups;
    const { noun } = this.stores.clustering;
    const text = list ? aboutListsGroups(outline, list.length) : aboutAllGroups(outline, noun, PRESS);
    return html`<h2>${headingOf(outline, list !== undefined)}</h2>
      ${text ? html`<p>${text}</p>` : nothing}`;
  }

  private awaited(): TemplateResult {
    const { groups } = this;
    const { problem, isStopped } = groups;
    const again = html`<p><button @click=${() => groups.find()}>${isStopped ? "Find them" : "Try again"}</button></p>`;
    const invitation = html`<p>${PRESS} any node to find its own group${isStopped ? "" : " meanwhile"}.</p>`;
    if (problem !== undefined)
      return html`<h2>The groups could not be found</h2>
        <p class="problem">${problem}</p>
        ${again}`;
    return isStopped
      ? html`<h2>This graph's groups</h2>
          ${invitation}${again}`
      : html`<h2>Finding the groups…</h2>
          ${invitation}`;
  }

  /** A small graph's groups come before anyone could read it. */
  private searching(): TemplateResult | typeof nothing {
    const { groups } = this;
    const { stage, fraction } = groups.progress ?? {};
    if (!stage && (groups.shown || !groups.progress || this.stores.graph.summary.drawnWhole)) return nothing;
    return html`<p class="searching row small muted">
      ${stage} <progress aria-label="Finding the groups" value=${fraction || nothing}></progress>
      <button @click=${() => groups.stop()}>Stop</button>
    </p>`;
  }

  private slider(): TemplateResult {
    const { groups } = this;
    const choose = (event: Event): void => {
      void groups.chooseGrain(Number(valueOf(event)));
      this.dragged = undefined;
    };
    return html`<div class="grain row small muted">
      finer
      <input
        type="range"
        min="-3"
        max="3"
        step="0.5"
        aria-label="Finer or coarser groups"
        .value=${live(this.dragged ?? String(groups.grain))}
        @input=${(event: Event) => (this.dragged = valueOf(event))}
        @change=${choose}
        @blur=${() => (this.dragged = undefined)}
      />
      coarser
    </div>`;
  }

  /** On a narrow screen the figure lies above the rows, and is brought into view. */
  private open(row: GroupRow): void {
    this.dispatchEvent(new Event("replay", { bubbles: true, composed: true }));
    void this.groups.open(row);
  }

  private row(row: GroupRow): TemplateResult {
    const { clustering, figure } = this.stores;
    const { groups } = this;
    const about = aboutRow(row, clustering.noun, clustering.isWeighted);
    return html`<li class=${row.isWeak ? "weak" : ""}>
      <button
        title="${row.name}
${about}"
        @click=${() => this.open(row)}
        @pointerenter=${() => groups.pointAt(row)}
        @focus=${() => groups.pointAt(row)}
        @blur=${() => groups.pointAt(undefined)}
      >
        ${swatch(row, figure.colourBy !== undefined)}
        <b class="clipped">${row.name}</b>
        <span class="small muted">${counted(row.size, "node")}</span>
        <span class="about muted">${about}</span>
        ${enrichedLine(enrichmentOf(this.stores).ofRows.get(row))}
      </button>
    </li>`;
  }

  private pager(count: number): TemplateResult | typeof nothing {
    const { groups } = this;
    const { page } = groups;
    const pages = Math.ceil(count / ROWS_ON_A_PAGE);
    if (pages <= 1) return nothing;
    const goToTyped = (event: Event): unknown => groups.turnTo(clamp(Math.round(Number(valueOf(event))), 1, pages) - 1);
    return html`<div class="pager row small muted">
      ${iconButton(LEFT_ICON, "Previous page", () => groups.turnTo(page - 1), page === 0)}
      <label
        >Page <input type="number" min="1" max=${pages} .value=${String(page + 1)} @change=${goToTyped} /> of
        ${whole(pages)}</label
      >
      ${iconButton(RIGHT_ICON, "Next page", () => groups.turnTo(page + 1), page === pages - 1)}
    </div>`;
  }

  private otherColours(): TemplateResult | typeof nothing {
    const { figure } = this.stores;
    const colourByGroup = (): void => {
      figure.chooseColouring(undefined);
      void figure.refresh();
    };
    if (figure.colourBy === undefined) return nothing;
    return html`<p class="small muted">
      The nodes are coloured by “${figure.colourBy}”.
      <button class="link" @click=${colourByGroup}>Colour them by group</button>
    </p>`;
  }

  private footer(shown: ShownGroups): TemplateResult {
    const { stores } = this;
    const { count, listed } = shown.outline;
    const pinned = Math.min(count, MOST_PINS - stores.pins.all.length);
    const offersPins = this.groups.list && this.controls.has("compare") && pinned > 0;
    const pin = html`<button @click=${() => pinGroups(stores, shown.query, pinned)}>
      ${pinned < count ? `Pin the first ${pinned}` : "Pin all"}
    </button>`;
    const asSeeds = async (): Promise<unknown> =>
      stores.actions.ask({ seeds: await stores.graph.remote.idsOf(listed) });
    return html`<div class="footer row">
      ${count > 0 && this.controls.has("share") ? opener(stores, "Tables", "Save table") : nothing}
      ${!this.groups.list && this.controls.has("compare") ? opener(stores, "Rivals", "Compare with a column") : nothing}
      ${offersPins ? pin : nothing}
      ${listed.length > 1 ? html`<button title="Use them all as the seeds of one cluster" @click=${asSeeds}>One cluster of all</button>` : nothing}
    </div>`;
  }

  private found(shown: ShownGroups): TemplateResult {
    const { groups } = this;
    const { count } = shown.outline;
    const caveats = caveatsOf(shown.outline, this.stores.graph.summary.nodes, groups.list !== undefined);
    return html`${caveats ? html`<p class="caveats small muted">${caveats}</p>` : nothing}
      ${count > 0 ? this.otherColours() : nothing}
      <ul
        class="rows ${groups.progress?.stage ? "stale" : ""}"
        aria-label="Groups"
        ?hidden=${count === 0}
        @pointerleave=${() => groups.pointAt(undefined)}
      >
        ${groups.rows.map((row) => this.row(row))}
      </ul>
      ${this.pager(count)}
      ${groups.list ? html`<ms-list-report .stores=${this.stores} .shown=${shown}></ms-list-report>` : nothing}
      ${this.footer(shown)}`;
  }

  protected override render(): TemplateResult {
    const { groups } = this;
    const { shown, list, progress } = groups;
    // A small graph's groups come at once, and the slider should not blink meanwhile.
    const isAwaited = !shown && progress !== undefined && !this.stores.graph.summary.drawnWhole;
    const hasSlider = !isAwaited && !(list && shown?.outline.listed.length === 0);
    return html`
      ${list ? backButton("All groups", () => groups.dropList()) : nothing}
      <div class="finding stack">${shown ? this.summary(shown) : this.awaited()}</div>
      ${hasSlider ? this.slider() : nothing} ${this.searching()} ${shown ? this.found(shown) : nothing}
    `;
  }
}

define("ms-group-list", GroupList);
