export const CAN_HOVER = globalThis.matchMedia?.("(hover: none)").matches !== true;

/** What to call a press, at the start of a sentence. */
export const PRESS = CAN_HOVER ? "Click" : "Tap";
