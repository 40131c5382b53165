// What the cluster on show is enriched for. Without annotations, it shows nothing.
import { css, html, nothing, type CSSResult, type TemplateResult } from "lit";
import { chance } from "../../export/report/chance";
import { whole } from "../../format";
import { enrichmentOf, type Finding } from "../../state/enrichment";
import { GROUPS_NEEDS } from "../../state/groups";
import { define, reactive, using } from "../component";
import { tables } from "../table-styles";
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

/** The cells of a table's row. */
export function findingCells(finding: Finding): TemplateResult {
  const { annotation, shared, annotatedMembers, holders, annotatedNodes, adjustedP } = finding;
  const counts = `${whole(shared)} of ${whole(annotatedMembers)}`;
  const inTheGraph = `${whole(holders)} of the graph's ${whole(annotatedNodes)} annotated nodes`;
  return html`<td class="words" title=${annotation.name}>${annotationName(finding)}</td>
    <td class="figure" title="${counts} annotated members have it, against ${inTheGraph}">${counts}</td>
    <td class="figure">${chance(adjustedP)}</td>`;
}

export const findingHeads: TemplateResult = html`<th class="words">Enriched for</th>
  <th title="Of the members that have any annotation">Members</th>
  <th class="figure" title="The chance of as many by luck, corrected for the number of annotations">Adjusted p</th>`;

export const findingStyles: CSSResult = css`
  ${tables}
  table {
    font-size: 13px;
  }
  th,
  td {
    padding: 3px 0 3px 10px;
    vertical-align: baseline;
    overflow-wrap: normal;
  }
  tr > :first-child {
    padding-left: 0;
  }
  .words {
    text-align: left;
    overflow-wrap: anywhere;
  }
  .figure {
    white-space: nowrap;
  }
`;

class Enriched extends using(...GROUPS_NEEDS) {
  static override properties = reactive("showsMore");
  static override styles = [
    basics,
    findingStyles,
    css`
      :host {
        display: contents;
      }
      .stack {
        gap: 3px;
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
    const shown = ofCluster.slice(0, this.showsMore ? MOST_ROWS : USUAL_ROWS);
    const toggle = html`<button class="plain small inside" @click=${() => (this.showsMore = !this.showsMore)}>
      ${this.showsMore ? "Fewer" : `${more} more`}
    </button>`;
    return html`<div class="stack">
      <table>
        <thead>
          <tr>
            ${findingHeads}
          </tr>
        </thead>
        <tbody>
          ${shown.map(
            (finding) =>
              html`<tr>
                ${findingCells(finding)}
              </tr>`,
          )}
        </tbody>
      </table>
      ${more > 0 ? toggle : nothing}
    </div>`;
  }
}

define("ms-enriched", Enriched);
