// A frame, back to front.
import { mix } from "./colour";
import { fetched } from "./dense-code";
import { areEdgesDense, drawEdges } from "./draw-edges";
import { drawLayer } from "./draw-nets";
import { drawCrowd, drawNodes } from "./draw-nodes";
import { drawCrossings, drawDivide } from "./draw-parting";
import { densityOf, toScreen, type Frame } from "./frame";
import { outlineOf } from "./geometry";
import { drawLabels, placeLabels } from "./labels";
import type { Pen } from "./pen";

export function draw(pen: Pen, frame: Frame, labelSides: Map<number, number>): void {
  const { pose, palette, width, height, outlines = [] } = frame;
  pen.fill([[0, 0, width, 0, width, height, 0, height]], { colour: palette.background });
  frame.map?.drawBehind(pen, frame);
  for (const [{ rings, colour, tint, isFilled }, opacity] of pose.blobs) {
    if (isFilled) pen.fill(toScreen(frame, rings), { colour, opacity: tint * opacity });
    pen.stroke(toScreen(frame, rings), {
      colour: mix(colour, palette.background, 1 - 2.4 * tint),
      opacity,
      width: 1,
      closed: true,
    });
  }
  for (const { rings, colour, emphasis } of outlines) {
    pen.fill(toScreen(frame, rings), {
      colour,
      opacity: emphasis > 1 ? 0.16 : (0.12 * emphasis) / Math.max(1.5, outlines.length),
    });
  }
  const washesEdges = areEdgesDense(frame);
  drawEdges(pen, frame, washesEdges);
  // Dots would hide a density, so they lie beneath it; but above edges.
  const isDense = densityOf(frame) > 0.3;
  if (!isDense) fetched.dense?.drawWash(pen, frame, washesEdges);
  const discs = drawCrowd(pen, frame);
  if (isDense) fetched.dense?.drawWash(pen, frame, washesEdges);
  for (const [layer, opacity] of pose.layers)
    if (opacity > 0.01 && !layer.isDense) drawLayer(pen, frame, layer, opacity);
  drawDivide(pen, frame);
  for (const { rings, colour, dash, dashOffset, emphasis } of outlines) {
    pen.stroke(toScreen(frame, rings), {
      colour,
      dash,
      dashOffset,
      opacity: Math.min(1, emphasis),
      width: emphasis > 1 ? 3 : 2,
      closed: true,
    });
  }
  if (frame.hoveredNet) {
    const points = outlineOf(frame.hoveredNet, frame.x, frame.y);
    pen.fill([points], { colour: palette.text, opacity: 0.12 });
    pen.stroke([points], { colour: palette.text, width: 2, closed: true });
  }
  drawNodes(pen, frame, discs);
  drawCrossings(pen, frame);
  drawLabels(pen, placeLabels(frame, labelSides));
  frame.map?.drawInFront(pen, frame);
  if (frame.curve) fetched.curve?.drawCurve(pen, frame, frame.curve);
}
