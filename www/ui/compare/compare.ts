// The pinned clusters together: overlaid, side by side, or two of them subtracted.
import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { whole } from "../../format";
import type { Visible } from "../../export/view-image";
import type { Group } from "../../state/agreement";
import { Comparison } from "../../state/comparison";
import {
  pinCurrent,
  pinEdgesAndTriangles,
  pinEveryMethod,
  pinTruth,
  pinWeightedAndUnweighted,
  truthSource,
} from "../../state/pinning";
import type { Pin } from "../../state/pins";
import "../canvas";
import type { GraphCanvas, NodeEvent } from "../canvas";
import { define, reactive, using, valueOf } from "../component";
import { iconButton } from "../icons";
import { marker } from "../marker";
import { opener } from "../paper/opener";
import { CAN_HOVER } from "../pointer";
import { tables } from "../table-styles";
import { basics } from "../theme";
import { undoButtons } from "../undo-buttons";
import "./agreement-chart";
import { keyOf, keyStyles } from "./key";
import { Overlay } from "./overlay";
import { differenceLists, jaccardMatrix, sizePlot, summaryStyles } from "./summaries";
import "./table";

const MODES = ["Overlay", "Side by side", "Difference"] as const;

export class Compare extends using(
  "notices",
  "history",
  "graph",
  "work",
  "clustering",
  "selection",
  "map",
  "figure",
  "pins",
) {
  static override properties = reactive("guest", "mode");
  static override styles = [
    basics,
    tables,
    summaryStyles,
    keyStyles,
    css`
      :host {
        display: grid;
        grid-template:
          "bar side" max-content "canvas side" minmax(min-content, 1fr) "table table" max-content / minmax(0, 1fr)
          clamp(348px, 33cqw, 500px);
      }
      /* In someone else's page there is no screen to fill. */
      .canvases.guest {
        min-height: clamp(340px, 58dvh, 580px);
      }
      .bar {
        grid-area: bar;
        gap: 6px;
        padding: 8px 14px 4px;
        font-size: 13px;
      }
      .views {
        margin-right: auto;
        gap: 6px;
      }
      .views select {
        max-width: 180px;
      }
      .canvases {
        position: relative;
        grid-area: canvas;
        display: grid;
        min-height: 260px;
      }
      .multiples {
        grid-auto-rows: minmax(130px, 1fr);
        gap: 1px;
        border-top: 1px solid var(--ms-border);
        background: var(--ms-border);
      }
      .multiples > div {
        display: grid;
        grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
        background: var(--ms-background);
      }
      .multiples p {
        padding: 4px 10px 0;
      }
      .multiples .pointed p {
        background: var(--ms-inside-wash);
      }
      .over {
        position: absolute;
        bottom: 8px;
        left: 14px;
        max-width: calc(100% - 28px);
        pointer-events: none;
      }
      .over button {
        pointer-events: auto;
      }
      .side {
        position: relative;
        grid-area: side;
        border-left: 1px solid var(--ms-border);
      }
      .side > .stack {
        position: absolute;
        inset: 0;
        gap: 6px;
        overflow: auto;
        padding: 8px 20px 12px;
        outline-offset: -2px;
      }
      ms-compare-table {
        grid-area: table;
        padding: 2px 14px 6px;
        border-top: 1px solid var(--ms-border);
      }
      .empty {
        grid-area: 1 / 1 / -1 / -1;
        place-self: center;
        max-width: 520px;
        gap: 16px;
        justify-items: center;
        padding: 24px;
        text-align: center;
      }

      .empty .row {
        justify-content: center;
      }
      @container (max-width: 780px) {
        :host {
          grid-template: "bar" max-content "canvas" max-content "side" max-content "table" max-content / minmax(0, 1fr);
        }
        .canvases,
        .canvases.guest {
          min-height: clamp(260px, 100dvh - 400px, 420px);
        }
        .multiples {
          grid-auto-rows: 190px;
        }
        .side {
          border: 0;
        }
        .side > .stack {
          position: static;
          padding: 0 14px 8px;
        }
      }
    `,
  ];

  declare guest: boolean;
  declare private mode: (typeof MODES)[number];
  declare private comparison: Comparison;
  private made: { inputs: unknown[]; each: Overlay[] } = { inputs: [], each: [] };

  constructor() {
    super();
    this.mode = "Overlay";
  }

  protected override get watched(): EventTarget[] {
    return [...super.watched, this.comparison, this.comparison.camera];
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("stores")) this.comparison = new Comparison(this.stores, { draws: true });
  }

  protected override updated(): void {
    this.comparison.follow();
  }

  get visible(): Visible {
    const shots = [...this.renderRoot.querySelectorAll<GraphCanvas>("ms-canvas")].flatMap(
      (canvas) => canvas.shot() ?? [],
    );
    return { shots, legend: this.overlays.flatMap((overlay) => overlay.legend(this.litIn(overlay))) };
  }

  private get shown(): Pin[] {
    return (this.mode === "Difference" && this.comparison.difference?.pair) || this.comparison.pins;
  }

  /** One for each canvas, and the same until something changes. */
  private get overlays(): Overlay[] {
    const { picture, backdrop } = this.comparison;
    const pins = this.shown;
    const inputs = [picture, backdrop, pins, this.mode];
    if (!picture) return [];
    if (inputs.some((input, index) => input !== this.made.inputs[index])) {
      const focus = pins.flatMap(({ nodes }) => [...nodes]);
      const each =
        this.mode === "Side by side"
          ? pins.map((pin) => new Overlay(picture, [pin], focus))
          : [new Overlay(picture, pins, focus, backdrop)];
      this.made = { inputs, each };
    }
    return this.made.each;
  }

  /** A pin that has an outline is brought out by that instead. */
  private litIn({ pins, outlined }: Overlay): Group | Pin | undefined {
    const { pointed, pointedGroup, keptGroup } = this.comparison;
    if (this.mode === "Difference") return undefined;
    if (!pointed || pins.length === 1) return pointedGroup ?? keptGroup;
    return outlined.includes(pointed) ? undefined : pointed;
  }

  private canvas(overlay: Overlay, label: string): TemplateResult {
    const { comparison } = this;
    const { pointed, keptGroup } = comparison;
    const { picture, pins, outlined } = overlay;
    const groupAt = (place: number): Group | undefined =>
      comparison.agreement.groupOf.get(picture.drawing.nodes[place]);
    const point = ({ currentTarget, offsetX, offsetY }: PointerEvent): void => {
      const { frame } = (currentTarget as GraphCanvas).scene;
      if (pins.length === 1) comparison.point(pins[0]);
      else comparison.point(frame && !keptGroup ? overlay.smallestAt(frame, offsetX, offsetY) : undefined);
    };
    const keep = ({ detail }: CustomEvent<NodeEvent>): void => {
      if (this.hasChart) comparison.toggleGroup(groupAt(detail.place));
    };
    const moved = (): void => {
      this.made.inputs = [];
      this.stores.figure.nodesMoved();
    };
    return html`<ms-canvas
      .content=${overlay.content(this.litIn(overlay))}
      .camera=${comparison.camera}
      .guest=${this.guest || !CAN_HOVER}
      .label=${label}
      .details=${(place: number) => groupAt(place)?.holders.map(({ name }) => `In ${name}`) ?? []}
      .emphasised=${pointed && pins.length > 1 && outlined.includes(pointed) ? outlined.indexOf(pointed) : undefined}
      .mostLabels=${this.mode === "Side by side" && this.shown.length > 4 ? 1 : undefined}
      @pointermove=${point}
      @pointerleave=${() => comparison.point(undefined)}
      @point=${({ detail }: CustomEvent<number | null>) => comparison.pointAtNode(detail ?? undefined)}
      @node=${keep}
      @moved=${moved}
    ></ms-canvas>`;
  }

  private get hasChart(): boolean {
    return this.mode !== "Difference" && this.comparison.pins.length > 1;
  }

  private canvases(): TemplateResult {
    const { overlays, comparison } = this;
    const pins = this.shown;
    const { camera, pointed, picture, backdrop, keptGroup } = comparison;
    const { nodes } = this.stores.graph.summary;
    const drawn = picture?.x.length ?? nodes;
    const guest = this.guest ? "guest" : "";
    const over = html`<div class="over row small muted">
      ${camera.isFollowing ? nothing : html`<span class="segments">${iconButton("fit", "Fit", () => camera.follow())}</span>`}
      ${keptGroup && this.hasChart ? html`<span class="segments"><button @click=${() => comparison.showAll()}>Show all groups</button></span>` : nothing}
      ${this.mode === "Overlay" ? overlays.map((overlay) => keyOf(overlay, this.litIn(overlay))) : nothing}
      ${drawn < nodes && !backdrop ? html`<p class="key">Showing ${whole(drawn)} of ${whole(nodes)} nodes.</p>` : nothing}
    </div>`;
    if (this.mode !== "Side by side")
      return html`<div class="canvases ${guest}">
        ${overlays.map((overlay) => this.canvas(overlay, "The pinned clusters"))}${over}
      </div>`;
    const columns = Math.min(Math.ceil(Math.sqrt(pins.length)), this.clientWidth < 600 ? 2 : 4);
    return html`<div class="canvases multiples ${guest}" .style=${`grid-template-columns: repeat(${columns}, 1fr)`}>
      ${overlays.map(
        (overlay, index) =>
          html`<div class=${pins[index] === pointed ? "pointed" : ""}>
            <p class="small">${marker(pins[index].series)} ${pins[index].name}</p>
            ${this.canvas(overlay, pins[index].name)}
          </div>`,
      )}
      ${Array.from({ length: (columns - (overlays.length % columns)) % columns }, () => html`<div></div>`)}${over}
    </div>`;
  }

  private seedPicker(): TemplateResult | typeof nothing {
    const { comparison } = this;
    const { seedChoices, around = "" } = comparison;
    if (!seedChoices) return nothing;
    const choose = (event: Event): void => comparison.showAround(valueOf(event) || undefined);
    return html`<select aria-label="Pins to compare" @change=${choose}>
      ${[...seedChoices, ["", "All seeds"]].map(([key, name]) => html`<option value=${key} .selected=${live(key === around)}>${name}</option>`)}
    </select>`;
  }

  private actions(): TemplateResult {
    const { stores } = this;
    const { graph, selection, pins } = stores;
    const { result } = stores.clustering;
    return html`
      ${selection.members && !pins.find(selection.members) ? html`<button @click=${() => pinCurrent(stores)}>Pin the current cluster</button>` : nothing}
      <button
        class=${pins.all.length === 0 ? "primary" : ""}
        ?disabled=${!result}
        @click=${() => pinEveryMethod(stores)}
      >
        Run every method
      </button>
      <button ?disabled=${!result} @click=${() => pinEdgesAndTriangles(stores)}>Edges against triangles</button>
      ${graph.summary.weighted ? html`<button ?disabled=${!result} @click=${() => pinWeightedAndUnweighted(stores)}>Weighted against unweighted</button>` : nothing}
      ${result && truthSource(graph) !== undefined ? html`<button @click=${() => pinTruth(stores)}>Pin the known community</button>` : nothing}
      ${opener(stores, "Rivals", "Other tools")}
      ${pins.all.length > 0 ? html`<button @click=${() => pins.remove(this.comparison.around ? this.comparison.pins : pins.all)}>Clear</button>` : nothing}
      ${undoButtons(stores.history)}
    `;
  }

  protected override render(): TemplateResult {
    const { stores, comparison } = this;
    if (stores.pins.all.length === 0) {
      return html`<div class="empty stack">
        <h2 class="title">Compare clusters</h2>
        <p class="muted">
          ${stores.clustering.result ? "Pin clusters to see them together: from other methods, motifs, seeds or sizes, or your own edits." : "First pick a seed under Explore. Then come back to see how the methods differ."}
        </p>
        <div class="row">${this.actions()}</div>
      </div>`;
    }
    const subtract = (first: Pin, second: Pin): void => {
      this.mode = "Difference";
      comparison.subtract(first, second);
    };
    return html`
      <div class="bar row">
        <div class="views row">
          <div class="segments">
            ${MODES.map((mode) => html`<button aria-pressed=${mode === this.mode} @click=${() => (this.mode = mode)}>${mode}</button>`)}
          </div>
          ${this.seedPicker()}
        </div>
        ${this.actions()}
      </div>
      ${this.canvases()}
      <div class="side">
        <div class="stack" tabindex="0" role="group" aria-label="Summaries">
          ${this.hasChart ? html`<ms-agreement .comparison=${comparison}></ms-agreement>` : nothing}
          ${this.mode === "Difference" ? differenceLists(comparison) : html`${comparison.pins.length > 0 ? sizePlot(comparison) : nothing}${jaccardMatrix(comparison, subtract)}`}
        </div>
      </div>
      <ms-compare-table .stores=${this.stores} .comparison=${comparison}></ms-compare-table>
    `;
  }
}

define("ms-compare", Compare);
