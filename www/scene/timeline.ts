// Time along a story. Position `n` is the end of the nth step, so 0 is before anything has happened.
import type { StoryStep } from "../engine/types";
import { clamp } from "./geometry";

/** The share of a step in which things move. The rest is for reading its caption. */
const MOVING = 0.62;

/** The share of that in which one node changes, when nodes change in turn. */
export const TURN = 0.2;

export interface Chapter {
  name: string;
  from: number;
  to: number;
}

export function chaptersOf(story: StoryStep[]): Chapter[] {
  const chapters: Chapter[] = [];
  story.forEach(({ chapter }, index) => {
    const last = chapters.at(-1);
    if (last?.name === chapter) last.to++;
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
      if (event.depth === 0) return 800;
      return event.depth > 3 ? 500 : 1400;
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

/** Where playing on for this long leads. */
export function positionAfter(story: StoryStep[], from: number, milliseconds: number): number {
  let left = milliseconds;
  for (let position = from; position < story.length; position = Math.floor(position) + 1) {
    const length = millisecondsOf(story[Math.floor(position)]);
    const rest = (1 - (position % 1)) * length;
    if (left < rest) return position + left / length;
    left -= rest;
  }
  return story.length;
}

/** When a step's nth node changes, from 0 to 1. A sweep speeds up as it goes, like the axis of its curve. */
export function turnOf({ kind }: StoryStep["event"], index: number, count: number): number {
  return kind === "sweep" ? Math.log(index + 1) / Math.log(count + 1) : index / count;
}

/** How many of a step's nodes have changed side by now. */
function movesMade({ event, scores }: StoryStep, progress: number): number {
  const count = scores.cuts.length;
  if (event.kind !== "sweep" && event.kind !== "moves") return Math.round(count * progress);
  const turn = (progress - TURN / 2) / (1 - TURN);
  if (turn < 0) return 0;
  // The inverse of `turnOf`.
  const made = event.kind === "sweep" ? (count + 1) ** turn : count * turn + 1;
  return Math.min(count, Math.floor(made));
}

/** The score on show: of the last move made so far, in this step or the latest one that has any. */
export function scoreAt(story: StoryStep[], position: number): { step: StoryStep; index: number } | undefined {
  const current = stepIndexAt(story, position);
  for (let at = current; at >= 0 && story.length > 0; at--) {
    const count = story[at].scores.cuts.length;
    const made = at < current ? count : movesMade(story[at], progressAt(story, position));
    if (made > 0) return { step: story[at], index: made - 1 };
  }
  return undefined;
}

// Links, workspaces and the element count all of a run's steps, the folded ones too.

export function unfolded(story: StoryStep[]): StoryStep[] {
  return story.flatMap((step) => [...step.folded, step]);
}

export function unfoldedPosition(story: StoryStep[], position: number): number {
  return story.slice(0, Math.ceil(position)).reduce((sum, { folded }) => sum + folded.length, position);
}

/** A moment in a folded step is the very start of the step that it is folded into. */
export function foldedPosition(story: StoryStep[], position: number): number {
  let rest = position;
  for (const [index, { folded }] of story.entries()) {
    if (rest <= 0) return index;
    if (rest <= folded.length + 1) return index + Math.max(0.001, rest - folded.length);
    rest -= folded.length + 1;
  }
  return Number.isNaN(position) ? 0 : story.length;
}

/**
 * Versions 1 and 2 told an own group in another order: two steps of Scale, the layers that now open the chapter Model
 * as Ball, and Motifs. A moment in one of those goes to the end of today's chapter of that name. The rest is the same.
 */
export function fromFormerPosition(story: StoryStep[], former: number): number {
  const FORMER_SCALE_STEPS = 2;
  const steps = unfolded(story);
  const endOf = (name: string): number => chaptersOf(story).find((chapter) => chapter.name === name)?.to ?? 0;
  const layers = steps.filter(({ chapter, event }) => chapter === "Model" && event.kind === "layer").length;
  const beyondScale = former - FORMER_SCALE_STEPS;
  if (former <= 0) return 0;
  if (beyondScale <= 0) return endOf("Scale");
  if (beyondScale <= layers) return endOf("Ball");
  if (layers > 0 && beyondScale <= layers + 1) return endOf("Motifs");
  return foldedPosition(story, steps.findLastIndex(({ event }) => event.kind === "groups") + 1 + beyondScale);
}
