// A small chart of points and lines, which the pointer or the arrow keys can pick from.
import { curveLinear, curveStepAfter, line } from "d3-shape";
import { css, html, LitElement, nothing, svg, type TemplateResult } from "lit";
import { clamp } from "../scene/geometry";
import { dashOf, markerRing } from "../scene/markers";
import { scaleOf, tickLabel, type Axis } from "./axis";
import { define, partOf, reactive } from "./component";
import { iconButton } from "./icons";
import { marker, seriesColour } from "./marker";
import { annotations } from "./plot-notes";
import { basics } from "./theme";
import { tooltip, tooltipStyles } from "./tooltip";

const MARGIN = { left: 50, right: 12, top: 10, bottom: 36 };
const REACH = 28;
/** A finger that has moved less than this sideways may be about to scroll the page. */
const LEAST_SLIDE = 10;

export interface Point<Datum = unknown> {
  x: number;
  y: number;
  datum: Datum;
  /** Defaults to its series' size. */
  radius?: number;
  ringed?: boolean;
  /** Written above it. */
  note?: string;
  /** Written at the top of the chart, on a line that leads down to it. */
  flag?: string;
}

export interface Series<Datum = unknown> {
  name: string;
  style: number;
  points: Point<Datum>[];
  line?: "straight" | "steps";
  radius?: number;
  dimmed?: boolean;
}

/** Events, each with a point's datum: `point` as the pointer moves, `slide` while it is pressed, and `pick`.
 * A slide that the browser takes over ends with `abandon`. */
export class Plot extends LitElement {
  static override properties = reactive(
    "heading",
    "about",
    "series",
    "xAxis",
    "yAxis",
    "height",
    "describe",
    "slides",
    "hasLegend",
    "width",
    "pointed",
    "saving",
  );
  static override styles = [
    basics,
    tooltipStyles,
    css`
      :host {
        display: block;
        min-width: 0;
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
      .frame {
        position: relative;
      }
      .chart {
        display: block;
        width: 100%;
        border-radius: 6px;
        font-size: 11px;
        user-select: none;
        -webkit-user-select: none;
        touch-action: pan-y;
      }
      .legend {
        gap: 0 12px;
        font-size: 12px;
      }
    `,
  ];

  declare heading: string;
  /** Follows the heading in a saved picture, which must make sense alone. */
  declare about?: string;
  declare series: Series[];
  declare xAxis: Axis;
  declare yAxis: Axis;
  declare height: number;
  declare describe: (datum: never) => string[];
  /** Picks mostly by x, and follows a drag. */
  declare slides: boolean;
  declare hasLegend: boolean;
  declare private width: number;
  declare private pointed?: Point;
  declare private saving: boolean;
  /** Where the primary button, or a finger, came down. */
  private press?: { x: number; isSliding: boolean };
  /** Each chart is first drawn in a task of its own, so that the answer around it shows at once. */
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

  private tell(type: "point" | "slide" | "pick", point: Point | undefined): void {
    if (type === "point" && point?.datum === this.pointed?.datum) return;
    this.pointed = point;
    if (point || type === "point") this.dispatchEvent(new CustomEvent(type, { detail: point?.datum }));
  }

  private async save(kind: "png" | "svg"): Promise<void> {
    this.saving = false;
    const { savePlot } = await import("../export/plot-image");
    const series = this.series.map(({ name, style, line }) => ({
      name,
      style,
      colour: seriesColour(style),
      hasLine: line !== undefined,
    }));
    await savePlot(
      { heading: this.heading, about: this.about, element: partOf<SVGSVGElement>(this, ".chart"), series },
      kind,
    );
  }

