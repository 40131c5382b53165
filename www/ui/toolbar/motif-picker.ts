import { css, html, nothing, type TemplateResult } from "lit";
import { hasKind } from "../../engine/error";
import type { MotifInfo } from "../../engine/types";
import { whole } from "../../format";
import { Latest } from "../../state/store";
import { askOrOfferDirection } from "../../keep/rereading";
import type { Explorer } from "../../state/explorer";
import { define, reactive, using } from "../component";
import { closeDialog } from "../dialog";
import { basics } from "../theme";
import "./motif-icon";
import "./pattern-editor";

const isDirected = ({ pattern }: MotifInfo): boolean => /[<>]/.test(pattern);

class MotifPicker extends using("graph", "clustering", "actions") {
  static override properties = reactive("counts");
  static override styles = [
    basics,
    css`
      :host {
        display: grid;
        gap: 10px;
      }
      .grid {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(96px, 1fr));
        gap: 6px;
      }
      .grid button {
        flex-direction: column;
        gap: 1px;
        justify-content: start;
        padding: 9px 2px 6px;
        border-color: var(--ms-border);
        font-size: 12.5px;
        line-height: 1.25;
      }
      .grid .muted {
        font-weight: 400;
      }
      ms-motif-icon {
        margin-bottom: 4px;
      }
      summary {
        font-weight: 600;
      }
    `,
  ];

  /** The instances at the seeds, as text. */
  declare private counts: Map<string, string>;
  private readonly counting = new Latest(() => {});

  override connectedCallback(): void {
    super.connectedCallback();
    const { graph } = this.stores;
    const { result } = this.stores.clustering;
    this.counts = new Map();
    if (!result) return;
    void this.counting.run(async (signal) => {
      for (const { name } of graph.catalog.motifs.filter((motif) => !this.obstacle(motif))) {
        const count = await graph.remote
          .call("motifDegree", { measure: { motif: name, weights: "none" }, nodes: result.seeds }, { signal })
          .then(
            (count) => (count > 1e9 ? count.toExponential(1) : whole(count)),
            (error: unknown) => (hasKind(error, "too-large") ? "very many" : Promise.reject(error)),
          );
        this.counts = new Map(this.counts).set(name, count);
      }
    });
  }

  declare explorer: Explorer;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.counting.abort();
  }

  private obstacle(motif: MotifInfo): string | undefined {
    const { directed, signed } = this.stores.graph.summary;
    if (["balanced", "status"].includes(motif.name) && !signed) return "needs signs";
    return isDirected(motif) && !directed ? "needs direction" : undefined;
  }

  /** Whether the file leaves the direction open, or the user has overruled it. */
  private get mayBeDirected(): boolean {
    const { source, summary } = this.stores.graph;
    const isOpen = summary.report.codedNotes.some(({ code }) => code === "undirected" || code === "direction-guessed");
    return source.origin.kind !== "sample" && (isOpen || source.options.directed === false);
  }

  private choose(motif: string): void {
    closeDialog(this);
    const leavesMethod = this.stores.clustering.method?.trianglesOnly && motif !== "triangle";
    void askOrOfferDirection(this.explorer, leavesMethod ? { motif, method: "bisection" } : { motif });
  }

  private grid(motifs: MotifInfo[]): TemplateResult {
    const { graph, clustering } = this.stores;
    const { query } = clustering;
    return html`<div class="grid">
      ${motifs.map(
        (motif) =>
          html`<button
            aria-pressed=${motif.name === query.motif}
            ?disabled=${this.obstacle(motif) !== undefined && !(this.obstacle(motif) === "needs direction" && this.mayBeDirected)}
            @click=${() => this.choose(motif.name)}
          >
            <ms-motif-icon .graph=${graph.remote} .motif=${motif.name} .size=${40}></ms-motif-icon>
            <span>${/^m\d/.test(motif.name) ? `${motif.name.toUpperCase()} ` : ""}${motif.label}</span>
            <span class="muted">${this.obstacle(motif) ?? this.counts.get(motif.name) ?? " "}</span>
          </button>`,
      )}
    </div>`;
  }

  protected override render(): TemplateResult {
    const { graph, clustering } = this.stores;
    const { result, query, method } = clustering;
    const { motifs } = graph.catalog;
    const directed = motifs.filter(isDirected);
    const plain = motifs.filter((motif) => !isDirected(motif));
    return html`
      <p class="muted small">
        A cluster keeps this shape whole as often as it can.
        ${result ? `Each number counts those at ${result.seedNames.map(({ label }) => label).join(", ")}.` : nothing}
        ${method?.trianglesOnly ? `${method.label} takes triangles only, so another motif changes the method to Bisection.` : nothing}
      </p>
      ${this.grid(plain)}
      <details ?open=${graph.summary.directed}>
        <summary>Directed motifs</summary>
        <div class="stack">
          ${graph.summary.directed ? nothing : html`<p class="muted small">This graph was read as undirected. ${this.mayBeDirected ? "Choose one of these to have it read as directed." : nothing}</p>`}
          ${this.grid(directed)}
        </div>
      </details>
      <details ?open=${!motifs.some(({ name }) => name === query.motif)}>
        <summary>Draw your own</summary>
        <ms-pattern-editor
          .stores=${this.stores}
          @use=${({ detail }: CustomEvent<string>) => this.choose(detail)}
        ></ms-pattern-editor>
      </details>
    `;
  }
}

define("ms-motif-picker", MotifPicker);
