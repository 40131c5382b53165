// Ways to say that another group was meant: the question, the other size, and the marks that have been made.
import { css, html, nothing, type TemplateResult } from "lit";
import type { NodeName } from "../../engine/types";
import { counted } from "../../format";
import type { Result } from "../../state/live-work";
import { turnoverInWords, type Mark } from "../../state/marks";
import { define, reactive, using } from "../component";
import { icon } from "../icons";
import { basics } from "../theme";
import { linkStyles } from "./finding";

const MARKS_AT_FIRST = 8;

class Steering extends using("clustering", "selection", "pointing", "actions") {
  static override properties = reactive("showsAll", "isPointedAt");
  static override styles = [
    basics,
    linkStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 8px;
      }
      :host([hidden]) {
        display: none;
      }
      .question {
        flex-wrap: nowrap;
        gap: 6px;
        padding: 7px 7px 7px 12px;
        border-radius: 10px;
        background: var(--ms-inside-wash);
      }
      .question p {
        flex: 1;
        line-height: 1.25;
      }
      .question button {
        flex: none;
        min-width: 44px;
        min-height: 30px;
        padding: 0;
      }
      .marks button {
        min-height: 26px;
        padding-block: 0;
      }
      .marks {
        gap: 5px;
        font-size: 13px;
      }
      .marks button {
        max-width: 100%;
        gap: 5px;
        padding-inline: 9px 7px;
        border-color: var(--ms-border);
        border-radius: 13px;
      }
      .marks svg.icon {
        width: 12px;
        height: 12px;
        color: var(--ms-muted);
      }
      .ring {
        flex: none;
        width: 11px;
        height: 11px;
        padding: 1.5px;
        border: 1.5px solid var(--ms-text);
        border-radius: 50%;
        background: var(--ms-inside) content-box;
      }
      .turnover {
        margin-left: auto;
        font-weight: 600;
      }
    `,
  ];

  declare private showsAll: boolean;
  /** Whether the pointer or the keyboard is on the question, whose node changes with each reply. */
  declare private isPointedAt: boolean;
  /** What this last pointed at. The canvas may have pointed elsewhere since. */
  private pointedNode?: number;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.pointAt(undefined);
  }

  protected override updated(): void {
    if (!this.question) this.isPointedAt = false;
    this.pointAt(this.isPointedAt ? this.question?.index : undefined);
  }

  /** It is about the answer, and not about a set that was chosen by hand. */
  private get question(): NodeName | undefined {
    const { clustering, selection } = this.stores;
    return selection.isEdited ? undefined : clustering.result?.question;
  }

  private pointAt(node: number | undefined): void {
    const { pointing } = this.stores;
    const before = this.pointedNode;
    this.pointedNode = node;
    if (node !== before && (node !== undefined || pointing.node === before)) pointing.pointAt(node);
  }

  private ask({ id, label }: NodeName): TemplateResult {
    const { actions } = this.stores;
    const enter = (): boolean => (this.isPointedAt = true);
    // A finger leaves as soon as it lifts, and the node stays lit.
    const leave = ({ pointerType }: PointerEvent): boolean => (this.isPointedAt = pointerType === "touch");
    return html`<div
      class="question row"
      role="group"
      aria-labelledby="asked"
      @pointerenter=${enter}
      @focusin=${enter}
      @pointerleave=${leave}
      @focusout=${leave}
    >
      <p id="asked" aria-live="polite">Does <b>${label}</b> belong here?</p>
      <button @click=${() => actions.mark(id, "belongs")}>Yes</button>
      <button @click=${() => actions.mark(id, "excluded")}>No</button>
    </div>`;
  }

  private otherSize({ otherSize, members }: Result): TemplateResult | typeof nothing {
    const { selection } = this.stores;
    if (!otherSize || selection.isEdited) return nothing;
    const kind = otherSize.length > members.length ? "larger" : "smaller";
    return html`<p class="other small">
      A ${kind} group, of ${counted(otherSize.length, "node")}, fits nearly as well.
      <button class="link" @click=${() => selection.change(otherSize)}>Show it</button>
    </p>`;
  }

  private chip({ id, label }: NodeName, mark: Mark): TemplateResult {
    const name = `Take back that ${label} ${mark === "belongs" ? "belongs" : "does not belong"}`;
    const text =
      mark === "belongs"
        ? html`<span class="ring"></span><span class="clipped">${label}</span>`
        : html`<s class="cut clipped">${label}</s>`;
    return html`<button aria-label=${name} title=${name} @click=${() => this.stores.actions.mark(id, "none")}>
      ${text}${icon("close")}
    </button>`;
  }

  /** The first seed is in the heading. */
  private marks({ seedNames, excludedNames }: Result): TemplateResult | typeof nothing {
    const { clustering, selection } = this.stores;
    const turnover = selection.isEdited ? undefined : clustering.turnover;
    const chips = [
      ...seedNames.slice(1).map((name) => this.chip(name, "belongs")),
      ...excludedNames.map((name) => this.chip(name, "excluded")),
    ];
    if (chips.length === 0 && !turnover) return nothing;
    const shown = this.showsAll ? chips : chips.slice(0, MARKS_AT_FIRST);
    const more = html`<button @click=${() => (this.showsAll = true)}>${chips.length - shown.length} more</button>`;
    return html`<div class="marks row" role="group" aria-label="Your marks">
      ${shown} ${shown.length < chips.length ? more : nothing}
      ${turnover ? html`<span class="turnover">${turnoverInWords(turnover)}</span>` : nothing}
    </div>`;
  }

  protected override render(): TemplateResult | typeof nothing {
    const { result } = this.stores.clustering;
    const parts = result
      ? [this.question ? this.ask(this.question) : nothing, this.otherSize(result), this.marks(result)]
      : [];
    // An empty one would still take a gap in the panel.
    this.hidden = parts.every((part) => part === nothing);
    return html`${parts}`;
  }
}

define("ms-steering", Steering);
