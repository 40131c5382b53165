import type { StoryStep } from "../engine/types";
import { clamp } from "../scene/geometry";
import { chaptersOf, millisecondsOf, stepIndexAt, type Chapter } from "../scene/timeline";
import { Store } from "./store";

const LOOP_REST_MS = 2200;

export function prefersStillness(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

/** The clock of the animation. It asks for frames only while it plays and can be seen. */
export class Player extends Store {
  story: StoryStep[] = [];
  chapters: Chapter[] = [];
  position = 0;
  speed = 1;
  loops = false;
  /** Where it is heading, while it plays. */
  private target?: number;
  private isSeen = true;
  private frame = 0;
  private lastTime?: number;
  private rested = 0;
  private isStepping = false;

  get isPlaying(): boolean {
    return this.target !== undefined && !this.isStepping;
  }

  get isAtEnd(): boolean {
    return this.position >= this.story.length;
  }

  get stepIndex(): number {
    return stepIndexAt(this.story, this.position);
  }

  /** With reduced motion, each step is shown at its end. */
  get shownPosition(): number {
    return prefersStillness() ? Math.max(1, Math.ceil(this.position)) : this.position;
  }

  /** Without a position it starts at the end, and with "play" at the beginning. */
  load(story: StoryStep[], start?: number | "play"): void {
    [this.story, this.chapters] = [story, chaptersOf(story)];
    this.seek(start === "play" && !prefersStillness() ? 0 : typeof start === "number" ? start : story.length);
    if (start === "play") this.playUnlessStill();
  }

  playUnlessStill(): void {
    if (!prefersStillness()) this.play();
  }

  play(): void {
    if (this.isAtEnd) this.position = 0;
    this.headFor(this.story.length > 0 ? this.story.length : undefined, false);
  }

  pause(): void {
    this.headFor(undefined, false);
  }

  toggle(): void {
    if (this.isPlaying) this.pause();
    else this.play();
  }

  seek(position: number): void {
    this.position = clamp(position || 0, 0, this.story.length);
    this.pause();
  }

  /** Plays to the end of the next or the previous step, and stops there. */
  step(direction: 1 | -1): void {
    const from = this.isStepping ? (this.target ?? this.position) : this.position;
    this.glideTo(clamp(direction > 0 ? Math.floor(from) + 1 : Math.ceil(from) - 1, 1, this.story.length));
  }

  /** Plays on from the chapter's start or, when paused, shows its first step. */
  jumpTo({ from }: Chapter): void {
    this.position = from + 1e-6;
    if (this.isPlaying) this.play();
    else this.glideTo(from + 1);
  }

  setSeen(isSeen: boolean): void {
    this.isSeen = isSeen;
    this.schedule();
  }

  private glideTo(position: number): void {
    if (prefersStillness()) this.seek(position);
    else this.headFor(position, true);
  }

  private headFor(target: number | undefined, isStepping: boolean): void {
    [this.target, this.isStepping, this.rested] = [target, isStepping, 0];
    this.schedule();
    this.changed();
  }

  private schedule(): void {
    cancelAnimationFrame(this.frame);
    this.lastTime = undefined;
    if (this.target !== undefined && this.isSeen) this.frame = requestAnimationFrame(this.tick);
  }

  private readonly tick = (time: number): void => {
    const elapsed = Math.min(100, time - (this.lastTime ?? time)) * this.speed * (this.isStepping ? 1.7 : 1);
    this.lastTime = time;
    const [target, step] = [this.target!, this.story[this.stepIndex]];
    const stride = step ? elapsed / millisecondsOf(step) : Infinity;
    this.position =
      target > this.position
        ? Math.min(target, this.position + stride)
        : Math.max(target, this.position - 1.5 * stride);
    if (this.position === target) {
      if (!this.loops || this.isStepping) return this.pause();
      if ((this.rested += elapsed) > LOOP_REST_MS) [this.position, this.rested] = [0, 0];
    }
    this.frame = requestAnimationFrame(this.tick);
    this.changed();
  };
}
