// What was found, in a heading and a sentence, and the score behind it.
import { css, html, nothing, type CSSResult, type TemplateResult } from "lit";
import { counted, decimal, duration, portion } from "../../format";
import { aimOf } from "../../state/aim";
import { isSameSet, type Result } from "../../state/live-work";
import type { Terms } from "../../state/selection";
import type { Using } from "../../state/stores";
import { weighingRule } from "../../state/weight-words";
import { cutInWords, isSameScore } from "../../state/weights";
import { cornerOf, formula } from "../formula";

const MOST_SEEDS_NAMED = 2;

type Stores = Using<"graph" | "clustering" | "selection" | "figure" | "view">;

export const linkStyles: CSSResult = css`
  button.link,
  button.link:hover:enabled {
    min-height: 24px;
    padding: 0;
    border: 0;
    background: none;
    color: var(--ms-inside-text);
    font-weight: 550;
    line-height: 1;
  }
  button.link:hover:enabled {
    text-decoration: underline;
  }
`;

export const findingStyles: CSSResult = css`
  ${linkStyles}
  .finding {
    gap: 4px;
  }
  .finding h2 {
    color: var(--ms-text);
    font-size: 19px;
    font-weight: 700;
    letter-spacing: -0.01em;
    line-height: 1.25;
  }
  .score {
    font-variant-numeric: tabular-nums;
  }
  .reading {
    flex-wrap: nowrap;
    font-size: 13px;
  }
  .reading > b {
    font-size: 17px;
    white-space: nowrap;
  }
`;

/** Such as "Fantine's group", or "The cluster of 4 seeds". Where marks are listed, a group keeps its first seed's name. */
function titleOf({ query, seedNames, tryIndex }: Result, listsMarks: boolean, size = ""): string {
  const kind = aimOf(query) === "community" ? "group" : "cluster";
  const named = listsMarks && kind === "group" ? seedNames.slice(0, 1) : seedNames;
  const names = named.map(({ label }) => label);
  const ofATry = tryIndex === undefined ? "" : `, try ${tryIndex + 1}`;
  if (names.length > MOST_SEEDS_NAMED) return `The ${kind} of ${names.length} seeds${ofATry}`;
  if (names.length > 1) return `The ${kind} of ${names.join(" and ")}${ofATry}`;
  const isNumber = !/\p{L}/u.test(names[0]);
  return `${isNumber ? "Node " : ""}${names[0]}'s ${size}${kind}${ofATry}`;
}

function againstTheAnswer({ conductance }: Terms, { answer }: Result): string {
  if (Number.isNaN(conductance)) return "";
  if (answer.conductance === null) return "What the search found has no score to compare with.";
  if (isSameScore(conductance, answer.conductance)) return "That is as good as what the search found.";
  const verdict = conductance < answer.conductance ? "better" : "worse";
  return `That is ${verdict} than the ${decimal(answer.conductance)} that the search found.`;
}

/** `listedTitle` is for members that are one of the listed groups, and not the answer. */
export function finding(
  stores: Stores,
  members: Uint32Array,
  terms: Terms,
  listsMarks: boolean,
  listedTitle?: string,
): TemplateResult {
  const { clustering, selection, figure } = stores;
  const { result, noun } = clustering;
  const isOwn = selection.isEdited || !result;
  const isOtherSize = isOwn && result !== undefined && isSameSet(members, result.otherSize);
  const size = members.length > (result?.members.length ?? 0) ? "larger " : "smaller ";
  const ownTitle = listedTitle ?? (isOtherSize ? titleOf(result, listsMarks, size) : "Your cluster");
  const cut = html`<span class="cut">${cutInWords(terms, noun)}</span>`;
  const sentence = Number.isNaN(terms.conductance)
    ? html`It has no score, since one side of it holds no ${noun}${terms.weighted ? " of any weight" : ""}.`
    : html`It cuts ${cut}, for a conductance of <b class="score">${decimal(terms.conductance)}</b>.`;
  const watch = ({ target }: Event): void => {
    target?.dispatchEvent(new Event("replay", { bubbles: true, composed: true }));
    figure.showMap(false);
    figure.player.watch();
  };
  const next =
    !result || listedTitle
      ? nothing
      : isOwn
        ? html`${isOtherSize ? nothing : againstTheAnswer(terms, result)}
            <button class="link" @click=${() => selection.change()}>Back to the answer</button>`
        : html`${Number.isNaN(terms.conductance) ? nothing : "Lower is better."}
            <button class="link" @click=${watch}>Watch how</button>`;
  return html`<div class="finding stack">
    <h2>${isOwn ? ownTitle : titleOf(result, listsMarks)}: ${counted(members.length, "node")}</h2>
    <p>${sentence} ${next}</p>
  </div>`;
}

export function scoreAsFormula(stores: Stores, terms: Terms): TemplateResult {
  return html`<p class="reading row"><b>${decimal(terms.conductance)}</b> ${formula(stores, terms)}</p>`;
}

/** What the formula means, and what else is known of the answer. */
export function aboutTheScore({ graph, clustering, selection }: Stores, terms: Terms): TemplateResult {
  const { result, noun, queryShown } = clustering;
  const answered = selection.isEdited ? undefined : result;
  const share = answered?.answer.seedShare ?? undefined;
  const sentences = [
    `A ${noun} is cut when it has nodes on both sides. Conductance divides those by the ${noun} ${cornerOf(noun)}s on the smaller side.`,
    graph.summary.weighted && weighingRule(queryShown.weights, noun),
    share !== undefined &&
      `${portion(share)} of the seed's ${terms.weighted ? `${noun} weight stays` : `own ${noun}s stay`} inside.`,
    answered && `The search took ${duration(answered.ms)}.`,
  ];
  return html`<p class="muted small">${sentences.filter(Boolean).join(" ")}</p>`;
}
