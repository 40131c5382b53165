import { html, nothing, type TemplateResult } from "lit";
import type { Weights } from "../../engine/types";
import { weighingRule, WEIGHTS_LABELS } from "../../state/weight-words";
import { define, using } from "../component";
import { closeDialog } from "../dialog";
import { basics } from "../theme";
import { choiceStyles } from "./choices";

const CHOICES: { weights: Weights; advice: string }[] = [
  { weights: "minimum", advice: "A good first choice." },
  { weights: "mean", advice: "A strong edge can make up for a weak one." },
  { weights: "none", advice: "Use it if a larger weight does not mean a closer tie." },
];

class WeightsPicker extends using("clustering", "actions") {
  static override styles = [basics, choiceStyles];

  protected override render(): TemplateResult[] {
    const { clustering, actions } = this.stores;
    const { query, method, noun } = clustering;
    return CHOICES.map(({ weights, advice }) => {
      const leavesMethod = weights !== "none" && method?.takesWeights === false;
      const choose = (): void => {
        closeDialog(this);
        void actions.chooseWeights(weights);
      };
      return html`<button class="plain" aria-pressed=${weights === query.weights} @click=${choose}>
        <b>${WEIGHTS_LABELS[weights]}</b>
        <span class="muted small">
          ${weighingRule(weights, noun)} ${advice}
          ${leavesMethod ? html`<i class="cut">${method.label} has no weighted version, so the method will change to Bisection.</i>` : nothing}
        </span>
      </button>`;
    });
  }
}

define("ms-weights-picker", WeightsPicker);
