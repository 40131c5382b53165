// The conductance as a formula whose terms can be pointed at.
import { css, html, type TemplateResult } from "lit";
import { counted, quantity, whole } from "../format";
import type { Term } from "../scene/frame";
import type { Terms } from "../state/selection";
import type { Using } from "../state/stores";

const MOST_CHARACTERS_AT_FULL_SIZE = 12;

export const formulaStyles = css`
  .formula {
    display: inline-flex;
    gap: 8px;
    align-items: center;
    font-variant-numeric: tabular-nums;
  }
  .fraction {
    display: grid;
    text-align: center;
  }
  .fraction > :first-child {
    border-bottom: 1px solid;
  }
  .fraction button {
    min-height: 24px;
    padding: 0 2px;
    border: 0;
    border-radius: 4px;
    background: none;
    font-weight: 500;
    text-decoration: underline dotted color-mix(in srgb, currentColor 55%, transparent);
    text-underline-offset: 3px;
  }
  .long {
    font-size: 0.88em;
  }
  .last {
    white-space: nowrap;
  }
  .fraction button.smaller,
  .fraction button.cut {
    font-weight: 650;
  }
`;

/** What one node of an instance is called. */
export const cornerOf = (noun: string): string => (noun === "edge" ? "end" : "corner");

export function formula(
  { clustering, view }: Using<"clustering" | "view">,
  { cut, inside, outside, outsideKnown, weighted }: Terms,
): TemplateResult {
  const { noun } = clustering;
  const term = (name: Term, text: string, meaning: string, isSmaller = false): TemplateResult => {
    const light = (): void => view.pointAt(name);
    const dim = (): void => view.pointAt(undefined);
    return html`<button
      class="${name} ${isSmaller ? "smaller" : ""}"
      title=${meaning}
      @pointerenter=${light}
      @pointerleave=${dim}
      @focus=${light}
      @blur=${dim}
    >
      ${text}
    </button>`;
  };
  const rest = outsideKnown ? "" : ". Counting stopped once this side was sure to be the larger";
  const figure = weighted ? quantity : whole;
  const corner = cornerOf(noun);
  const corners = (side: string): string =>
    weighted ? `weight of the ${noun} ${corner}s that lie ${side}` : `number of ${noun} ${corner}s that lie ${side}`;
  const cutMeaning = `The ${weighted ? "weight of the" : "number of"} ${noun}s that have nodes on both sides`;
  const outsideFigure = `${figure(outside)}${outsideKnown ? "" : "+"}`;
  const terms = [
    term(
      "inside",
      weighted ? `${corner}s inside weigh ${figure(inside)}` : `${counted(inside, corner)} inside`,
      `The volume: the ${corners("inside")}`,
      inside <= outside,
    ),
    term(
      "outside",
      weighted ? `outside ${outsideFigure}` : `${outsideFigure} outside`,
      `The ${corners("outside")}${rest}`,
      outside < inside,
    ),
  ];
  const isLong = figure(inside).length + figure(outside).length > MOST_CHARACTERS_AT_FULL_SIZE;
  return html`<span class="formula">
    =
    <span class="fraction ${isLong ? "long" : ""}">
      <span
        >${term("cut", weighted ? `cut ${noun}s weigh ${figure(cut)}` : `${counted(cut, noun)} cut`, cutMeaning)}</span
      >
      <span><span class="unseen">divided by</span>min(${terms[0]}, <span class="last">${terms[1]})</span></span>
    </span>
  </span>`;
}
