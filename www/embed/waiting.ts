// Printing cannot wait for a figure to load. So those that are out of sight start too, in turn, once the page is at rest.

const REST_MS = 1000;
/** One slow figure must not keep the others off the paper. */
const LONGEST_TURN_MS = 3000;

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

let queue: Promise<unknown> | undefined;

export function startInTurn(start: () => Promise<unknown>): void {
  queue = (queue ?? pause(REST_MS)).then(() => Promise.race([start(), pause(LONGEST_TURN_MS)]));
}
