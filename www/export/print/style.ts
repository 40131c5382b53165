// The ink of a printed figure. Its unit is the point, and its paper is white.
import type { Colour } from "../../scene/colour";
import { groupColourOf } from "../../scene/group-colours";
import { markerRing } from "../../scene/markers";
import { textWidth, type Lettering, type Pen } from "../../scene/pen";
import { paletteOf } from "../../scene/themes";
import type { Part } from "./subject";

/** Journals ask for these, every editor has one of them, and all three have the same widths. */
export const PALETTE = paletteOf("light", "Arial, Helvetica, 'Liberation Sans', sans-serif");

export const colourOf = ({ hue }: Part): Colour => (hue === undefined ? PALETTE.edge : groupColourOf(hue, PALETTE));

export function letteringOf(size: number, isBold = false): Lettering {
  return { colour: PALETTE.text, size, weight: isBold ? 700 : 400, family: PALETTE.font };
}

/** The shape tells groups apart where the colour does not, as in grey print. Nodes in no group are hollow. */
export function drawMark(pen: Pen, part: Part, x: number, y: number, radius: number): void {
  const colour = colourOf(part);
  if (part.series === undefined) pen.disc(x, y, 0.8 * radius, { colour: PALETTE.background }, { colour, width: 0.6 });
  else if (part.series === 0) pen.disc(x, y, radius, { colour });
  else pen.fill([markerRing(part.series, x, y, radius)], { colour });
}

/** In units of the font's size, in DejaVu Sans: the widest font that a viewer is likely to put in Arial's place. */
function widthOfLetter(letter: string): number {
  if (/[MWm@%…]/.test(letter)) return 1;
  if (/[ .,:;'|!()IJijlftr-]/.test(letter)) return 0.36;
  if (/[w#&+=<>]/.test(letter)) return 0.84;
  return /\p{Lu}/u.test(letter) ? 0.73 : 0.63;
}

/** The width to keep free for a text, whichever font shows it. */
export function roomFor(text: string, lettering: Lettering): number {
  const letters = Array.from(text, widthOfLetter).reduce((sum, width) => sum + width, 0);
  return Math.max(textWidth(text, lettering), letters * lettering.size * (lettering.weight > 400 ? 1.14 : 1));
}

export function shortened(text: string, lettering: Lettering, width: number): string {
  if (roomFor(text, lettering) <= width) return text;
  const letters = [...text].slice(0, Math.ceil((4 * width) / lettering.size));
  while (letters.length > 0 && roomFor(`${letters.join("")}…`, lettering) > width) letters.pop();
  return `${letters.join("").trimEnd()}…`;
}
