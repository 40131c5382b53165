// A figure for print, with its size, as it will be saved.
import { css, html, nothing, type TemplateResult } from "lit";
import { messageOf } from "../../engine/error";
import type { CallOptions } from "../../engine/types";
import { fileName, saveFile } from "../../export/download-file";
import { printAsPng, printAsSvg, type PrintFigure } from "../../export/print/figure";
import { Crowded, fittedFigure, type Fitted } from "../../export/print/fitting";
import { FONT_SIZES, SIDES, USUAL_PAPER, type Paper } from "../../export/print/paper";
import { MOST_GROUPS, type Subject } from "../../export/print/subject";
import { whole } from "../../format";
import { CanvasPen } from "../../scene/pen";
import { clamp } from "../../scene/geometry";
import { Latest } from "../../state/store";
import { define, reactive, valueOf } from "../component";
import { basics } from "../theme";
import { Acting } from "./acting";

/** Pixels along the preview's longer side. */
const PREVIEW_SIDE = 1500;

/** What is to be drawn. Another one makes another figure. */
export interface Printable {
  /** Part of the file's name. */
  name: string;
  /** How many groups there are to choose from. */
  count?: number;
  methods: string;
  subject(most: number, options: CallOptions): Promise<Subject>;
}

/** A journal's size holds for all its figures, so it outlasts the dialog. */
let lastPaper = USUAL_PAPER;

class Print extends Acting {
  static override properties = reactive("printable", "paper", "most", "figure", "misfit");
  static override styles = [
    basics,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 10px;
      }
      .fields {
        gap: 8px 16px;
      }
      label.row {
        gap: 6px;
      }
      input {
        width: 72px;
      }
      input.short {
        width: 60px;
      }
      .sheet {
        --tallest: min(460px, 55dvh, 64vw);
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        /* One height for every state, so that the buttons below stay under the pointer. */
        height: calc(var(--tallest) + 20px);
        gap: 10px;
        align-content: center;
        padding: 10px;
        place-items: center;
        border-radius: 8px;
        background: var(--ms-wash);
      }
      canvas {
        max-width: 100%;
        max-height: var(--tallest);
        box-shadow: 0 1px 4px #0003;
      }
    `,
  ];

  declare printable: Printable;
  declare private paper: Paper;
  /** Until the user chooses, there are as many groups as fit. */
  declare private most?: number;
  declare private figure?: Fitted;
  /** Why there is no figure. */
  declare private misfit?: unknown;
  /** By their number of groups. Another size needs no new ones. */
  private readonly subjects = new Map<number, Subject>();
  private readonly arranging = new Latest((error) => (this.misfit = error));

  constructor() {
    super();
    this.paper = lastPaper;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.arranging.abort();
  }

  protected override willUpdate(changed: Map<PropertyKey, unknown>): void {
    if (changed.has("printable")) this.subjects.clear();
    if (["printable", "most", "paper"].some((name) => changed.has(name))) this.arrange();
  }

  protected override updated(changed: Map<PropertyKey, unknown>): void {
    const { figure } = this;
    const context = this.renderRoot.querySelector("canvas")?.getContext("2d");
    if (!figure || !context || !changed.has("figure")) return;
    const scale = PREVIEW_SIDE / Math.max(figure.width, figure.height);
    Object.assign(context.canvas, { width: figure.width * scale, height: figure.height * scale });
    context.scale(scale, scale);
    figure.paint(new CanvasPen(context));
  }

  private arrange(): void {
    const { printable, subjects, paper, most } = this;
    this.figure = undefined;
    this.misfit = undefined;
    void this.arranging.run(async (signal) => {
      const subjectOf = async (count: number): Promise<Subject> => {
        const subject = subjects.get(count) ?? (await printable.subject(count, { signal }));
        signal.throwIfAborted();
        subjects.set(count, subject);
        return subject;
      };
      const figure = await fittedFigure(subjectOf, paper, most);
      signal.throwIfAborted();
      this.figure = figure;
    });
  }

  private change(change: Partial<Paper>): void {
    lastPaper = { ...this.paper, ...change };
    this.paper = lastPaper;
  }

  private sheet(): TemplateResult {
    const { figure, misfit } = this;
    if (figure) return html`<canvas role="img" aria-label="The figure as it will be saved"></canvas>`;
    if (misfit === undefined) return html`<p class="muted">Arranging…</p>`;
    const larger = misfit instanceof Crowded ? misfit.larger : undefined;
    const offer =
      larger && html`<button @click=${() => this.change(larger)}>Use ${larger.width} × ${larger.height} mm</button>`;
    return html`${this.problem(messageOf(misfit))} ${offer}`;
  }

  private field(name: "width" | "height" | "fontSize", label: string, range: typeof SIDES): TemplateResult {
    return html`<input
      type="number"
      class=${name === "fontSize" ? "short" : ""}
      aria-label=${label}
      min=${range.least}
      max=${range.most}
      step="any"
      .value=${String(this.paper[name])}
      @change=${(event: Event) => this.change({ [name]: Number(valueOf(event)) })}
    />`;
  }

  private groupsField(count: number): TemplateResult {
    const most = Math.min(count, MOST_GROUPS);
    const choose = (event: Event): void => {
      this.most = clamp(Math.round(Number(valueOf(event))), 1, most);
      (event.target as HTMLInputElement).value = String(this.most);
    };
    return html`<label class="row">
      Groups
      <input
        class="short"
        type="number"
        min="1"
        max=${most}
        .value=${String(this.figure?.groupCount ?? this.most ?? "")}
        @change=${choose}
      />
      of ${whole(count)}
    </label>`;
  }

  protected override render(): TemplateResult {
    const { name, count = 0, methods } = this.printable;
    const { figure } = this;
    const save = (ending: string, fileOf: (ready: PrintFigure) => Blob | Promise<Blob>): TemplateResult => {
      const file = fileName([this.stores.graph.source.name, name], ending.toLowerCase());
      const work = async (): Promise<unknown> => figure && saveFile(file, await fileOf(figure));
      return this.button(ending, `${ending} for print`, work, figure !== undefined);
    };
    const chooseLabels = (event: Event): void => this.change({ labels: valueOf(event) as Paper["labels"] });
    return html`
      <div class="fields row small">
        <div class="row">
          ${this.field("width", "Width in millimetres", SIDES)} ×
          ${this.field("height", "Height in millimetres", SIDES)} mm
        </div>
        <label class="row">Text ${this.field("fontSize", "Text size in points", FONT_SIZES)} pt</label>
        <select aria-label="Labels" @change=${chooseLabels}>
          <option value="all">Label every member</option>
          <option value="central" ?selected=${this.paper.labels === "central"}>Label central members</option>
        </select>
        ${count > 1 ? this.groupsField(count) : nothing}
      </div>
      <div class="sheet">${this.sheet()}</div>
      <div class="row">
        ${save("SVG", (ready) => printAsSvg(ready, methods))} ${save("PNG", printAsPng)}
        <span class="muted small">The SVG's text can be edited. Shapes tell the groups apart without colour.</span>
      </div>
      ${this.problem()}
    `;
  }
}

define("ms-print", Print);
