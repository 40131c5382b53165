import { html, type TemplateResult } from "lit";
import type { History } from "../state/history";
import { iconButton } from "./icons";
import { REDO_ICON, UNDO_ICON } from "./more-icons";

export function undoButtons(history: History): TemplateResult {
  return html`<div class="segments">
    ${iconButton(UNDO_ICON, "Undo", () => history.undo(), !history.canUndo)}
    ${iconButton(REDO_ICON, "Redo", () => history.redo(), !history.canRedo)}
  </div>`;
}
