// How much detail a moving picture can afford on this machine.

/** Few, since a change of level can be seen. */
const LEVELS = [0.25, 0.5, 1];
/** The browser needs as long again to put a frame on the screen. */
const SLOW_MS = 8;
const QUICK_MS = 3;
/** Of a new frame's time in the running mean. */
const NEWS = 0.15;
/** Shorter frames drew nothing afresh. */
const IDLE_MS = 1.5;

export class Pacing {
  /** Code is at its slowest when it first runs. */
  private level = 0;
  private meanMs = (SLOW_MS + QUICK_MS) / 2;

  get detail(): number {
    return LEVELS[this.level];
  }

  record(ms: number): void {
    if (ms < IDLE_MS) return;
    this.meanMs += NEWS * (ms - this.meanMs);
    const step = Number(this.meanMs < QUICK_MS) - Number(this.meanMs > SLOW_MS);
    if (step === 0 || !LEVELS[this.level + step]) return;
    this.level += step;
    this.meanMs = (SLOW_MS + QUICK_MS) / 2;
  }
}
