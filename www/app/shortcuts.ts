import { html, type TemplateResult } from "lit";

const SHORTCUTS = [
  ["/", "Search for a seed. Shift+Enter adds it to the others"],
  ["Arrows", "On the graph, move from node to node"],
  ["Enter", "Make that node the seed"],
  ["Ctrl+Enter", "Mark it “Not this one” or “This one too”, or take its mark back"],
  ["Shift+Enter", "Move just that node in or out"],
  ["Alt+Enter", "Draw more of its neighbours"],
  ["Shift+Arrows", "Pan"],
  ["+ − 0", "Zoom in, zoom out, and fit"],
  ["Space", "Play or pause"],
  [", .", "Previous and next step"],
  ["P", "Pin the cluster"],
  ["Ctrl+Z", "Undo any change to the work. With Shift, redo it"],
  ["?", "This list"],
];

export function shortcutList(): TemplateResult {
  return html`<dl>
    ${SHORTCUTS.map(
      ([keys, effect]) =>
        html`<dt><kbd>${keys}</kbd></dt>
          <dd>${effect}</dd>`,
    )}
  </dl>`;
}
