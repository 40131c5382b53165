// The names on the map: of groups or regions far out, and of nodes close in.
import type { MapName } from "../engine/types";
import { mix } from "../scene/colour";
import type { Frame } from "../scene/frame";
import { padded, type Bounds } from "../scene/geometry";
import { groupColourOf, isWeakColour } from "../scene/group-colours";
import { overlaps, shortened } from "../scene/labels";
import { textWidth, type Lettering, type Pen } from "../scene/pen";
import { pointOnScreen } from "./projection";

const AREA_PER_REGION = 34_000;
const AREA_PER_NODE = 11_000;
/** Up to this many names may stand close, so that each group has its own. */
const FEW_NAMES = 30;
/** How far a group's name leans from its hue to the text's colour, so that the palest can still be read. */
const NAME_INK = 0.45;

function letteringOf({ palette, width }: Frame, { radius, colour }: MapName): Lettering {
  const isWeak = colour !== null && isWeakColour(colour);
  const ink = isWeak ? palette.muted : palette.text;
  return {
    colour: colour === null || isWeak ? ink : mix(groupColourOf(colour, palette), ink, NAME_INK),
    size: width < 480 ? 11 : 12,
    weight: radius > 0 || isWeak ? 500 : 700,
    family: palette.font,
    halo: palette.background,
  };
}

export function drawNames(pen: Pen, frame: Frame, names: MapName[]): void {
  const { width, height } = frame;
  const areSpread = names[0]?.radius === 0 && names.length > FEW_NAMES;
  const most = Math.max(8, (width * height) / (areSpread ? AREA_PER_REGION : AREA_PER_NODE));
  const taken: Bounds[] = [];
  for (const name of names) {
    if (taken.length >= most) return;
    const text = shortened(name.text);
    const lettering = letteringOf(frame, name);
    const [middleX, middleY] = pointOnScreen(frame, [name.x, name.y]);
    const wide = textWidth(text, lettering);
    const left = middleX - wide / 2;
    const line = name.radius === 0 ? middleY : middleY - name.radius - 0.62 * lettering.size;
    const box = { left, top: line - lettering.size / 2, right: left + wide, bottom: line + lettering.size / 2 };
    const isOnScreen = box.left > 0 && box.top > 0 && box.right < width && box.bottom < height;
    if (!isOnScreen || taken.some((other) => overlaps(other, box))) continue;
    taken.push(padded(box, areSpread ? 22 : 2));
    pen.text(text, left, line, lettering);
  }
}
