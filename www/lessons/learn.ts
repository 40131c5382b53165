// The list of lessons, and the page of one.
import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { preference, setPreference } from "../keep/preferences";
import "../embed/element";
import { define, partOf, reactive } from "../ui/component";
import { icon } from "../ui/icons";
import { CHECK_ICON } from "../ui/more-icons";
import { basics } from "../ui/theme";
import { conductance } from "./1-conductance";
import { motifs } from "./2-motifs";
import { ball } from "./3-ball";
import { model } from "./4-model";
import { bisection } from "./5-bisection";
import { direction } from "./6-direction";
import { methods } from "./7-methods";
import { puzzles } from "./8-puzzles";
import { weights } from "./9-weights";
import type { Desk, Lesson } from "./lesson";

const LESSONS = [conductance, motifs, ball, model, bisection, direction, methods, puzzles, weights] as Lesson<object>[];

const isFinished = ({ slug }: Lesson<object>): boolean => preference(`lesson.${slug}`) === "done";

class Learn extends LitElement {
  static override properties = reactive("slug", "state");
  static override styles = [
    basics,
    css`
      article {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 14px;
        justify-items: center;
        padding: 26px 16px 56px;
        font-size: 16px;
        line-height: 1.55;
      }
      article > * {
        width: min(760px, 100%);
      }
      article > .wide {
        width: min(1140px, 100%);
      }
      h2 {
        color: var(--ms-text);
        font-size: clamp(22px, 5vw, 28px);
        letter-spacing: -0.015em;
        line-height: 1.2;
        outline: 0 !important;
      }
      article > h3 {
        margin-top: 14px;
        font-size: 20px;
      }
      .task {
        padding: 12px 16px;
        border-left: 4px solid var(--ms-inside);
        border-radius: 4px 10px 10px 4px;
        background: var(--ms-inside-wash);
      }
      /* Room for either text, so that the figure below does not jump when the task is done. */
      .task > div {
        min-height: 3lh;
      }
      .task.done {
        border-color: var(--ms-outside);
        background: color-mix(in srgb, var(--ms-outside) 9%, var(--ms-background));
      }
      .task .choices {
        margin-top: 8px;
      }
      .choices button {
        min-width: 44px;
        min-height: 40px;
      }
      .figures {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr));
        gap: 12px;
      }
      figure {
        margin: 0;
      }
      figcaption {
        padding: 5px 2px;
        font-size: 14px;
      }
      motif-scope {
        height: clamp(400px, min(78dvh, 115vw), 500px);
      }
      motif-scope.short {
        height: clamp(290px, 44vw, 390px);
      }
      .figures motif-scope.short {
        height: 310px;
      }
      motif-scope.wide {
        height: auto;
      }
      .slider span {
        min-width: 9em;
      }
      .slider input {
        flex: 1;
        min-height: 32px;
      }
      nav {
        display: grid;
        grid-template-columns: 1fr 1fr;
        gap: 10px;
        margin-top: 10px;
      }
      nav a:last-child {
        grid-column: 2;
        text-align: right;
      }
      ol {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(320px, 100%), 1fr));
        gap: 10px;
        margin: 0;
        padding: 0;
        list-style: none;
      }
      ol a {
        display: flex;
        gap: 14px;
        align-items: center;
        height: 100%;
      }
      ol a,
      nav a {
        padding: 12px 16px;
        border: 1px solid var(--ms-border);
        border-radius: 12px;
        color: inherit;
        line-height: 1.35;
        text-decoration: none;
      }
      ol a:hover,
      nav a:hover {
        background: var(--ms-wash);
      }
      a .muted {
        display: block;
        font-size: 14px;
      }
      .number {
        display: grid;
        flex: none;
        width: 34px;
        height: 34px;
        place-items: center;
        border-radius: 50%;
        background: var(--ms-inside-wash);
        color: var(--ms-inside-text);
        font-weight: 650;
      }
      @media (max-width: 640px) {
        article {
          padding: 16px 12px 40px;
          font-size: 15px;
        }
        .task > div {
          min-height: 5lh;
        }
      }
    `,
  ];

  declare slug: string;
  declare private state: object;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("slug")) this.state = {};
  }

  protected override updated(changed: PropertyValues): void {
    if (!changed.has("slug")) return;
    const heading = partOf(this, "h2");
    document.title = `${heading.textContent} · motifscope`;
    this.scrollIntoView();
    heading.focus({ preventScroll: true });
  }

  private contents(): TemplateResult {
    const item = (lesson: Lesson<object>, index: number): TemplateResult =>
      html`<li>
        <a href="#learn/${lesson.slug}">
          <span class="number"
            >${isFinished(lesson) ? html`${icon(CHECK_ICON)}<span class="unseen">Done:</span>` : index + 1}</span
          >
          <span><b>${lesson.title}</b><span class="muted">${lesson.summary}</span></span>
        </a>
      </li>`;
    return html`
      <h2 tabindex="-1">Learn motif conductance</h2>
      <p>Nine short lessons. Each has something for you to do, and every number in them is computed as you go.</p>
      <ol>
        ${LESSONS.map(item)}
      </ol>
      <p class="muted">
        Teaching? Each lesson has its own link. To make an exercise of your own, set up any view under Explore, then
        choose Share and hide the controls that would give the answer away.
      </p>
    `;
  }

  private page(lesson: Lesson<object>, index: number): TemplateResult {
    const desk: Desk<object> = {
      state: this.state,
      // A figure of the lesson before may still be answering.
      update: (change) => {
        if (lesson.slug === this.slug) this.state = { ...this.state, ...change };
      },
      task: (todo, outcome) => {
        const isDone = Boolean(outcome);
        if (isDone) setPreference(`lesson.${lesson.slug}`, "done");
        return html`<div class="task ${isDone ? "done" : ""}" aria-live="polite">
          <div><b>${isDone ? "Done." : "Your turn."}</b> ${isDone ? outcome : todo}</div>
        </div>`;
      },
    };
    const link = (hash: string, kind: string, title: string): TemplateResult =>
      html`<a href="#${hash}"><span class="muted">${kind}</span><b>${title}</b></a>`;
    const previous = LESSONS[index - 1];
    const next = LESSONS[index + 1];
    return html`
      <p class="muted small"><a href="#learn">All lessons</a> · ${index + 1} of ${LESSONS.length}</p>
      <h2 tabindex="-1">${lesson.title}</h2>
      ${keyed(lesson, lesson.render(desk))}
      <nav aria-label="Lessons">
        ${previous ? link(`learn/${previous.slug}`, "← Previous", previous.title) : nothing}
        ${next ? link(`learn/${next.slug}`, "Next →", next.title) : link("learn", "Finished", "All lessons")}
      </nav>
    `;
  }

  protected override render(): TemplateResult {
    const index = LESSONS.findIndex(({ slug }) => slug === this.slug);
    return html`<article>${index < 0 ? this.contents() : this.page(LESSONS[index], index)}</article>`;
  }
}

define("ms-learn", Learn);
