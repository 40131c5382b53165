import { html, nothing, svg, type TemplateResult } from "lit";
import { SERIES_COUNT } from "../scene/colour";
import { dashOf, markerRing } from "../scene/markers";

export const seriesColour = (series: number): string => `var(--ms-series-${series % SERIES_COUNT})`;

/** A series' shape, and with `dashed` its line too. */
export function marker(series: number, dashed = false): TemplateResult {
  const colour = seriesColour(series);
  return html`<svg
    width=${dashed ? 42 : 14}
    height="14"
    aria-hidden="true"
    .style=${"flex: none; vertical-align: -2px"}
  >
    <polygon points=${markerRing(series, 7, 7, 4.6).join(" ")} fill=${colour} />
    ${dashed ? svg`<path d="M16 7h26" stroke=${colour} stroke-width="2" stroke-dasharray=${dashOf(series).join(" ") || "none"} />` : nothing}
  </svg>`;
}
