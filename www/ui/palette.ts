// Brings CSS colours to the canvas. Each has a hidden probe, whose transition tells when the theme has changed it.
import { css, html, type TemplateResult } from "lit";
import { PALETTE_NAMES, parseColour, SERIES_COUNT, type Palette } from "../scene/colour";

const NAMES = [...PALETTE_NAMES, ...Array.from({ length: SERIES_COUNT }, (_, series) => `series-${series}`)];

export const probeStyles = css`
  .probes,
  .probes i {
    position: absolute;
    visibility: hidden;
    transition: color 1ms;
    forced-color-adjust: none;
  }
  /* Runs each time it is shown: a colour that changes while it is hidden has no transition. */
  .probes {
    animation: shown 1ms;
  }
  @keyframes shown {
  }
`;

export function probes(onChange: () => void): TemplateResult {
  return html`<span class="probes" @transitionend=${onChange} @animationend=${onChange}
    >${NAMES.map((name) => html`<i .style=${`color: var(--ms-${name})`}></i>`)}</span
  >`;
}

export function readPalette(root: ParentNode): Palette {
  const styles = [...root.querySelectorAll(".probes i")].map((probe) => getComputedStyle(probe));
  const colours = styles.map(({ color }) => parseColour(color));
  const named = Object.fromEntries(PALETTE_NAMES.map((name, index) => [name, colours[index]]));
  return { ...named, series: colours.slice(PALETTE_NAMES.length), font: styles[0].fontFamily } as Palette;
}
