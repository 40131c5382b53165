// The caption, and the controls of the animation.
import { css, html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { counted, phrasesOf } from "../format";
import { clamp } from "../scene/geometry";
import { aimOf } from "../state/aim";
import type { Control } from "../state/model";
import { cutInWords } from "../state/weights";
import { define, reactive, using, valueOf } from "./component";
import { iconButton } from "./icons";
import { CAN_HOVER } from "./pointer";
import { basics } from "./theme";

const SPEEDS = [0.5, 1, 2, 4];
const KEY_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

class Timeline extends using("player", "clustering", "selection", "figure") {
  static override properties = reactive("controls");
  static override styles = [
    basics,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 4px;
        padding: 12px 20px 8px;
        border-top: 1px solid var(--ms-border);
      }
      /* Room for the longest caption, so that the canvas keeps its size from step to step. */
      .caption {
        min-height: 2lh;
        font-size: 15px;
      }
      .caption span {
        font-weight: 600;
      }
      .controls {
        display: flex;
        gap: 2px;
        align-items: start;
        margin-left: -8px;
      }
      .idle {
        visibility: hidden;
      }
      .track {
        position: relative;
        display: flex;
        flex: 1;
        gap: 4px;
        min-width: 0;
        margin: 0 10px;
        user-select: none;
        -webkit-user-select: none;
      }
      .chapter {
        flex: 1;
        min-width: 0;
      }
      .bar {
        height: 6px;
        margin: 11px 0 7px;
        overflow: hidden;
        border-radius: 3px;
        background: var(--ms-border);
      }
      .bar i {
        display: block;
        height: 100%;
        background: var(--ms-inside);
        transform-origin: left;
      }
      .chapter button {
        display: block;
        width: 100%;
        min-height: 24px;
        padding: 0;
        border: 0;
        border-radius: 4px;
        background: none;
        color: var(--ms-muted);
        font-size: 12.5px;
        text-align: left;
      }
      .chapter button[aria-current="step"] {
        color: var(--ms-text);
        font-weight: 650;
      }
      input {
        /* Above the bars, and as much wider as the handle overhangs them. */
        position: absolute;
        z-index: 1;
        left: -7px;
        width: calc(100% + 14px);
        height: 24px;
        margin: 0;
        border-radius: 6px;
        background: none;
        appearance: none;
        cursor: pointer;
        touch-action: pan-y;
      }
      input::-webkit-slider-thumb {
        width: 14px;
        height: 24px;
        appearance: none;
      }
      input::-moz-range-thumb {
        width: 14px;
        border: 0;
        background: none;
      }
      .thumb {
        position: absolute;
        top: 7px;
        width: 14px;
        height: 14px;
        margin-left: -7px;
        border: 3px solid var(--ms-inside);
        border-radius: 50%;
        background: var(--ms-background);
        pointer-events: none;
      }
      select {
        padding: 2px 4px;
        border-color: transparent;
      }
      @media print {
        .controls {
          display: none !important;
        }
      }
      @container (max-width: 620px) {
        :host {
          padding: 8px 12px 4px;
        }
        .caption {
          min-height: 3lh;
          font-size: 13.5px;
        }
        .controls {
          flex-wrap: wrap;
          justify-content: center;
          gap: 0 14px;
          margin: 0;
        }
        .idle {
          display: none;
        }
        .track {
          flex: 100%;
          order: -1;
          margin: 0 2px;
        }
        .chapter button {
          font-size: 11.5px;
        }
      }
    `,
  ];

  declare controls: Set<Control>;

  /** Every chapter is equally wide, so the slider counts in chapters. */
  private scrub(event: Event): void {
    const { player } = this.stores;
    const value = Number(valueOf(event));
    const index = Math.min(Math.floor(value), player.chapters.length - 1);
    const { from, to } = player.chapters[index];
    player.seek(from + (to - from) * (value - index));
  }

  private onKey(event: KeyboardEvent): void {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    this.stores.player.step(KEY_STEPS[event.key] as 1 | -1);
  }

  private captionNow(): { title: string; caption: string } | undefined {
    const { player, clustering, selection } = this.stores;
    const { edited, terms } = selection;
    if (player.isAtEnd && edited && terms) {
      return {
        title: "Your cluster",
        caption: `It has {inside|${counted(edited.length, "node")}} and cuts {cut|${cutInWords(terms, clustering.noun)}}.`,
      };
    }
    const step = player.story[player.stepIndex];
    // Nobody could read them at that pace.
    return step && { title: step.chapter, caption: player.isHurrying ? "" : step.caption };
  }

  private caption(): TemplateResult {
    const { player, clustering, selection, figure } = this.stores;
    const now = this.captionNow();
    // An own group is not about the lowest score.
    const seeksLowest = aimOf(clustering.queryShown) !== "community";
    const invites = seeksLowest && player.isAtEnd && !selection.isEdited && this.controls.has("tools") && CAN_HOVER;
    // A screen reader could not keep up with a caption every second, so it hears them when the user steps.
    return html`<p class="caption" aria-live=${player.isPlaying ? "off" : "polite"}>
      ${
        now
          ? html`<b>${now.title}.</b>
              ${phrasesOf(now.caption).map(({ text, tone }) => (tone ? html`<span class=${tone}>${text}</span>` : text))}
              ${invites ? " Shift-click a node to move it in or out, and try to do better." : nothing}`
          : html`<span class="muted" .style=${"font-weight: 400"}
              >${figure.content ? "Pick a node, and each step of the search for its cluster plays here." : nothing}</span
            >`
      }
    </p>`;
  }

  private player(): TemplateResult {
    const { player } = this.stores;
    const { chapters, position, stepIndex, story } = player;
    const shares = chapters.map(({ from, to }) => clamp((position - from) / (to - from), 0, 1));
    const value = shares.reduce((sum, share) => sum + share, 0);
    return html`<div class="controls ${story.length === 0 ? "idle" : ""}">
      ${iconButton("back", "Previous step", () => player.step(-1))}
      ${iconButton(player.isPlaying ? "pause" : "play", player.isPlaying ? "Pause" : "Play", () => player.toggle())}
      ${iconButton("forward", "Next step", () => player.step(1))}
      <div class="track">
        <input
          type="range"
          min="0"
          max=${chapters.length}
          step="any"
          aria-label="Timeline"
          aria-valuetext="Step ${stepIndex + 1} of ${story.length}"
          .value=${live(String(value))}
          @input=${this.scrub}
          @keydown=${this.onKey}
        />
        ${(chapters.length > 0 ? chapters : [{ name: "None", from: 0, to: 0 }]).map(
          (chapter, index) =>
            html`<div class="chapter">
              <div class="bar"><i .style=${`scale: ${shares[index]} 1`}></i></div>
              <button
                class="clipped"
                aria-current=${stepIndex >= chapter.from && stepIndex < chapter.to ? "step" : "false"}
                @click=${() => player.jumpTo(chapter)}
              >
                ${chapter.name}
              </button>
            </div>`,
        )}
        <span class="thumb" .style=${`left: ${(100 * value) / chapters.length}%`}></span>
      </div>
      <select aria-label="Speed" @change=${(event: Event) => player.configure({ speed: Number(valueOf(event)) })}>
        ${SPEEDS.map((speed) => html`<option value=${speed} ?selected=${speed === player.speed}>${speed}×</option>`)}
      </select>
    </div>`;
  }

  protected override render(): TemplateResult {
    return html`${this.controls.has("caption") ? this.caption() : nothing}
    ${this.controls.has("timeline") ? this.player() : nothing}`;
  }
}

define("ms-timeline", Timeline);
