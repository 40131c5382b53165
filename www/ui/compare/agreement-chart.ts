// Who agrees on whom: a row for each pin, and a column for each group of nodes that the same pins hold.
import { css, html, nothing, svg, type TemplateResult } from "lit";
import { counted, whole } from "../../format";
import { clamp } from "../../scene/geometry";
import { markerRing } from "../../scene/markers";
import { textWidth } from "../../scene/pen";
import { columnsOf, heldBy, type Group } from "../../state/agreement";
import type { Comparison } from "../../state/comparison";
import type { Pin } from "../../state/pins";
import { Component, define, partOf, reactive } from "../component";
import { iconButton } from "../icons";
import { seriesColour } from "../marker";
import { CAN_HOVER } from "../pointer";
import { basics } from "../theme";
import { shortNames } from "./short-names";
import { describeGroup } from "./overlay";
import { shadeInCss } from "./shades";

const HEADING = "Who agrees on whom";
const COUNTS_HEIGHT = 18;
const MARKER_WIDTH = 16;
const GAP = 3;
const NARROWEST = 12;
const MOST_COLUMNS = 16;
const MOST_NAMED = 3;

interface Column {
  group: Group;
  left: number;
  width: number;
}

interface Layout {
  names: string[];
  /** Where the names and sizes end. */
  left: number;
  rowHeight: number;
  columns: Column[];
}

type Ruler = (text: string) => number;

/** Each column is wide enough for its count, and the room that is left is shared out by size. */
function layOut(pins: Pin[], groups: Group[], width: number, widthOf: Ruler): Layout {
  const names = shortNames(
    pins.map(({ name }) => name),
    0.3 * width,
    widthOf,
  );
  const labelWidths = pins.map(({ nodes }, row) => widthOf(names[row]) + widthOf(whole(nodes.length)));
  const left = MARKER_WIDTH + Math.max(...labelWidths) + 12;
  const leastOf = ({ nodes }: Group): number => Math.max(NARROWEST, widthOf(whole(nodes.length)) + 2);
  const spareWith = (shown: Group[]): number =>
    shown.reduce((spare, group) => spare - leastOf(group) - GAP, width - left);
  let shown = columnsOf(groups, MOST_COLUMNS);
  while (shown.length > 2 && spareWith(shown) < 0.2 * (width - left)) shown = columnsOf(groups, shown.length - 1);
  const widthPerNode = spareWith(shown) / shown.reduce((sum, { nodes }) => sum + nodes.length, 0);
  let next = left + GAP;
  const columns = shown.map((group) => {
    const column = { group, left: next, width: leastOf(group) + widthPerNode * group.nodes.length };
    next += column.width + GAP;
    return column;
  });
  return { names, left, columns, rowHeight: clamp(Math.floor(160 / pins.length), 16, 26) };
}

class AgreementChart extends Component {
  static override properties = reactive("comparison", "width", "saving");
  static override styles = [
    basics,
    css`
      :host {
        display: block;
      }
      .head {
        display: flex;
        gap: 4px;
        align-items: center;
        min-height: 32px;
      }
      h2 {
        flex: 1;
      }
      .head button {
        min-height: 28px;
        color: var(--ms-muted);
      }
      .chart {
        display: block;
        width: 100%;
        border-radius: 4px;
        font-size: 11px;
        cursor: pointer;
        user-select: none;
        -webkit-user-select: none;
        -webkit-tap-highlight-color: transparent;
      }
      .chart:not(:focus-visible) {
        outline: none;
      }
      /* Two lines, whatever it says, so that nothing moves under the pointer. */
      .caption {
        display: -webkit-box;
        height: 2lh;
        margin-top: 4px;
        overflow: hidden;
        -webkit-box-orient: vertical;
        -webkit-line-clamp: 2;
      }
      b {
        color: var(--ms-text);
        font-weight: 600;
      }
    `,
  ];

  declare comparison: Comparison;
  declare private width: number;
  declare private saving: boolean;
  private laidOut?: { groups: Group[]; width: number; layout: Layout };
  private readonly resizes = new ResizeObserver(([{ contentRect }]) =>
    setTimeout(() => (this.width = contentRect.width)),
  );

