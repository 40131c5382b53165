import type { StoryStep } from "../engine/types";
import { clamp } from "../scene/geometry";
import {
  chaptersOf,
  foldedPosition,
  fromFormerPosition,
  millisecondsOf,
  positionAfter,
  stepIndexAt,
  type Chapter,
} from "../scene/timeline";
import { Store } from "./store";

const LOOP_REST_MS = 2200;
/** With the wait for the answer before it and the glide after it, that makes under three seconds. */
const HURRIED_MS = 1600;

export function prefersStillness(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

/** What the player needs of a browser. */
export interface Clock {
  request(tick: (time: number) => void): number;
  cancel(request: number): void;
  prefersStillness(): boolean;
}

const BROWSER_CLOCK: Clock = {
  request: (tick) => requestAnimationFrame(tick),
  cancel: (request) => cancelAnimationFrame(request),
  prefersStillness,
};

/** A position to rest at; "play" to play from the beginning; or "watch" to do so without hurrying. */
export type Start = number | "play" | "watch" | { formerPosition: number };

interface Events {
  /** A new run has begun to play in full. */
  watch: void;
  /** The position has leapt, and the picture should glide after it. */
  skip: void;
}

/** The place in the animation. It asks for frames only while it plays and can be seen. */
export class Player extends Store<Player, Events> {
  readonly story: StoryStep[] = [];
  readonly chapters: Chapter[] = [];
  readonly position: number = 0;
  readonly speed: number = 1;
  readonly loops: boolean = false;
  /** Whether a new answer plays by itself. */
  readonly autoplay: boolean = true;
  /** Whether it then plays only the search's opening, quickly, and skips to the end. */
  readonly hurries: boolean = false;
  /** How many times faster it is going, while it hurries. */
  private haste?: number;
  /** Where it is heading, while it plays. */
  private target?: number;
  private isSeen = true;
  private frame = 0;
  private lastTime?: number;
  private rested = 0;
  private isStepping = false;

  constructor(private readonly clock = BROWSER_CLOCK) {
    super();
  }

  get isPlaying(): boolean {
    return this.target !== undefined && !this.isStepping;
  }

  get isHurrying(): boolean {
    return this.haste !== undefined;
  }

  get isAtEnd(): boolean {
    return this.position >= this.story.length;
  }

  get stepIndex(): number {
    return stepIndexAt(this.story, this.position);
  }

  /** With reduced motion, each step is shown at its end. */
  get shownPosition(): number {
    return this.clock.prefersStillness() ? Math.max(1, Math.ceil(this.position)) : this.position;
  }

  configure(options: Partial<Pick<Player, "speed" | "loops" | "autoplay" | "hurries">>): void {
    this.set(options);
  }

  /** A position counts all of a run's steps, the folded ones too. */
  load(story: StoryStep[], start: Start = Infinity): void {
    this.setQuietly({ story, chapters: chaptersOf(story) });
    if (typeof start === "number") return this.seek(foldedPosition(story, start));
    if (typeof start === "object") return this.seek(fromFormerPosition(story, start.formerPosition));
    if (this.clock.prefersStillness() || story.length === 0) return this.seek(Infinity);
    if (start === "play" && this.hurries) return this.hurry();
    this.watch();
    this.emit("watch");
  }

  /** The same run, told for other drawn nodes. It goes on from where it is. */
  retell(story: StoryStep[]): void {
    if (story.length === this.story.length) this.set({ story, chapters: chaptersOf(story) });
    else this.load(story);
  }

  /** Plays the whole story from its beginning. */
  watch(): void {
    this.setQuietly({ position: 0 });
    this.play();
  }

  playUnlessStill(): void {
    if (!this.clock.prefersStillness()) this.play();
  }

  play(): void {
    if (this.isAtEnd) this.setQuietly({ position: 0 });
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
    this.setQuietly({ position: clamp(position || 0, 0, this.story.length) });
    this.pause();
  }

  /** Plays to the end of the next or the previous step, and stops there. */
  step(direction: 1 | -1): void {
    const from = this.isStepping ? (this.target ?? this.position) : this.position;
    this.glideTo(clamp(direction > 0 ? Math.floor(from) + 1 : Math.ceil(from) - 1, 1, this.story.length));
  }

  /** Plays on from the chapter's start or, when paused, shows its first step. */
  jumpTo({ from }: Chapter): void {
    this.setQuietly({ position: from + 1e-6 });
    if (this.isPlaying) this.play();
    else this.glideTo(from + 1);
  }

  setSeen(isSeen: boolean): void {
    this.isSeen = isSeen;
    this.schedule();
  }

  private hurry(): void {
    const model = this.chapters.find(({ name }) => name === "Model");
    const opening = this.story.slice(0, model?.from);
    const haste = opening.reduce((sum, step) => sum + millisecondsOf(step), 0) / HURRIED_MS;
    this.setQuietly({ position: 0 });
    this.headFor(opening.length, false, Math.max(1, haste));
  }

  private glideTo(position: number): void {
    if (this.clock.prefersStillness()) this.seek(position);
    else this.headFor(position, true);
  }

  private headFor(target: number | undefined, isStepping: boolean, haste?: number): void {
    this.haste = haste;
    this.target = target;
    this.isStepping = isStepping;
    this.rested = 0;
    this.schedule();
    this.changed();
  }

  private schedule(): void {
    this.clock.cancel(this.frame);
    this.lastTime = undefined;
    if (this.target !== undefined && this.isSeen) this.frame = this.clock.request(this.tick);
  }

  /** By the clock, however few frames there are. */
  private hasten(elapsed: number, target: number): void {
    const position = Math.min(target, positionAfter(this.story, this.position, elapsed));
    if (position === target) {
      this.emit("skip");
      return this.seek(Infinity);
    }
    this.frame = this.clock.request(this.tick);
    this.set({ position });
  }

  private readonly tick = (time: number): void => {
    const sinceLast = time - (this.lastTime ?? time);
    this.lastTime = time;
    const { target = this.position, haste } = this;
    if (haste !== undefined) return this.hasten(sinceLast * haste, target);
    const elapsed = Math.min(100, sinceLast) * this.speed * (this.isStepping ? 1.7 : 1);
    const step = this.story[this.stepIndex];
    const stride = step ? elapsed / millisecondsOf(step) : Infinity;
    const position =
      target > this.position
        ? Math.min(target, this.position + stride)
        : Math.max(target, this.position - 1.5 * stride);
    this.setQuietly({ position });
    if (position === target) {
      if (!this.loops || this.isStepping) return this.pause();
      this.rested += elapsed;
      if (this.rested > LOOP_REST_MS) {
        this.rested = 0;
        this.setQuietly({ position: 0 });
      }
    }
    this.frame = this.clock.request(this.tick);
    this.changed();
  };
}
