import { css, html, type TemplateResult } from "lit";
import type { Viewport } from "../scene/camera";

export const tooltipStyles = css`
  .tooltip {
    position: absolute;
    z-index: 2;
    width: max-content;
    max-width: min(280px, 48%);
    padding: 7px 10px;
    border: 1px solid var(--ms-border);
    border-radius: 8px;
    background: var(--ms-background);
    box-shadow: var(--ms-shadow);
    font-size: 12.5px;
    overflow-wrap: anywhere;
    pointer-events: none;
  }
  .tooltip p:first-child {
    font-weight: 600;
  }
  .tooltip p + p {
    color: var(--ms-muted);
  }
`;

/** It opens towards the middle, so that it stays within the viewport. */
export function tooltip(lines: string[], [x, y]: number[], { width, height }: Viewport): TemplateResult {
  const across = x < width / 2 ? `left: ${x + 16}px` : `right: ${width - x + 16}px`;
  const down = y < height / 2 ? `top: ${y + 12}px` : `bottom: ${height - y + 12}px`;
  return html`<div class="tooltip" aria-hidden="true" .style=${`${across}; ${down}`}>
    ${lines.map((line) => html`<p>${line.slice(0, 300)}</p>`)}
  </div>`;
}
