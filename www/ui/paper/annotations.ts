// Chooses the annotation file, and says how it was read.
import { css, html, type TemplateResult } from "lit";
import { enrichmentOf } from "../../state/enrichment";
import { define } from "../component";
import { basics } from "../theme";
import { Acting } from "./acting";
import { columnPicker } from "./column-picker";

class AnnotationPicker extends Acting {
  static override styles = [
    basics,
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
    return [enrichmentOf(this.stores)];
  }

  protected override render(): TemplateResult {
    const enrichment = enrichmentOf(this.stores);
    const { annotations, problem } = enrichment;
    const add = (file: File): Promise<unknown> => enrichment.add(file.name, file);
    if (!annotations)
      return html`<p class="muted">
          To see what each group is enriched for, add gene sets in a GMT file, or a table with a node and an annotation
          in each row.
        </p>
        <div class="row">${this.filePicker("Add annotations", add)}</div>
        ${this.problem(this.failure ?? problem)}`;
    const { file, notes, columns, fdr } = annotations;
    const choose = (column: string): void =>
      void this.attempt(column, () => enrichment.add(file.name, file.blob, column));
    return html`<p><b>${file.name}</b> <span class="muted">${notes.join(" ")}</span></p>
      <p class="muted small">
        Each group is tested against every annotation, among the nodes that have one. An annotation counts if its
        p-value is at most ${fdr}, after Benjamini–Hochberg correction over that group's tests.
      </p>
      <div class="row">
        ${columnPicker(columns, choose)} ${this.filePicker("Use another file", add)}
        <button @click=${() => enrichment.remove()}>Remove</button>
      </div>
      ${this.problem()}`;
  }
}

define("ms-annotations", AnnotationPicker);
