import { html, type TemplateResult } from "lit";
import type { History } from "../state/history";
import { iconButton } from "./icons";

export function undoButtons(history: History): TemplateResult {
  return html`<div class="segments">
    ${iconButton("undo", "Undo", () => history.undo(), !history.canUndo)}
    ${iconButton("redo", "Redo", () => history.redo(), !history.canRedo)}
  </div>`;
}
