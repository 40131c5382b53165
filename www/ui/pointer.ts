export const CAN_HOVER = globalThis.matchMedia?.("(hover: none)").matches !== true;

/** What to call a press, at the start of a sentence. */
export const PRESS = CAN_HOVER ? "Click" : "Tap";

/** Where a canvas can fill the screen, it must leave scrolling to the page. */
export const isScreenShort = (): boolean => matchMedia("(max-height: 480px)").matches;
