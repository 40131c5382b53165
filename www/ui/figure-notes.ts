// What floats over a figure that has colours or a map.
import { html, nothing, type TemplateResult } from "lit";
import { listedOf } from "../state/colouring";
import type { Using } from "../state/stores";
import { icon } from "./icons";
import { MAP_ICON } from "./more-icons";
import { marker } from "./marker";

const MOST_LEGEND_ENTRIES = 8;
const WHOLE_MAP = "Show the whole map";

type Stores = Using<"map" | "figure">;

export function mapButton({ map, figure }: Stores): TemplateResult | typeof nothing {
  if (!map.content || !figure.content) return nothing;
  const toggle = (): void => figure.showMap(!map.isChosen);
  return html`<button
    class="icon"
    aria-label=${WHOLE_MAP}
    title=${WHOLE_MAP}
    aria-pressed=${map.isChosen}
    @click=${toggle}
  >
    ${icon(MAP_ICON)}
  </button>`;
}

export function mapProgress({ map, figure }: Stores): TemplateResult | typeof nothing {
  if (figure.onShow !== map) return nothing;
  if (map.isStopped)
    return html`<p class="note small muted row">
      The map is a draft. <button @click=${() => map.layOut()}>Finish it</button>
    </p>`;
  if (map.progress === undefined) return nothing;
  return html`<p class="note small muted row">
    The map is settling <progress aria-label="Laying out the map" value=${map.progress}></progress>
    <button @click=${() => map.stop()}>Stop</button>
  </p>`;
}

export function legendOf({ figure }: Stores): TemplateResult | typeof nothing {
  const { legend } = figure.onShow;
  if (!legend) return nothing;
  const more = legend.count - MOST_LEGEND_ENTRIES;
  const swatch = (shade: number): TemplateResult =>
    html`<span .style=${`color: var(--ms-series-2); opacity: ${0.25 + 0.75 * shade}`}>●</span>`;
  return html`<div class="legend note stack small">
    <b class="clipped">${legend.title}</b>
    ${listedOf(legend, MOST_LEGEND_ENTRIES).map(({ label, style }) => html`<span class="clipped">${typeof style !== "object" ? nothing : "series" in style ? marker(style.series) : swatch(style.shade)} ${label}</span>`)}
    ${more > 0 ? html`<span class="muted">and ${more} more</span>` : nothing}
  </div>`;
}
