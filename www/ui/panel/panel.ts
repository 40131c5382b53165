// The answer: what was found, its members, its other sizes, the pins, and then the numbers.
import { css, html, nothing, type TemplateResult } from "lit";
import { counted } from "../../format";
import { aimOf } from "../../state/aim";
import { GROUPS_NEEDS, groupsOf } from "../../state/groups";
import { Insight } from "../../state/insight";
import { offersMarks, type Control } from "../../state/model";
import type { Terms } from "../../state/selection";
import { weighingRule } from "../../state/weight-words";
import { define, reactive, using } from "../component";
import { formulaStyles } from "../formula";
import "../paper/enriched";
import { basics } from "../theme";
import { aimStyles, aimSwitch } from "./aim-switch";
import { sizeChart, triesChart } from "./charts";
import { aboutTheScore, finding, findingStyles, scoreAsFormula } from "./finding";
import "./group-list";
import { aboutTheGroup, backToGroups, groupNoteStyles } from "./group-note";
import "./members";
import "./pin-list";
import "./settings";
import { standing, standingStyles } from "./standing";
import "./steering";

class Panel extends using(...GROUPS_NEEDS, "pins") {
  static override properties = reactive("controls", "guest", "showsSettings");
  static override styles = [
    basics,
    formulaStyles,
    aimStyles,
    findingStyles,
    groupNoteStyles,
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
      .above {
        gap: 14px;
      }
      .above.held {
        overflow: hidden;
      }
      details .stack {
        padding-top: 6px;
      }
      details + details {
        margin-top: -12px;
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
      .intro {
        gap: 12px;
      }
      .intro.grouped > p {
        color: var(--ms-muted);
        font-size: 12.5px;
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
      }
    `,
  ];

  declare controls: Set<Control>;
  declare guest: boolean;
  declare private showsSettings: boolean;
  /** Of all that is above the size chart, while that is dragged and so must not move. */
  private heldHeight?: number;
  private seedShown?: string;
  private readonly insight = new Insight();

  protected override get watched(): EventTarget[] {
    return [...super.watched, this.insight, groupsOf(this.stores)];
  }

  protected override willUpdate(): void {
    this.insight.follow(this.stores);
    groupsOf(this.stores).turn(this.controls.has("groups"));
    if (!this.stores.selection.isPreviewing) this.heldHeight = undefined;
    else this.heldHeight ??= this.renderRoot.querySelector(".above")?.getBoundingClientRect().height;
  }

  /** Another seed's answer is read from its beginning. */
  protected override updated(): void {
    const seed = this.stores.clustering.result?.query.seeds[0];
    const follows = this.seedShown !== undefined || groupsOf(this.stores).isOn;
    if (seed !== this.seedShown && follows) this.scrollTop = 0;
    this.seedShown = seed;
  }

  private invitation(): TemplateResult {
    const { noun } = this.stores.clustering;
    return html`<h2>Where does a node belong?</h2>
      <p>
        Pick a node, the <b>seed</b>. Its cluster is the group around it that
        <span class="inside">keeps many ${noun}s inside</span> and <span class="cut">cuts few</span>.
      </p>`;
  }

  private intro(): TemplateResult {
    const { graph, clustering } = this.stores;
    const { noun, motifShown, queryShown } = clustering;
    const count = graph.motifCounts.get(motifShown);
    const hasGroups = groupsOf(this.stores).isOn;
    return html`<div class="stack intro ${hasGroups ? "grouped" : ""}">
      ${hasGroups ? html`<ms-group-list .stores=${this.stores} .controls=${this.controls}></ms-group-list>` : this.invitation()}
      ${clustering.isWeighted ? html`<p><b>This graph's weights are in use.</b> ${weighingRule(queryShown.weights, noun)}</p>` : nothing}
      <p class="muted">
        This graph has ${counted(graph.summary.nodes, "node")}${count === undefined ? " and" : ","}
        ${counted(graph.summary.edges, "edge")}${count === undefined ? "" : ` and ${counted(count, noun)}`}.
      </p>
      ${count === 0 && motifShown !== "edge" ? this.warning(`This graph has no ${noun}s, so there are none to keep together.`, "edge") : nothing}
      ${this.controls.has("graph") ? html`<p class="muted">To explore your own, open a file, or drop one anywhere on this page. It never leaves your computer.</p>` : nothing}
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

  private warnings(members: Uint32Array): TemplateResult[] {
    const { selection, clustering } = this.stores;
    const { result } = clustering;
    const { validity } = selection;
    if (!selection.isEdited)
      return result?.answer.warnings.map(({ message, motif, aim }) => this.warning(message, motif, aim)) ?? [];
    const messages = [
      result?.seeds.some((seed) => !members.includes(seed)) && "The seed is no longer inside.",
      validity && validity.pieces > 1 && `These nodes are in ${validity.pieces} separate pieces.`,
      validity?.local === false &&
        aimOf(clustering.queryShown) !== "community" &&
        `These nodes hold over three quarters of the graph's ${clustering.noun}s, which is too much for a local cluster.`,
    ];
    return messages.flatMap((message) => (message ? this.warning(message) : []));
  }

  /** It is the point of the cheapest cut, and of a figure that teaches. Of an own group, it is a detail. */
  private get showsFormula(): boolean {
    return this.guest || aimOf(this.stores.clustering.queryShown) !== "community";
  }

  /** What comes and goes with a mark lies below the question, which must stay under the pointer. */
  private answer(members: Uint32Array, terms: Terms): TemplateResult {
    const { stores } = this;
    const groups = groupsOf(stores);
    const mayMark = offersMarks(this.controls);
    return html`${finding(stores, members, terms, mayMark, groups.listedTitle)}
      ${this.showsFormula ? scoreAsFormula(stores, terms) : nothing}
      ${mayMark ? html`<ms-steering .stores=${stores}></ms-steering>` : nothing} ${aboutTheGroup(groups, stores)}
      ${this.warnings(members)}
      <ms-enriched .stores=${stores}></ms-enriched>
      <ms-members .stores=${stores} .mayMark=${mayMark} .listed=${groups.shown?.outline.listed}></ms-members>`;
  }

  private numbers(terms: Terms): TemplateResult {
    const { stores } = this;
    return html`<details>
      <summary>The score, and how near the best it is</summary>
      <div class="stack">
        ${this.showsFormula ? nothing : scoreAsFormula(stores, terms)} ${aboutTheScore(stores, terms)}
        ${stores.clustering.result ? standing(stores, this.insight.certificate, terms) : nothing}
      </div>
    </details>`;
  }

  private settings(): TemplateResult {
    return html`<details @toggle=${(event: Event) => (this.showsSettings = (event.target as HTMLDetailsElement).open)}>
      <summary>Settings</summary>
      ${this.showsSettings ? html`<ms-settings .stores=${this.stores}></ms-settings>` : nothing}
    </details>`;
  }

  protected override render(): TemplateResult {
    const { controls, stores, heldHeight } = this;
    const { clustering, selection, pins, actions } = stores;
    const { result } = clustering;
    const { members, terms } = selection;
    const hasAnswer = members !== undefined && terms !== undefined;
    const mayChangeAim = controls.has("method") || controls.has("settings");
    // The tries at one scale differ by a few nodes at most.
    const showsTries = result && result.tries.length > 0 && aimOf(result.query) !== "community";
    return html`
      <div class="above stack ${heldHeight ? "held" : ""}" .style=${heldHeight ? `height: ${heldHeight}px` : ""}>
        ${hasAnswer ? backToGroups(groupsOf(stores)) : nothing} ${mayChangeAim ? aimSwitch(stores) : nothing}
        ${hasAnswer ? this.answer(members, terms) : this.intro()}
      </div>
      ${result ? sizeChart(stores, this.insight.profile) : nothing}
      ${controls.has("compare") && (hasAnswer || pins.all.length > 0) ? html`<ms-pin-list .stores=${stores}></ms-pin-list>` : nothing}
      ${showsTries ? triesChart(result, actions) : nothing} ${hasAnswer ? this.numbers(terms) : nothing}
      ${controls.has("settings") ? this.settings() : nothing}
    `;
  }
}

define("ms-panel", Panel);
