// The formula on the canvas, which follows the animation.
import { css, html, nothing, type TemplateResult } from "lit";
import { decimal } from "../format";
import { scoreAt } from "../scene/timeline";
import { termsOf } from "../state/selection";
import { define, reactive, using } from "./component";
import { formula, formulaStyles } from "./formula";
import { basics } from "./theme";

class LiveScore extends using("player", "clustering", "selection", "view") {
  static override properties = reactive("staysAtEnd");
  static override styles = [
    basics,
    formulaStyles,
    css`
      .card {
        display: flex;
        gap: 8px;
        align-items: center;
        padding: 3px 12px;
        border: 1px solid var(--ms-border);
        border-radius: 10px;
        background: var(--ms-background);
        font-size: 12.5px;
      }
      b {
        font-size: 17px;
        font-variant-numeric: tabular-nums;
      }
      @container (max-width: 480px) {
        .card {
          gap: 5px;
          padding: 0 8px;
          font-size: 11.5px;
        }
        b {
          font-size: 14px;
        }
      }
    `,
  ];

  /** False where the answer panel shows the final score. */
  declare staysAtEnd: boolean;

  protected override render(): TemplateResult | typeof nothing {
    const { player, selection } = this.stores;
    const now = scoreAt(player.story, player.shownPosition);
    const terms = player.isAtEnd ? this.staysAtEnd && selection.terms : now && termsOf(now.step.scores, now.index);
    this.toggleAttribute("shown", Boolean(terms));
    if (!terms) return nothing;
    return html`<div class="card">
      ${player.isAtEnd ? nothing : html`<span class="muted">Now</span>`}<b>${decimal(terms.conductance)}</b>${formula(this.stores, terms)}
    </div>`;
  }
}

define("ms-live-score", LiveScore);
