// The ways on that a notice offers.
import { html, nothing, type TemplateResult } from "lit";
import type { Choice, Notice, Notices, Offer } from "../state/notices";
import { valueOf } from "./component";

/** Taking one dismisses the notice. */
export function offersOf({ action, otherAction, choice }: Notice, notices: Notices): TemplateResult {
  const take = (run: () => void): void => {
    notices.dismiss();
    run();
  };
  const button = ({ label, run }: Offer): TemplateResult => html`<button @click=${() => take(run)}>${label}</button>`;
  const menu = ({ label, options, run }: Choice): TemplateResult =>
    html`<select aria-label=${label} @change=${(event: Event) => take(() => run(valueOf(event)))}>
      <option value="" disabled selected>${label}…</option>
      ${options.map((option) => html`<option value=${option.value}>${option.label}</option>`)}
    </select>`;
  return html`${action ? button(action) : nothing} ${otherAction ? button(otherAction) : nothing}
  ${choice ? menu(choice) : nothing}`;
}
