import { html, type TemplateResult } from "lit";
import type { History } from "../state/history";
import { iconButton } from "./icons";

/** Hidden until there is something to take back. */
export function undoButtons(history: History): TemplateResult {
  return html`<div class="segments" ?hidden=${!history.canUndo && !history.canRedo}>
    ${iconButton("undo", "Undo", () => history.undo(), !history.canUndo)}
    ${iconButton("redo", "Redo", () => history.redo(), !history.canRedo)}
  </div>`;
}
