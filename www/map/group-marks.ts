// What is drawn over the map's groups: rings on a list's nodes, and dots on the group that is pointed at.
import type { Frame } from "../scene/frame";
import { clamp } from "../scene/geometry";
import type { Pen } from "../scene/pen";
import type { MapGroups } from "./atlas";
import { pointOnScreen } from "./projection";

const MOST_POINTED = 2000;
/** Far out, a few dots would be lost among the rest without a ring around the first. */
const FINDER_RADIUS = 22;

function onScreen(frame: Frame, points: Float32Array = new Float32Array()): number[][] {
  return Array.from({ length: points.length / 2 }, (_, at) =>
    pointOnScreen(frame, points.subarray(2 * at, 2 * at + 2)),
  );
}

export function drawGroupMarks(pen: Pen, frame: Frame, groups: MapGroups | undefined): void {
  const { palette, projection } = frame;
  const radius = clamp(8 * Math.sqrt(projection.zoom), 2, 16);
  for (const [x, y] of onScreen(frame, groups?.listed))
    pen.disc(x, y, radius + 2, undefined, { colour: palette.text, width: 1.4 });
  const pointed = onScreen(frame, groups?.pointed?.subarray(0, 2 * MOST_POINTED));
  for (const [x, y] of pointed) pen.disc(x, y, 0.75 * radius, { colour: palette.text, opacity: 0.85 });
  for (const [x, y] of pointed.slice(0, 1))
    pen.disc(x, y, FINDER_RADIUS, undefined, { colour: palette.text, width: 2 });
}
