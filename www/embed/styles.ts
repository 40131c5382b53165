import { css } from "lit";

export const styles = css`
  :host {
    position: relative;
    display: block;
    height: 520px;
    break-inside: avoid;
  }
  :host([hidden]) {
    display: none;
  }
  :host([controls*="answer"]),
  :host([controls*="all"]),
  :host([compare]) {
    height: auto;
  }
  /* Nothing is inherited from the page but its theme, which the probe reads from the colour of its text. */
  .frame {
    all: initial;
    display: block;
    box-sizing: border-box;
    height: 100%;
    overflow: hidden;
    border: var(--motif-scope-border, 1px solid light-dark(#dbe1ea, #2c3647));
    border-radius: var(--motif-scope-radius, 12px);
    direction: ltr;
    visibility: inherit;
    print-color-adjust: exact;
  }
  /* Holds about that place in the page until the figure starts. */
  .frame:empty {
    contain: size;
    contain-intrinsic-height: 680px;
  }
  slot:not([hidden]) {
    position: absolute;
    display: block;
    inset: 1px;
  }
  ::slotted(*) {
    width: 100% !important;
    height: 100% !important;
    object-fit: contain;
  }
  @media print {
    .frame:empty:has(+ slot[hidden])::before {
      display: block;
      padding: 16px;
      font:
        14px system-ui,
        sans-serif;
      content: "This figure had not loaded. Scroll to it, and print again.";
    }
  }
  .probe {
    position: absolute;
    visibility: hidden;
    transition: color 1ms;
    /* Runs each time it is shown: a colour that changes while it is hidden has no transition. */
    animation: shown 1ms;
  }
  @keyframes shown {
  }
`;
