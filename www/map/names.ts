// The names on the map: of groups or regions far out, and of nodes close in.
import type { MapName } from "../engine/types";
import type { Frame } from "../scene/frame";
import { padded, type Bounds } from "../scene/geometry";
import { overlaps, shortened } from "../scene/labels";
import { textWidth, type Lettering, type Pen } from "../scene/pen";
import { pointOnScreen } from "./projection";

const AREA_PER_REGION = 34_000;
const AREA_PER_NODE = 11_000;

export function drawNames(pen: Pen, frame: Frame, names: MapName[]): void {
  const { palette, width, height } = frame;
  const areRegions = names[0]?.radius === 0;
  const lettering: Lettering = {
    colour: palette.text,
    size: width < 480 ? 11 : 12,
    weight: areRegions ? 600 : 500,
    family: palette.font,
    halo: palette.background,
  };
  const most = Math.max(8, (width * height) / (areRegions ? AREA_PER_REGION : AREA_PER_NODE));
  const taken: Bounds[] = [];
  for (const { text: label, x, y, radius } of names) {
    if (taken.length >= most) return;
    const text = shortened(label);
    const [middleX, middleY] = pointOnScreen(frame, [x, y]);
    const wide = textWidth(text, lettering);
    const left = middleX - wide / 2;
    const line = areRegions ? middleY : middleY - radius - 0.62 * lettering.size;
    const box = { left, top: line - lettering.size / 2, right: left + wide, bottom: line + lettering.size / 2 };
    const isOnScreen = box.left > 0 && box.top > 0 && box.right < width && box.bottom < height;
    if (!isOnScreen || taken.some((other) => overlaps(other, box))) continue;
    taken.push(padded(box, areRegions ? 22 : 5));
    pen.text(text, left, line, lettering);
  }
}
