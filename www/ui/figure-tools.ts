// What floats over a figure that the reader can work on. With the rest that a bare figure lacks, it is fetched apart.
import { html, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Figure } from "../state/figure";
import { turnoverInWords, type Turnover } from "../state/marks";
import { icon } from "./icons";
import { PART_ICON } from "./more-icons";
import { PRESS } from "./pointer";
import type { ToolInHand } from "./tools";

export { groupsOf } from "../state/groups";
export { moveInWords } from "../state/move-words";
export { legendOf, mapButton, mapProgress } from "./figure-notes";
export { undoButtons } from "./undo-buttons";

const TOOL_NAMES = {
  pick: ["Pick", "A click finds the node's cluster"],
  mark: ["Mark", "A click says “Not this one” or “This one too” and searches again, as Ctrl-click always does"],
  edit: ["Edit", "A click moves just that node in or out, as Shift-click always does"],
  expand: ["Expand", "A click draws more of the node's neighbours, as Alt-click always does"],
};
/** These two are easily taken for each other. */
export const TOOL_HINTS: Partial<Record<ToolInHand, string>> = {
  mark: `${PRESS} a node that is on the wrong side. Others may follow it.`,
  edit: `${PRESS} a node to move it in or out. No other moves.`,
};
const PARTING = "Show the cluster apart from the rest";

export function toolSwitch(
  offered: (keyof typeof TOOL_NAMES)[],
  inHand: ToolInHand,
  choose: (tool: ToolInHand) => unknown,
): TemplateResult {
  const button = (tool: keyof typeof TOOL_NAMES): TemplateResult => {
    const [name, help] = TOOL_NAMES[tool];
    return html`<button aria-pressed=${tool === inHand} title=${help} @click=${() => choose(tool)}>${name}</button>`;
  };
  return html`<div class="segments" role="group" aria-label="What a click on a node does">${offered.map(button)}</div>`;
}

export function partButton(figure: Figure): TemplateResult {
  const isParted = figure.content?.endsParted === true;
  return html`<div class="segments">
    <button
      class="icon"
      aria-label=${PARTING}
      title=${PARTING}
      aria-pressed=${isParted}
      @click=${() => figure.part(!isParted)}
    >
      ${icon(PART_ICON)}
    </button>
  </div>`;
}

/** What the last mark changed, for a moment. The panel keeps it, and the status says it. */
export function turnoverNote(turnover: Turnover | undefined): unknown {
  return (
    turnover && keyed(turnover, html`<p class="hint turnover" aria-hidden="true">${turnoverInWords(turnover)}</p>`)
  );
}

// So that it comes with the tools, and colouring still works once the connection is lost.
export { colouringOf } from "../state/node-styles";