  protected override render(): TemplateResult {
    const { width, height, series, xAxis, yAxis } = this;
    if (!width)
      return html`<div class="head"></div>
        <div .style=${`height: ${height}px`}></div>`;
    const points = series.flatMap((one) => one.points);
    const left = MARGIN.left;
    const right = width - MARGIN.right;
    const top = MARGIN.top;
    const bottom = height - MARGIN.bottom;
    const { scale: xOf, ticks: xTicks } = scaleOf(
      xAxis,
      points.map(({ x }) => x),
      [left, right],
    );
    const { scale: yOf, ticks: yTicks } = scaleOf(
      yAxis,
      points.map(({ y }) => y),
      [bottom, top],
    );
    const pointed = points.find(({ datum }) => datum === this.pointed?.datum && datum !== undefined);

    const nearest = ({ offsetX, offsetY }: PointerEvent): Point | undefined => {
      const distance = ({ x, y }: Point): number =>
        Math.hypot(xOf(x) - offsetX, (this.slides ? 0.05 : 1) * (yOf(y) - offsetY));
      // A marked point draws the pointer to itself.
      const pull = (point: Point): number => distance(point) - (point.radius ? 4 : 0);
      const best = points.reduce<Point | undefined>(
        (best, point) => (!best || pull(point) < pull(best) ? point : best),
        undefined,
      );
      return best && (this.slides || distance(best) < REACH) ? best : undefined;
    };
    const onDown = (event: PointerEvent): void => {
      if (event.button !== 0 || !event.isPrimary) return;
      this.press = { x: event.clientX, isSliding: false };
      if (this.slides) (event.currentTarget as Element).setPointerCapture(event.pointerId);
      onMove(event);
    };
    const onMove = (event: PointerEvent): void => {
      const { press } = this;
      if (press && this.slides)
        press.isSliding ||= event.pointerType === "mouse" || Math.abs(event.clientX - press.x) >= LEAST_SLIDE;
      this.tell(press?.isSliding ? "slide" : "point", nearest(event));
    };
    const onUp = (event: PointerEvent): void => {
      if (this.press) this.tell("pick", nearest(event));
      this.press = undefined;
    };
    const onLoss = (): void => {
      if (this.press?.isSliding) this.dispatchEvent(new Event("abandon"));
      this.press = undefined;
      this.tell("point", undefined);
    };
    const onKey = (event: KeyboardEvent): void => {
      const step = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 10, PageDown: -10 }[event.key];
      const ordered = points.toSorted((a, b) => a.x - b.x);
      const from = ordered.indexOf(pointed ?? ordered.find(({ ringed }) => ringed) ?? ordered[0]);
      if (step) this.tell(this.slides ? "pick" : "point", ordered[clamp(from + step, 0, ordered.length - 1)]);
      else if (event.key === "Enter") this.tell("pick", pointed);
      else return;
      event.preventDefault();
    };
    const drawn = series.map(({ style, points, line: kind, radius = 3, dimmed }) => {
      const path = line<Point>(
        ({ x }) => xOf(x),
        ({ y }) => yOf(y),
      )
        .digits(1)
        .curve(kind === "steps" ? curveStepAfter : curveLinear);
      const dots = points
        .filter((point) => (point.radius ?? radius) > 0)
        .map(
          ({ x, y, radius: own = radius }) =>
            svg`<polygon points=${markerRing(style, xOf(x), yOf(y), own)
              .map((value) => value.toFixed(1))
              .join(" ")} fill-opacity=${own > 3.5 ? 1 : 0.62} />`,
        );
      const stroke =
        kind &&
        svg`<path d=${path(points)} fill="none" stroke=${seriesColour(style)} stroke-width="2" stroke-linejoin="round" stroke-dasharray=${dashOf(style).join(" ") || "none"} />`;
      return svg`<g fill=${seriesColour(style)} opacity=${dimmed ? 0.22 : 1}>${stroke}${dots}</g>`;
    });
    const rings = points
      .filter((point) => point.ringed || point === pointed)
      .map(
        ({ x, y, ringed }) =>
          svg`<circle cx=${xOf(x)} cy=${yOf(y)} r="7.5" fill="none" stroke="var(--ms-text)" stroke-width=${ringed ? 2 : 1} />`,
      );
    const { poles, notes } = annotations(
      points.map(({ x, y, note, flag }) => ({ x: xOf(x), y: yOf(y), note, flag })),
      { left, right: width, top: top + 4 },
    );
    const lines = pointed && this.describe(pointed.datum as never);
    return html`
      <div class="head">
        <h2>${this.heading}</h2>
        ${this.saving ? (["png", "svg"] as const).map((kind) => html`<button class="small" @click=${() => this.save(kind)}>${kind.toUpperCase()}</button>`) : nothing}
        ${iconButton(this.saving ? "close" : "download", `Save the chart: ${yAxis.title} by ${xAxis.title}`, () => (this.saving = !this.saving))}
      </div>
      <div class="frame">
        <svg
          class="chart"
          height=${height}
          viewBox="0 0 ${width} ${height}"
          tabindex="0"
          role="application"
          aria-label="Chart of ${yAxis.title} by ${xAxis.title}. Arrow keys move between points, and Enter picks one."
          .style=${`cursor: ${this.slides ? "ew-resize" : pointed ? "pointer" : "default"}`}
          @pointerdown=${onDown}
          @pointermove=${onMove}
          @pointerup=${onUp}
          @pointercancel=${onLoss}
          @pointerleave=${onLoss}
          @contextmenu=${onLoss}
          @blur=${() => this.tell("point", undefined)}
          @keydown=${onKey}
        >
          <g fill="var(--ms-muted)" pointer-events="none">
            ${yTicks.map((tick) => svg`<path d="M${left} ${Math.round(yOf(tick)) + 0.5}H${right}" stroke="var(--ms-border)" /><text x=${left - 6} y=${yOf(tick) + 4} text-anchor="end">${tickLabel(yAxis, tick)}</text>`)}
            ${xTicks.map((tick) => svg`<text x=${Math.min(xOf(tick), width - 16)} y=${bottom + 16} text-anchor="middle">${tickLabel(xAxis, tick)}</text>`)}
            <text x=${(left + right) / 2} y=${height - 4} text-anchor="middle">${xAxis.title}</text>
            <text transform="translate(10 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">${yAxis.title}</text>
            ${poles}${drawn}${rings}${notes}
          </g>
        </svg>
        ${lines ? tooltip(lines, [xOf(pointed.x), yOf(pointed.y)], { width, height }) : nothing}
      </div>
      <span class="unseen" aria-live="polite">${lines?.join(". ")}</span>
      ${this.hasLegend ? html`<div class="legend row muted">${series.map(({ name, style, line }) => html`<span>${marker(style, line !== undefined)} ${name}</span>`)}</div>` : nothing}
    `;
  }
}

define("ms-plot", Plot);
