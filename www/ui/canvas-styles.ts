import { css } from "lit";

export const canvasStyles = css`
  :host {
    position: relative;
    display: block;
    overflow: hidden;
    user-select: none;
    -webkit-user-select: none;
    -webkit-tap-highlight-color: transparent;
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    /* A printed page is laid out anew, and not every browser gives a chance to draw again. */
    object-fit: contain;
    touch-action: none;
    cursor: grab;
  }
  canvas.guest {
    touch-action: pan-x pan-y;
  }
  @media (max-height: 480px) {
    canvas {
      touch-action: pan-x pan-y;
    }
  }
  canvas.over-node {
    cursor: pointer;
  }
  canvas:focus-visible {
    outline-offset: -2px;
  }
  /* A finger cannot point away, and the next node to tap may lie beneath. */
  @media (hover: none) {
    .tooltip {
      animation: leave 0.3s 2.5s forwards;
    }
  }
  @keyframes leave {
    to {
      opacity: 0;
    }
  }
  .hint {
    position: absolute;
    bottom: 12px;
    left: 50%;
    translate: -50%;
    padding: 5px 12px;
    border-radius: 8px;
    background: var(--ms-text);
    color: var(--ms-background);
    pointer-events: none;
    white-space: nowrap;
  }
`;