  protected override get watched(): EventTarget[] {
    return [this.comparison];
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
  }

  /** Kept, so that the column of the smaller groups stays the one that is pointed at. */
  private get layout(): Layout {
    const { width } = this;
    const { pins, agreement } = this.comparison;
    const { groups } = agreement;
    if (this.laidOut?.groups !== groups || this.laidOut.width !== width) {
      const family = getComputedStyle(this).fontFamily;
      const widthOf: Ruler = (text) => textWidth(text, { size: 11, weight: 400, family, colour: [0, 0, 0] });
      this.laidOut = { groups, width, layout: layOut(pins, groups, width, widthOf) };
    }
    return this.laidOut.layout;
  }

  private columnWith(wanted: Group | undefined): Column | undefined {
    return wanted && this.layout.columns.find(({ group }) => group === wanted || group.parts?.includes(wanted));
  }

  private groupAt({ offsetX }: MouseEvent): Group | undefined {
    return this.layout.columns.findLast(({ left }) => offsetX >= left - GAP / 2)?.group;
  }

  private onPointer(event: PointerEvent): void {
    const { comparison } = this;
    const row = Math.floor((event.offsetY - COUNTS_HEIGHT) / this.layout.rowHeight);
    const group = this.groupAt(event);
    if (group) comparison.pointAtGroup(group);
    else comparison.point(comparison.pins[row]);
  }

  private onKey(event: KeyboardEvent): void {
    const { comparison } = this;
    const { pins, pointed, pointedGroup, keptGroup } = comparison;
    const groups = this.layout.columns.map(({ group }) => group);
    const next = <Item>(items: Item[], from: Item | undefined, step: number): Item =>
      items[from === undefined ? 0 : clamp(items.indexOf(from) + step, 0, items.length - 1)];
    const across = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const down = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (across) comparison.pointAtGroup(next(groups, this.columnWith(pointedGroup ?? keptGroup)?.group, across));
    else if (down) comparison.point(next(pins, pointed, down));
    else if (event.key === "Enter") comparison.toggleGroup(pointedGroup);
    else if (event.key === "Escape") comparison.showAll();
    else return;
    event.preventDefault();
  }

  private async save(kind: "png" | "svg"): Promise<void> {
    this.saving = false;
    const { savePlot } = await import("../../export/plot-image");
    await savePlot({ heading: HEADING, element: partOf<SVGSVGElement>(this, ".chart"), series: [] }, kind);
  }

  private about(group: Group): TemplateResult {
    const { pins, picture } = this.comparison;
    const { nodes, holders, parts } = group;
    const others = pins.filter((pin) => !holders.includes(pin));
    const namesOf = (some: Pin[]): string => some.map(({ name }) => name).join("; ");
    const needsNames = !parts && holders.length > 1 && others.length > 0;
    const which = others.length < holders.length ? `all but ${namesOf(others)}` : namesOf(holders);
    const { degrees = [], labels = [] } = picture?.drawing ?? {};
    const named = nodes
      .flatMap((node) => picture?.places.get(node) ?? [])
      .toSorted((a, b) => degrees[b] - degrees[a])
      .slice(0, MOST_NAMED)
      .map((place) => labels[place]);
    const more = nodes.length > named.length ? ` and ${whole(nodes.length - named.length)} more` : "";
    const examples = named.length > 0 ? `${named.join(", ")}${more}.` : "";
    return html`<b>${describeGroup(group, pins.length)}</b>${needsNames ? ` (${which})` : ""}. ${examples}`;
  }

  private aboutPin(pin: Pin): TemplateResult {
    const alone = this.comparison.agreement.groups.find(({ holders }) => holders.length === 1 && holders[0] === pin);
    const own = alone
      ? `, and is alone in holding ${whole(alone.nodes.length)}`
      : ", all of them in other clusters too";
    return html`<b>${pin.name}</b> has ${counted(pin.nodes.length, "node")}${own}.`;
  }

