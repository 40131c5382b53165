import { css, unsafeCSS } from "lit";
import { COLOURS, FAINT_PERCENT, SERIES } from "../scene/themes";

const colours = [
  ...Object.entries(COLOURS).map(([name, pair]) => `--ms-${name}: var(--motif-scope-${name}, light-dark(${pair}));`),
  ...SERIES.map((pair, series) => `--ms-series-${series}: light-dark(${pair});`),
];

/** Set once at the root. The `--motif-scope-…` variables are the page's way in. */
export const tokens = css`
  :host {
    ${unsafeCSS(colours.join(""))}
    --ms-faint: color-mix(in srgb, var(--ms-node) ${FAINT_PERCENT}%, var(--ms-background));
    --ms-border: color-mix(in srgb, var(--ms-node) 24%, var(--ms-background));
    --ms-wash: color-mix(in srgb, var(--ms-node) 8%, var(--ms-background));
    --ms-inside-wash: color-mix(in srgb, var(--ms-inside) 9%, var(--ms-background));
    --ms-cut-wash: color-mix(in srgb, var(--ms-cut) 9%, var(--ms-background));
    /* Small text needs more contrast than a shape does. */
    --ms-inside-text: color-mix(in srgb, var(--ms-inside) 90%, var(--ms-text));
    --ms-cut-text: color-mix(in srgb, var(--ms-cut) 76%, light-dark(#400000, #ffffff));
    --ms-outside-text: color-mix(in srgb, var(--ms-outside) 90%, var(--ms-text));
    --ms-shadow: 0 8px 30px light-dark(#0f172a24, #000000a0);
  }
`;

export const basics = css`
  *,
  ::before,
  ::after {
    box-sizing: border-box;
  }
  [hidden] {
    display: none !important;
  }
  h1,
  h2,
  h3,
  p,
  ul,
  fieldset {
    margin: 0;
    padding: 0;
    border: 0;
  }
  ul {
    list-style: none;
  }
  h2 {
    font-size: 12.5px;
    font-weight: 600;
    color: var(--ms-muted);
  }
  a {
    color: var(--ms-inside-text);
  }
  button,
  input,
  select,
  textarea {
    font: inherit;
    color: inherit;
    accent-color: var(--ms-inside);
  }
  button,
  select,
  textarea,
  input:not([type="checkbox"], [type="radio"], [type="range"]) {
    min-height: 32px;
    padding: 4px 11px;
    border: 1px solid var(--ms-faint);
    border-radius: 8px;
    background: var(--ms-background);
  }
  input[type="checkbox"],
  input[type="radio"] {
    width: 16px;
    height: 16px;
    margin: 0;
  }
  ::placeholder {
    color: var(--ms-muted);
    opacity: 1;
  }
  button {
    display: inline-flex;
    gap: 6px;
    align-items: center;
    justify-content: center;
    cursor: pointer;
    touch-action: manipulation;
  }
  button:hover:enabled {
    background: var(--ms-wash);
  }
  button:disabled {
    opacity: 0.45;
    cursor: default;
  }
  button.primary,
  button.primary:hover:enabled {
    border-color: transparent;
    background: var(--ms-inside);
    color: var(--ms-background);
    font-weight: 600;
  }
  button.plain,
  button.icon {
    border-color: transparent;
    background: none;
  }
  button.icon {
    min-width: 32px;
    padding: 0;
  }
  button[aria-pressed="true"],
  button[aria-pressed="true"]:hover:enabled {
    background: var(--ms-inside-wash);
    color: var(--ms-inside-text);
    font-weight: 600;
  }
  :focus-visible {
    outline: 2px solid var(--ms-inside);
    outline-offset: 1px;
  }
  svg.icon {
    flex: none;
    width: 16px;
    height: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.6;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .muted {
    color: var(--ms-muted);
  }
  .small {
    font-size: 12.5px;
  }
  .cut {
    color: var(--ms-cut-text);
  }
  .inside {
    color: var(--ms-inside-text);
  }
  .outside {
    color: var(--ms-outside-text);
  }
  .row {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
    align-items: center;
  }
  .stack {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    align-content: start;
  }
  .clipped {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .segments {
    display: inline-flex;
    justify-self: start;
    padding: 2px;
    border: 1px solid var(--ms-border);
    border-radius: 10px;
    background: var(--ms-background);
    font-size: 13px;
  }
  .segments button {
    min-height: 28px;
    padding: 2px 10px;
    border: 0;
  }
  .problem {
    padding: 8px 12px;
    border-radius: 8px;
    background: var(--ms-cut-wash);
  }
  h2.title {
    color: var(--ms-text);
    font-size: 22px;
  }
  summary {
    padding: 4px 0;
    cursor: pointer;
  }
  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
`;
