// The answer: its score, how good that is, its charts, its members and the pins.
import { css, html, nothing, type TemplateResult } from "lit";
import { counted, decimal, duration, portion } from "../../format";
import { aimOf } from "../../state/aim";
import { Insight } from "../../state/insight";
import type { Control } from "../../state/model";
import type { Terms } from "../../state/selection";
import { isSameScore, weighingRule } from "../../state/weights";
import { define, reactive, using } from "../component";
import { formula, formulaStyles } from "../formula";
import { basics } from "../theme";
import { aimStyles, aimSwitch } from "./aim-switch";
import { sizeChart, triesChart } from "./charts";
import "./members";
import "./pin-list";
import "./settings";
import { standing, standingStyles } from "./standing";

class Panel extends using("graph", "clustering", "selection", "pins", "view", "actions") {
  static override properties = reactive("controls", "showsSettings");
  static override styles = [
    basics,
    formulaStyles,
    aimStyles,
    standingStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        grid-auto-rows: max-content;
        gap: 14px;
        align-content: start;
        padding: 16px clamp(14px, 2cqw, 20px) 24px;
        overflow-wrap: anywhere;
      }
      .score {
        flex: 100%;
        font-size: 42px;
        font-variant-numeric: tabular-nums;
        font-weight: 700;
        letter-spacing: -0.02em;
        line-height: 1.1;
      }
      .head {
        gap: 1px;
      }
      .reading {
        gap: 0 8px;
        margin-bottom: 4px;
      }
      .warning {
        justify-items: start;

        font-size: 13px;
      }
      .suggestion,
      .suggestion button {
        min-height: 26px;
        padding-block: 0;
      }
      .suggestion button {
        color: var(--ms-text);
      }
      .suggestion {
        margin-top: -10px;
      }
      .standing {
        min-height: 1lh;
      }
      .intro {
        gap: 12px;
      }
      .intro h2 {
        color: var(--ms-text);
        font-size: 18px;
      }
      summary {
        color: var(--ms-muted);
        font-size: 12.5px;
        font-weight: 600;
      }
      @container (max-width: 680px) {
        :host {
          padding-top: 10px;
        }
        .score {
          flex: none;
          font-size: 30px;
        }
      }
    `,
  ];

  declare controls: Set<Control>;
  declare private showsSettings: boolean;
  private readonly insight = new Insight();

  protected override get watched(): EventTarget[] {
    return [...super.watched, this.insight];
  }

  protected override willUpdate(): void {
    this.insight.follow(this.stores);
  }

  private intro(): TemplateResult {
    const { graph, clustering } = this.stores;
    const { noun, motifShown, queryShown } = clustering;
    const count = graph.motifCounts.get(motifShown);
    return html`<div class="stack intro">
      <h2>Where does a node belong?</h2>
      ${clustering.isWeighted ? html`<p><b>This graph's weights are in use.</b> ${weighingRule(queryShown.weights, noun)}</p>` : nothing}
      <p>
        Pick a node, the <b>seed</b>. Its cluster is the group around it that
        <span class="inside">keeps many ${noun}s inside</span> and <span class="cut">cuts few</span>.
      </p>
      <p class="muted">
        This graph has ${counted(graph.summary.nodes, "node")}${count === undefined ? " and" : ","}
        ${counted(graph.summary.edges, "edge")}${count === undefined ? "" : ` and ${counted(count, noun)}`}.
      </p>
      ${count === 0 && motifShown !== "edge" ? this.warning(`This graph has no ${noun}s, so there are none to keep together.`, "edge") : nothing}
      ${this.controls.has("graph") ? html`<p class="muted">To explore your own, drop a file anywhere on this page. It never leaves your computer.</p>` : nothing}
    </div>`;
  }

  private warning(message: string, motif?: string, aim?: string): TemplateResult {
    const { graph, clustering, actions } = this.stores;
    const method = clustering.method?.trianglesOnly ? "bisection" : clustering.query.method;
    const offer = html`<button @click=${() => actions.ask({ motif, method })}>Use the ${motif} motif</button>`;
    const otherAim = html`<button @click=${() => actions.chooseAim("community")}>Find its own group</button>`;
    const looksMisread = motif && this.controls.has("graph") && graph.doubts.some(({ code }) => code === "misread");
    const showReport = (): boolean => this.dispatchEvent(new Event("report", { bubbles: true }));
    return html`<div class="warning problem stack">
      <p>${message}</p>
      ${looksMisread ? html`<button class="primary" @click=${showReport}>Check the columns</button>` : nothing}
      ${motif ? offer : nothing} ${aim === "community" ? otherAim : nothing}
    </div>`;
  }

  private editNotes(members: Uint32Array, terms: Terms): (TemplateResult | false)[] {
    const { selection, clustering } = this.stores;
    const { result, noun } = clustering;
    const { validity } = selection;
    const answered = result?.answer.conductance ?? 1;
    const unequal = terms.conductance < answered ? "better than" : "worse than";
    const verdict = isSameScore(terms.conductance, answered) ? "as good as" : unequal;
    return [
      result !== undefined &&
        html`<div class="row small">
          That is ${verdict} the answer's ${decimal(result.answer.conductance)}.
          <button @click=${() => selection.reset()}>Back to the answer</button>
        </div>`,
      Number.isNaN(terms.conductance) &&
        this.warning(
          `One side holds no ${noun}${terms.weighted ? " of any weight" : ""}, so the conductance divides by zero and is undefined.`,
        ),
      result?.seeds.some((seed) => !members.includes(seed)) === true && this.warning("The seed is no longer inside."),
      validity !== undefined &&
        validity.pieces > 1 &&
        this.warning(`These nodes are in ${validity.pieces} separate pieces.`),
      validity?.local === false &&
        this.warning("These nodes hold over three quarters of the volume, which is no local cluster."),
    ];
  }

  private answer(members: Uint32Array, terms: Terms): TemplateResult {
    const { graph, clustering } = this.stores;
    const { result, noun, queryShown } = clustering;
    const { isEdited } = this.stores.selection;
    const { certificate } = this.insight;
    const title = terms.weighted ? "Weighted motif conductance" : "Motif conductance";
    const share = isEdited ? undefined : result?.answer.seedShare;
    const facts = [counted(members.length, "node"), !isEdited && result && `found in ${duration(result.ms)}`];
    return html`
      <div class="stack head">
        <h2>
          ${isEdited ? `Your cluster's ${terms.weighted ? "weighted " : ""}conductance` : result?.tryIndex === undefined ? title : `${title} of try ${result.tryIndex + 1}`}
          <span .style=${"font-weight: 400"}>· lower is better</span>
        </h2>
        <p class="reading row">
          <span class="score">${decimal(terms.conductance)}</span> ${formula(this.stores, terms)}
        </p>
        <p class="muted small">${facts.filter(Boolean).join(", ")}.</p>
        ${graph.summary.weighted ? html`<p class="muted small">${weighingRule(queryShown.weights, noun)}</p>` : nothing}
        <p class="standing muted small">
          ${share === undefined || share === null ? nothing : `${portion(share)} of the seed's ${terms.weighted ? `${noun} weight stays` : `own ${noun}s stay`} inside.`}
        </p>
        ${result ? standing(this.stores, certificate, terms) : nothing}
      </div>
    `;
  }

  protected override render(): TemplateResult {
    const { controls } = this;
    const { clustering, selection, pins, actions } = this.stores;
    const { result } = clustering;
    const { members, terms } = selection;
    const hasAnswer = members !== undefined && terms !== undefined;
    const warnings = !hasAnswer
      ? []
      : selection.isEdited
        ? this.editNotes(members, terms)
        : (result?.answer.warnings.map(({ message, motif, aim }) => this.warning(message, motif, aim)) ?? []);
    // The notes on an edit come after the size chart, which must not move while it is dragged.
    const notes = warnings.filter(Boolean);
    const mayChangeAim = controls.has("method") || controls.has("settings");
    // The tries at one scale differ by a few nodes at most.
    const showsTries = result && result.tries.length > 0 && aimOf(result.query) !== "community";
    return html`
      ${mayChangeAim ? aimSwitch(this.stores) : nothing} ${hasAnswer ? this.answer(members, terms) : this.intro()}
      ${selection.isEdited ? nothing : notes} ${result ? sizeChart(this.stores, this.insight.profile) : nothing}
      ${selection.isEdited ? notes : nothing}
      ${controls.has("compare") && (hasAnswer || pins.all.length > 0) ? html`<ms-pin-list .stores=${this.stores}></ms-pin-list>` : nothing}
      ${hasAnswer ? html`<ms-members .stores=${this.stores}></ms-members>` : nothing}
      ${showsTries ? triesChart(result, actions) : nothing}
      ${
        controls.has("settings")
          ? html`<details @toggle=${(event: Event) => (this.showsSettings = (event.target as HTMLDetailsElement).open)}>
              <summary>Settings</summary>
              ${this.showsSettings ? html`<ms-settings .stores=${this.stores}></ms-settings>` : nothing}
            </details>`
          : nothing
      }
    `;
  }
}

define("ms-panel", Panel);
