import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { valueOf } from "../component";

/** For a table of sets that has several columns. The first is the one that was read. */
export function columnPicker(columns: string[], choose: (column: string) => void): TemplateResult | typeof nothing {
  if (columns.length < 2) return nothing;
  return html`<label class="row small"
    >Column
    <select @change=${(event: Event) => choose(valueOf(event))}>
      ${columns.toSorted().map((name) => html`<option value=${name} .selected=${live(name === columns[0])}>${name}</option>`)}
    </select></label
  >`;
}
