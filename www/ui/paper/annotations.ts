// Chooses the annotation file, and says how it was read.
import { css, html, nothing, type TemplateResult } from "lit";
import type { GroupRow } from "../../engine/types";
import { whole } from "../../format";
import { enrichmentOf } from "../../state/enrichment";
import { groupsOf } from "../../state/groups";
import { define } from "../component";
import { basics } from "../theme";
import { Acting } from "./acting";
import { columnPicker } from "./column-picker";
import { findingCells, findingHeads, findingStyles } from "./enriched";

class AnnotationPicker extends Acting {
  static override styles = [
    basics,
    findingStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 8px;
        overflow-wrap: anywhere;
      }
      select {
        max-width: 100%;
      }
    `,
  ];

  protected override get watched(): EventTarget[] {
    return [enrichmentOf(this.stores), groupsOf(this.stores)];
  }

  /** The strongest annotation of each group that the panel lists, which shows at once whether the file was read well. */
  private strongest(): TemplateResult | typeof nothing {
    const { rows, shown } = groupsOf(this.stores);
    const { ofRows } = enrichmentOf(this.stores);
    if (!shown || !rows.some((row) => ofRows.has(row))) return nothing;
    const rowOf = (row: GroupRow): TemplateResult => {
      const [finding] = ofRows.get(row) ?? [];
      return html`<tr>
        <th scope="row" class="words">${row.name}</th>
        ${finding ? findingCells(finding) : html`<td class="words muted" colspan="3">Nothing</td>`}
      </tr>`;
    };
    const { count } = shown.outline;
    const part = rows.length < count ? `These are ${rows.length} of ${whole(count)} groups. ` : "";
    return html`<table>
        <thead>
          <tr>
            <th>Group</th>
            ${findingHeads}
          </tr>
        </thead>
        <tbody>
          ${rows.map(rowOf)}
        </tbody>
      </table>
      <p class="muted small">${part}Each has its strongest annotation here, and all of them under Tables.</p>`;
  }

  protected override render(): TemplateResult {
    const enrichment = enrichmentOf(this.stores);
    const { annotations, problem } = enrichment;
    const add = (file: File): Promise<unknown> => enrichment.add(file.name, file);
    if (!annotations)
      return html`<p class="muted">
          To see what each group is enriched for, add gene sets in a GMT or GAF file, or a table of nodes and their
          annotations.
        </p>
        <div class="row">${this.filePicker("Add annotations", add)}</div>
        ${this.problem(this.failure ?? problem)}`;
    const { file, notes, columns, fdr } = annotations;
    const choose = (column: string): void =>
      void this.attempt(column, () => enrichment.add(file.name, file.blob, column));
    return html`<p><b>${file.name}</b> <span class="muted">${notes.join(" ")}</span></p>
      <div class="row">
        ${columnPicker(columns, choose)} ${this.filePicker("Use another file", add)}
        <button @click=${() => enrichment.remove()}>Remove</button>
      </div>
      ${this.problem()} ${this.strongest()}
      <p class="muted small">
        Each group is tested against every annotation, among the nodes that have one. An annotation counts if its
        p-value is at most ${fdr}, after Benjamini–Hochberg correction over that group's tests.
      </p>`;
  }
}

define("ms-annotations", AnnotationPicker);
