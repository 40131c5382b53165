// What the cluster on show is enriched for. Without annotations, it shows nothing.
import { css, html, nothing, type TemplateResult } from "lit";
import { chance } from "../../export/report/chance";
import { whole } from "../../format";
import { enrichmentOf, type Finding } from "../../state/enrichment";
import { define, reactive, using } from "../component";
import { basics } from "../theme";

const USUAL_ROWS = 3;
const MOST_ROWS = 50;

const annotationName = ({ annotation }: Finding): string => annotation.description ?? annotation.name;

/** For a row of the list of groups. */
export function enrichedLine([strongest, ...others]: Finding[] = []): TemplateResult | typeof nothing {
  if (!strongest) return nothing;
  const more = others.length > 0 ? html`<span class="muted">, and ${whole(others.length)} more</span>` : nothing;
  return html`<span class="about clipped">Enriched for ${annotationName(strongest)}${more}</span>`;
}

function row(finding: Finding): TemplateResult {
  const { annotation, shared, annotatedMembers, holders, annotatedNodes, adjustedP } = finding;
  const counts = `${whole(shared)} of ${whole(annotatedMembers)}`;
  const inTheGraph = `${whole(holders)} of the graph's ${whole(annotatedNodes)} annotated nodes`;
  return html`<li title="${annotation.name}: ${counts} annotated members have it, against ${inTheGraph}">
    <span>${annotationName(finding)}</span>
    <span class="muted small">${counts} · adjusted p ${chance(adjustedP)}</span>
  </li>`;
}

class Enriched extends using(
  "notices",
  "graph",
  "work",
  "clustering",
  "selection",
  "map",
  "figure",
  "view",
  "actions",
) {
  static override properties = reactive("showsMore");
  static override styles = [
    basics,
    css`
      :host {
        display: contents;
      }
      .stack {
        gap: 3px;
      }
      li {
        display: flex;
        gap: 10px;
        align-items: baseline;
        justify-content: space-between;
        font-size: 13px;
      }
      li .muted {
        flex: none;
      }
      button {
        justify-self: start;
        min-height: 24px;
        padding: 0;
      }
    `,
  ];

  declare private showsMore: boolean;

  protected override get watched(): EventTarget[] {
    return [enrichmentOf(this.stores)];
  }

  protected override render(): TemplateResult | typeof nothing {
    const { annotations, ofCluster } = enrichmentOf(this.stores);
    if (!annotations || !ofCluster) return nothing;
    if (ofCluster.length === 0)
      return html`<p class="muted small">It is enriched for nothing in ${annotations.file.name}.</p>`;
    const more = Math.min(MOST_ROWS, ofCluster.length) - USUAL_ROWS;
    const toggle = html`<button class="plain small inside" @click=${() => (this.showsMore = !this.showsMore)}>
      ${this.showsMore ? "Fewer" : `${more} more`}
    </button>`;
    return html`<div class="stack">
      <h2>Enriched for</h2>
      <ul class="stack">
        ${ofCluster.slice(0, this.showsMore ? MOST_ROWS : USUAL_ROWS).map(row)}
      </ul>
      ${more > 0 ? toggle : nothing}
    </div>`;
  }
}

define("ms-enriched", Enriched);