  private chart(shown: Group | undefined): TemplateResult {
    const { comparison, width } = this;
    const { pins, pointed, keptGroup } = comparison;
    const { names, left, rowHeight, columns } = this.layout;
    const topOf = (row: number): number => COUNTS_HEIGHT + row * rowHeight;
    const height = topOf(pins.length) + 1;
    const current = this.columnWith(shown);
    const isRowLit = (pin: Pin): boolean => (shown ? heldBy(pin, shown) > 0 : !pointed || pin === pointed);
    const labels = pins.map((pin, row) => {
      const middle = topOf(row + 0.5);
      return svg`<polygon points=${markerRing(pin.series, 7, middle, 4.2).join(" ")} fill=${seriesColour(pin.series)} opacity=${isRowLit(pin) ? 1 : 0.25} />
        <text x=${MARKER_WIDTH} y=${middle + 4} fill=${isRowLit(pin) ? "var(--ms-text)" : "var(--ms-muted)"}>${names[row]}</text>
        <text x=${left - 3} y=${middle + 4} text-anchor="end" fill="var(--ms-muted)">${whole(pin.nodes.length)}</text>`;
    });
    const drawn = columns.map((column) => {
      const { group } = column;
      const fill = group.parts ? "var(--ms-node)" : shadeInCss(group.holders.length, pins.length);
      const cells = pins.map((pin, row) => {
        const share = heldBy(pin, group) / group.nodes.length;
        const isLit = current ? column === current : isRowLit(pin);
        const bar = (part: number, colour: string, opacity: number): TemplateResult =>
          svg`<rect x=${column.left} y=${topOf(row) + GAP / 2} width=${part * column.width} height=${rowHeight - GAP} rx="2" fill=${colour} opacity=${opacity} />`;
        return [
          share < 1 ? bar(1, "var(--ms-wash)", 1) : nothing,
          share > 0 ? bar(share, fill, isLit ? 1 : 0.3) : nothing,
        ];
      });
      const frame = svg`<rect x=${column.left - 1.5} y="1" width=${column.width + 2.5} height=${height - 1.5} rx="3" fill="none" stroke="var(--ms-text)" />`;
      return svg`<g class="column">
        <text x=${column.left + column.width / 2} y="13" text-anchor="middle" fill=${column === current ? "var(--ms-text)" : "var(--ms-muted)"}>${whole(group.nodes.length)}</text>
        ${cells}${column === this.columnWith(keptGroup) ? frame : nothing}
      </g>`;
    });
    return html`<svg
      class="chart"
      height=${height}
      viewBox="0 0 ${width} ${height}"
      tabindex="0"
      role="application"
      aria-label="${HEADING}. Left and right move between groups of nodes, up and down between clusters. Enter keeps a group lit."
      @pointermove=${this.onPointer}
      @pointerleave=${() => comparison.point(undefined)}
      @blur=${() => comparison.point(undefined)}
      @click=${(event: MouseEvent) => comparison.toggleGroup(this.groupAt(event))}
      @keydown=${this.onKey}
    >
      <g pointer-events="none">${labels}${drawn}</g>
    </svg>`;
  }

  protected override render(): TemplateResult {
    const { pointed, pointedGroup, groupOnCanvas, keptGroup } = this.comparison;
    const shown = pointedGroup ?? groupOnCanvas ?? (pointed ? undefined : keptGroup);
    const said = shown ? this.about(shown) : pointed && this.aboutPin(pointed);
    const rest = this.width && this.layout.columns.at(-1)?.group.parts ? "; the grey one has the rest" : "";
    const hint = `A column is the nodes that the same clusters hold${rest}. ${CAN_HOVER ? "Point at" : "Tap"} one to light it in the graph.`;
    return html`
      <div class="head">
        <h2>${HEADING}</h2>
        ${this.saving ? (["png", "svg"] as const).map((kind) => html`<button class="small" @click=${() => this.save(kind)}>${kind.toUpperCase()}</button>`) : nothing}
        ${iconButton(this.saving ? "close" : "download", "Save the chart: who agrees on whom", () => (this.saving = !this.saving))}
      </div>
      ${this.width ? this.chart(shown) : nothing}
      <p class="caption small muted"><span aria-live="polite">${said}</span>${said ? nothing : hint}</p>
    `;
  }
}

define("ms-agreement", AgreementChart);
