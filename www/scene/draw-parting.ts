// The line between two parted sides, and the trails of the nodes that have just crossed it.
import { toScreen, type Frame } from "./frame";
import { clamp } from "./geometry";
import type { Pen } from "./pen";

const OVERHANG = 22;
const BELOW_TOOLS = 22;

export function drawDivide(pen: Pen, frame: Frame): void {
  const { pose, palette } = frame;
  if (!pose.parting || pose.parted < 0.02) return;
  const { middle, bounds, outwards } = pose.parting;
  const [[x, top, , bottom]] = toScreen(frame, [[middle, bounds.top, middle, bounds.bottom]]);
  const opacity = pose.parted ** 4;
  const line = { colour: palette.muted, opacity: 0.7 * opacity, width: 1, dash: [5, 5] };
  const start = Math.max(top - OVERHANG, frame.covered?.[0] ? frame.covered[0] + BELOW_TOOLS : 0);
  pen.stroke([[x, start, x, bottom + OVERHANG]], line);
  const lettering = { size: 11, weight: 600, family: palette.font, opacity };
  for (const [text, colour, direction] of [
    ["inside", palette.inside, -outwards],
    ["outside", palette.muted, outwards],
  ] as const) {
    const align = direction > 0 ? "start" : "end";
    pen.text(text, x + 8 * direction, start + 5, { ...lettering, colour, align, halo: palette.background });
  }
}

export function drawCrossings(pen: Pen, frame: Frame): void {
  const { pose, palette, x, y, radius } = frame;
  const crossings = pose.crossings.filter(({ place }) => pose.opacity[place] > 0.5);
  const opacity = clamp(1.3 / Math.sqrt(crossings.length), 0.15, 0.7);
  for (const { place, from } of crossings) {
    const [start] = toScreen(frame, [from]);
    const colour = pose.inside[place] > 0.5 ? palette.inside : palette.text;
    pen.stroke([[...start, x[place], y[place]]], { colour, opacity, width: frame.hairline });
    pen.disc(x[place], y[place], radius[place] + 2.5, undefined, { colour, width: 1.2 });
  }
}
