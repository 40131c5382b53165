// Draws a pattern of up to five nodes by clicking the pairs that are joined.
import { css, html, nothing, svg, type PropertyValues, type TemplateResult } from "lit";
import { messageOf } from "../../engine/error";
import { counted } from "../../format";
import { TIE } from "../../scene/picture";
import { Latest } from "../../state/store";
import { define, isChecked, reactive, using } from "../component";
import { basics } from "../theme";
import { arrow, cornersOf } from "./motif-icon";

const NAMES = "abcde";
const MUTUAL = TIE.out | TIE.in;
const SIGNS = ["", "->", "<-", "<->"];
const PAIRS = [...NAMES].flatMap((_, b) => Array.from({ length: b }, (_, a) => [a, b]));

/** Event: `use`, with the pattern as text. */
class PatternEditor extends using("graph", "clustering") {
  static override properties = reactive("ties", "directed", "induced", "verdict");
  static override styles = [
    basics,
    css`
      :host {
        display: flex;
        flex-wrap: wrap;
        gap: 8px 20px;
        align-items: center;
      }
      svg {
        flex: none;
        width: 220px;
      }
      .stack {
        flex: 1;
        min-width: 200px;
        justify-items: start;
      }
      .pair {
        cursor: pointer;
        outline: 0;
      }
      .pair:hover .reach,
      .pair:focus-visible .reach {
        stroke: color-mix(in srgb, var(--ms-inside) 30%, transparent);
      }
      text {
        font-size: 7px;
        font-weight: 600;
        text-anchor: middle;
      }
    `,
  ];

  /** For each of `PAIRS`. */
  declare private ties: number[];
  declare private directed: boolean;
  declare private induced: boolean;
  declare private verdict?: { text: string; isValid: boolean };
  private readonly checking = new Latest((error) => (this.verdict = { text: messageOf(error), isValid: false }));

  override connectedCallback(): void {
    super.connectedCallback();
    this.ties = PAIRS.map(() => 0);
    const { graph, clustering } = this.stores;
    void graph.remote.call("shape", { motif: clustering.query.motif }).then(({ edges, directed, induced }) => {
      Object.assign(this, {
        directed,
        induced,
        ties: PAIRS.map(([a, b]) => edges.find((edge) => edge[0] === a && edge[1] === b)?.[2] ?? 0),
      });
    });
  }

  private get text(): string {
    const edges = PAIRS.flatMap(([a, b], pair) =>
      this.ties[pair] ? [NAMES[a] + (this.directed ? SIGNS[this.ties[pair]] : "-") + NAMES[b]] : [],
    );
    return edges.length > 0 ? (this.induced ? "induced:" : "") + edges.join(",") : "";
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!["ties", "directed", "induced"].some((name) => changed.has(name))) return;
    const { remote } = this.stores.graph;
    const { result } = this.stores.clustering;
    void this.checking.run(async (signal) => {
      if (this.text === "") throw new Error("Click between two nodes to join them.");
      await remote.call("motifDegree", { measure: { motif: this.text, weights: "none" }, nodes: [] }, { signal });
      this.verdict = { text: this.text, isValid: true };
      const count =
        result &&
        (await remote.call(
          "motifDegree",
          { measure: { motif: this.text, weights: "none" }, nodes: result.seeds },
          { signal },
        ));
      if (count !== undefined)
        this.verdict = { text: `${this.text} · ${counted(count, "instance")} at the seed`, isValid: true };
    });
  }

  private cycle(pair: number): void {
    this.ties = this.ties.with(pair, this.directed ? (this.ties[pair] + 1) % 4 : this.ties[pair] ? 0 : MUTUAL);
  }

  protected override render(): TemplateResult {
    const corners = cornersOf(NAMES.length);
    const isUsed = (node: number): boolean => PAIRS.some((ends, pair) => ends.includes(node) && this.ties[pair] > 0);
    const pairs = PAIRS.map(([a, b], pair) => {
      const tie = this.ties[pair];
      const state =
        tie === 0
          ? "not joined"
          : this.directed
            ? ["", `from ${NAMES[a]}`, `from ${NAMES[b]}`, "both ways"][tie]
            : "joined";
      const onKey = (event: KeyboardEvent): void => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        this.cycle(pair);
      };
      const colour = tie ? "var(--ms-inside)" : "var(--ms-faint)";
      return svg`<g class="pair" role="button" tabindex="0" aria-label="${NAMES[a]} and ${NAMES[b]}: ${state}" @click=${() => this.cycle(pair)} @keydown=${onKey}>
        <path class="reach" d="M${corners[a].join(" ")}L${corners[b].join(" ")}" stroke="transparent" stroke-width="9" />
        <g stroke=${colour} fill=${colour} stroke-width=${tie ? 1.6 : 0.7} stroke-dasharray=${tie ? "none" : "1.5 2"}>${arrow(corners[a], corners[b], this.directed ? tie : 0, 6.5, 7)}</g>
      </g>`;
    });
    const nodes = corners.map(
      ([x, y], node) =>
        svg`<g aria-hidden="true"><circle cx=${x} cy=${y} r="6.5" fill=${isUsed(node) ? "var(--ms-inside)" : "var(--ms-border)"} /><text x=${x} y=${y + 2.3} fill=${isUsed(node) ? "var(--ms-background)" : "var(--ms-text)"}>${NAMES[node]}</text></g>`,
    );
    return html`
      <svg viewBox="0 0 100 96" role="group" aria-label="The pattern's edges">${pairs}${nodes}</svg>
      <div class="stack">
        <p class="muted small">
          Click a dotted line to add that edge${this.directed ? ", and again to turn it" : nothing}.
        </p>
        <label class="row"
          ><input
            type="checkbox"
            .checked=${this.directed}
            @change=${(event: Event) => (this.directed = isChecked(event))}
          />Directed</label
        >
        <label class="row"
          ><input
            type="checkbox"
            .checked=${this.induced}
            @change=${(event: Event) => (this.induced = isChecked(event))}
          />Induced: no other edges allowed</label
        >
        <p class="small ${this.verdict?.isValid ? "" : "cut"}" aria-live="polite" .style=${"overflow-wrap: anywhere"}>
          ${this.verdict?.text}
        </p>
        <button
          class="primary"
          ?disabled=${!this.verdict?.isValid}
          @click=${() => this.dispatchEvent(new CustomEvent("use", { detail: this.text }))}
        >
          Use this pattern
        </button>
      </div>
    `;
  }
}

define("ms-pattern-editor", PatternEditor);
