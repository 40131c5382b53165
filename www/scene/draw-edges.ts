import { mix } from "./colour";
import { isOnScreen, type Frame } from "./frame";
import { clamp } from "./geometry";
import type { Pen } from "./pen";
import { TIE } from "./picture";

const OPACITY_STEPS = 8;
const MOST_ARROWS = 900;
const MOST_THICK_EDGES = 600;

export function drawEdges(pen: Pen, frame: Frame): void {
  const { picture, pose, palette, x, y, radius } = frame;
  const { edges, ties } = picture.drawing;
  const spotlit = frame.hoveredNode ?? frame.focusedNode;
  // Batched by opacity and sign, and the spotlit node's last.
  const batches = Array.from({ length: 2 * OPACITY_STEPS + 1 }, (): number[][] => []);
  const [arrows, spotlitArrows]: number[][][] = [[], []];
  let shown = 0;
  for (let edge = 0; edge < ties.length; edge++) {
    const [a, b] = [edges[2 * edge], edges[2 * edge + 1]];
    const step = Math.round(pose.edges[edge] * Math.min(pose.opacity[a], pose.opacity[b]) * OPACITY_STEPS) - 1;
    if (step < 0 || !(isOnScreen(frame, a) || isOnScreen(frame, b))) continue;
    const isSpotlit = a === spotlit || b === spotlit;
    batches[isSpotlit ? 2 * OPACITY_STEPS : step + (ties[edge] & TIE.negative ? OPACITY_STEPS : 0)].push([
      x[a],
      y[a],
      x[b],
      y[b],
    ]);
    shown++;
    const direction = ties[edge] & (TIE.out | TIE.in);
    if (direction === TIE.out || direction === TIE.in) {
      const [from, to] = direction === TIE.out ? [a, b] : [b, a];
      (isSpotlit ? spotlitArrows : arrows).push(
        arrowHead(x[from], y[from], x[to], y[to], radius[to] + 1.5, clamp(radius[to], 5, 9)),
      );
    }
  }
  const width = shown > MOST_THICK_EDGES ? frame.hairline : shown < 60 ? 1.5 : 1;
  const strength =
    clamp(14 / Math.sqrt(shown), 0.22, 0.95) *
    Math.min(1.7, 1 / Math.min(1, width)) *
    clamp(2 * frame.projection.zoom, 0.45, 1);
  batches.forEach((paths, index) => {
    if (paths.length === 0) return;
    if (index === 2 * OPACITY_STEPS) return pen.stroke(paths, { colour: palette.text, opacity: 0.55, width: 1.2 });
    const [isNegative, opacity] = [
      index >= OPACITY_STEPS,
      Math.min(1, (strength * ((index % OPACITY_STEPS) + 1)) / OPACITY_STEPS),
    ];
    pen.stroke(paths, {
      colour: isNegative ? mix(palette.edge, palette.cut, 0.75) : palette.edge,
      opacity,
      width,
      dash: isNegative ? [4, 4] : [],
    });
  });
  if (arrows.length <= MOST_ARROWS)
    arrows.forEach((arrow) => pen.fill([arrow], { colour: palette.edge, opacity: Math.min(1, 1.2 * strength) }));
  spotlitArrows.forEach((arrow) => pen.fill([arrow], { colour: palette.text, opacity: 0.7 }));
}

function arrowHead(fromX: number, fromY: number, toX: number, toY: number, gap: number, size: number): number[] {
  const length = Math.hypot(toX - fromX, toY - fromY) || 1;
  const [dx, dy] = [(toX - fromX) / length, (toY - fromY) / length];
  const [tipX, tipY] = [toX - dx * gap, toY - dy * gap];
  return [
    tipX,
    tipY,
    tipX - size * (dx + 0.4 * dy),
    tipY - size * (dy - 0.4 * dx),
    tipX - size * (dx - 0.4 * dy),
    tipY - size * (dy + 0.4 * dx),
  ];
}
