// Drawing code that a first figure does not need: for pictures with too much in them to draw call by call, and for a
// sweep's curve.
import type { Drawing, StoryStep } from "../engine/types";
import type * as Dense from "./dense";
import type * as Curve from "./draw-curve";
import { MOST_SHAPES } from "./layer";
import { isCrowded } from "./picture";

export const fetched: { dense?: typeof Dense; curve?: typeof Curve } = {};

function hasDenseNets({ event, folded }: StoryStep): boolean {
  const holders = event.kind === "marks" ? event.marks : "nets" in event ? [event] : [];
  return holders.some(({ nets }) => nets.ends.length > MOST_SHAPES) || folded.some(hasDenseNets);
}

export async function fetchCodeFor(drawing: Drawing, story: StoryStep[] = []): Promise<void> {
  if (story.some(({ event }) => event.kind === "sweep")) fetched.curve ??= await import("./draw-curve");
  if (fetched.dense || !(isCrowded(drawing) || story.some(hasDenseNets))) return;
  fetched.dense = await import("./dense");
  await fetched.dense.rehearse();
}
