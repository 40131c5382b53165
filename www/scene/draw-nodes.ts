import { isLight, mix, type Colour, type Palette } from "./colour";
import { fetched } from "./dense-code";
import { isOnScreen, type Frame } from "./frame";
import { markerRing } from "./markers";
import type { Pen } from "./pen";

export const SEED_RING_GAP = 5;
/** In a large picture, more nodes than this on the screen are plain dots in a bitmap. */
export const MOST_DISCS = 400;

/** Draws the nodes as dots if they are that many. Returns those that are left to `drawNodes`. */
export function drawCrowd(pen: Pen, frame: Frame): number[] {
  const { pose, seeds, excluded } = frame;
  const visible: number[] = [];
  for (let place = 0; place < pose.x.length; place++) {
    if (pose.opacity[place] > 0.02 && isOnScreen(frame, place)) visible.push(place);
  }
  if (!frame.picture.isLarge || visible.length <= MOST_DISCS) return visible;
  fetched.dense?.drawDots(pen, frame, visible);
  const singledOut = [seeds.length, frame.hoveredNode, frame.focusedNode];
  return visible.filter((place) => seeds[place] || excluded[place] || singledOut.includes(place));
}

/** On a rim of the background, so that it stands out from the cut's ink of the same colour. */
export function drawCross(pen: Pen, palette: Palette, [x, y]: number[], arm: number, opacity: number): void {
  const strokes = [arm, -arm].map((rise) => [x - arm, y - rise, x + arm, y + rise]);
  const width = Math.min(2.8, 0.6 * arm);
  pen.stroke(strokes, { colour: palette.background, opacity, width: 2.3 * width });
  pen.stroke(strokes, { colour: palette.cut, opacity, width });
}

export function drawNodes(pen: Pen, frame: Frame, visible: number[]): void {
  const { pose, palette, x, y, radius, seeds } = frame;
  const colourOf = (place: number): Colour => [pose.red[place], pose.green[place], pose.blue[place]];
  const drawnAt = new Set<string>();
  for (const place of visible.toSorted((a, b) => pose.inside[a] - pose.inside[b])) {
    // Merged nodes lie on one spot, where their soft rims would add up.
    const spot = `${x[place]},${y[place]}`;
    if (drawnAt.has(spot) && place < seeds.length) continue;
    drawnAt.add(spot);
    const ink = { colour: colourOf(place), opacity: pose.opacity[place] };
    const rim = {
      colour: palette.background,
      opacity: ink.opacity,
      width: radius[place] > 3.5 ? 1.3 : 0.8,
      closed: true,
    };
    const marker = frame.markers?.[place];
    if (marker) {
      const ring = markerRing(marker, x[place], y[place], radius[place]);
      pen.fill([ring], ink);
      pen.stroke([ring], rim);
    } else {
      pen.disc(x[place], y[place], radius[place], ink, rim);
    }
  }
  for (const place of visible) {
    const ring = (gap: number, colour: Colour, width: number, dash?: number[]): void =>
      pen.disc(x[place], y[place], radius[place] + gap, undefined, { colour, width, dash });
    if (place === frame.spotlitNode)
      pen.disc(x[place], y[place], radius[place] + 13, { colour: palette.inside, opacity: 0.28 });
    if (frame.excluded[place])
      drawCross(pen, palette, [x[place], y[place]], Math.max(5, 0.75 * radius[place] + 2), pose.opacity[place]);
    else if (seeds[place]) ring(SEED_RING_GAP, palette.text, 2);
    else if (place === frame.hoveredNode) ring(3, mix(palette.text, palette.background, 0.3), 1.5);
    if (place === frame.focusedNode) ring(9, palette.inside, 2.5, [5, 3]);
    const note = pose.notes.get(place);
    const size =
      place === seeds.length
        ? Math.max(14, radius[place] * 1.1)
        : Math.min(13, (2.6 * radius[place]) / Math.max(2, note?.text.length ?? 0));
    if (note?.within && size >= 8) {
      const colour: Colour = isLight(colourOf(place)) ? [15, 23, 42] : [255, 255, 255];
      pen.text(note.text, x[place], y[place] + 0.5, {
        colour,
        size: Math.round(size),
        weight: 600,
        family: palette.font,
        italic: place === seeds.length,
        align: "middle",
        opacity: pose.opacity[place],
      });
    }
  }
}
