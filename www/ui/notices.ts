// Progress with its cancel button, messages, and the one announcement for screen readers.
import { css, html, nothing, type TemplateResult } from "lit";
import { counted, decimal } from "../format";
import { turnoverInWords } from "../state/marks";
import type { Activity } from "../state/notices";
import type { Using } from "../state/stores";
import { cutInWords } from "../state/weights";
import { define, usingExplorer } from "./component";
import { icon, iconButton } from "./icons";
import { offersOf } from "./offers";
import { basics } from "./theme";

function announcement({ graph, clustering, selection }: Using<"graph" | "clustering" | "selection">): string {
  const { result, noun, turnover } = clustering;
  const { members, terms } = selection;
  if (!members || !terms)
    return `${graph.source.name} is open: ${counted(graph.summary.nodes, "node")} and ${counted(graph.summary.edges, "edge")}.`;
  const subject =
    selection.isEdited || !result
      ? "Your cluster"
      : `The cluster of ${result.seedNames.map(({ label }) => label).join(", ")}`;
  const warnings = selection.isEdited ? [] : (result?.answer.warnings ?? []).map(({ message }) => message);
  return [
    `${subject} has ${terms.weighted ? "weighted " : ""}conductance ${decimal(terms.conductance)}, with ${counted(members.length, "node")} and ${cutInWords(terms, noun)} cut.`,
    ...(turnover && !selection.isEdited ? [`${turnoverInWords(turnover)}.`] : []),
    ...warnings,
  ].join(" ");
}

class Notices extends usingExplorer("graph", "clustering", "selection") {
  static override styles = [
    basics,
    css`
      :host {
        display: grid;
        justify-items: center;
        pointer-events: none;
      }
      .card {
        display: flex;
        flex-wrap: wrap;
        justify-content: end;
        gap: 4px 12px;
        align-items: center;
        max-width: 680px;
        margin: 4px 8px;
        padding: 8px 8px 8px 16px;
        border: 1px solid var(--ms-border);
        border-radius: 12px;
        background: var(--ms-background);
        box-shadow: var(--ms-shadow);
        overflow-wrap: anywhere;
        pointer-events: auto;
      }
      .card :is(button, select) {
        flex: none;
        max-width: 100%;
      }
      @container (max-width: 520px) {
        .card {
          gap: 4px 8px;
          font-size: 13px;
        }
      }
      .card > p {
        flex: 1 1 220px;
      }
      .error {
        border-color: var(--ms-cut);
        background: var(--ms-cut-wash);
      }
      .doubt > .icon {
        position: absolute;
        top: 2px;
        right: 4px;
      }
      .doubt {
        position: relative;
        gap: 8px;
        border-color: var(--ms-cut);
      }
      .card.doubt > p {
        flex: 1 1 100%;
      }
      .doubt b {
        display: flex;
        gap: 6px;
        align-items: center;
        margin-bottom: 3px;
        color: var(--ms-cut-text);
      }
      /* Most work is over before anyone needs to hear of it. */
      .busy {
        animation: wait 0.25s step-end;
      }
      @keyframes wait {
        from {
          height: 0;
          margin: 0;
          padding: 0;
          border-width: 0;
          overflow: hidden;
          visibility: hidden;
        }
      }
      progress {
        width: min(260px, 46vw);
        height: 6px;
        overflow: hidden;
        border: 0;
        border-radius: 3px;
        background: var(--ms-border);
        appearance: none;
      }
      progress::-webkit-progress-bar {
        background: none;
      }
      progress::-webkit-progress-value {
        background: var(--ms-inside);
      }
      progress::-moz-progress-bar {
        background: var(--ms-inside);
      }
    `,
  ];

  private activity(activity?: Activity): TemplateResult | typeof nothing {
    if (!activity) return nothing;
    const { label, progress, cancel } = activity;
    return html`<div class="card busy">
      <div class="stack">
        <span>${label}${progress ? html`<span class="muted"> · ${progress.stage}</span>` : "…"}</span>
        <progress aria-label=${label} value=${progress?.fraction ?? 0}></progress>
      </div>
      <button @click=${cancel}>Cancel</button>
    </div>`;
  }

  protected override render(): TemplateResult {
    const { notices } = this.explorer;
    const { loading, running, batch, notice, warning } = notices;
    const dismiss = (): void => notices.dismiss();
    return html`
      <p class="unseen" role="status">${this.stores ? announcement(this.stores) : ""}</p>
      ${this.activity(loading)} ${this.activity(running)} ${this.activity(batch)}
      ${
        warning
          ? html`<div class="card error" role="alert">
              <p>${warning}</p>
              ${iconButton("close", "Dismiss", () => notices.dismissWarning())}
            </div>`
          : nothing
      }
      <div aria-live="polite">
        ${
          notice
            ? html`<div
                class="card ${notice.isError ? "error" : notice.isDoubt ? "doubt" : ""}"
                role=${notice.isError ? "alert" : nothing}
              >
                <p>
                  ${notice.isDoubt ? html`<b>${icon("doubt")} Is this the graph that you mean?</b>` : nothing}${notice.message}
                </p>
                ${offersOf(notice, notices)} ${iconButton("close", "Dismiss", dismiss)}
              </div>`
            : nothing
        }
      </div>
    `;
  }
}

define("ms-notices", Notices);
