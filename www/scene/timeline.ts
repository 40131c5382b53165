// Time along a story. Position `n` is the end of the nth step, so 0 is before anything has happened.
import type { StoryStep } from "../engine/types";
import { clamp } from "./geometry";

/** The share of a step in which things move. The rest is for reading its caption. */
const MOVING = 0.62;

export interface Chapter {
  name: string;
  from: number;
  to: number;
}

export function chaptersOf(story: StoryStep[]): Chapter[] {
  const chapters: Chapter[] = [];
  story.forEach(({ chapter }, index) => {
    if (chapters.at(-1)?.name === chapter) chapters.at(-1)!.to++;
    else chapters.push({ name: chapter, from: index, to: index + 1 });
  });
  return chapters;
}

export function stepIndexAt(story: StoryStep[], position: number): number {
  return clamp(Math.ceil(position) - 1, 0, story.length - 1);
}

/** How far the step at this position has moved, from 0 to 1. */
export function progressAt(story: StoryStep[], position: number): number {
  return clamp((position - stepIndexAt(story, position)) / MOVING, 0, 1);
}

export function millisecondsOf({ event }: StoryStep): number {
  switch (event.kind) {
    case "layer":
      return event.depth === 0 ? 800 : event.depth > 3 ? 500 : 1400;
    case "sweep":
      return 5000;
    case "moves":
      return clamp(1300 + 90 * event.nodes.length, 1300, 3000);
    case "model":
    case "motifs":
    case "marks":
      return 2600;
    default:
      return 1700;
  }
}

/** The score on show: of the last move made so far, in this step or the latest one that has any. */
export function scoreAt(story: StoryStep[], position: number): { step: StoryStep; index: number } | undefined {
  const current = stepIndexAt(story, position);
  for (let at = current; at >= 0 && story.length > 0; at--) {
    const count = story[at].scores.cuts.length;
    const made = at < current ? count : Math.round(count * progressAt(story, position));
    if (made > 0) return { step: story[at], index: made - 1 };
  }
  return undefined;
}
