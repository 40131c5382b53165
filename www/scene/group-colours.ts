// The colours of groups. The core numbers them, so that neighbours differ.
import { isLight, mix, type Colour, type Palette } from "./colour";

/** On a light and on a dark ground. They stay apart from each other and from grey without any one kind of cone. */
export const GROUP_HUES = [
  ["#3f63ea", "#3f99fc"],
  ["#d85100", "#f39048"],
  ["#1b9963", "#5acf90"],
  ["#7e2db4", "#996cc6"],
  ["#bda209", "#d8ea36"],
  ["#c651a2", "#d86c99"],
  ["#00bdfc", "#7ee1fc"],
  ["#753600", "#b46300"],
  ["#fc997e", "#fcb4c6"],
  ["#006c5a", "#249063"],
  ["#997ef3", "#bdabfc"],
  ["#3f3f7e", "#515ae1"],
];
/** How much of a weak group's colour gives way to that of a faint node. */
const WEAK_FADING = 0.5;

export const isWeakColour = (colour: number): boolean => colour >= GROUP_HUES.length;

/** `colour` is the core's number: a hue, or past the last hue a weak group's. */
export function groupColourOf(colour: number, { background, faint }: Pick<Palette, "background" | "faint">): Colour {
  const text = GROUP_HUES[colour % GROUP_HUES.length][isLight(background) ? 0 : 1];
  const channel = (at: number): number => parseInt(text.slice(at, at + 2), 16);
  return mix([channel(1), channel(3), channel(5)], faint, isWeakColour(colour) ? WEAK_FADING : 0);
}

export function groupColoursOn(palette: Palette): Colour[] {
  return Array.from({ length: 2 * GROUP_HUES.length }, (_, colour) => groupColourOf(colour, palette));
}

/** The hue at full strength, for CSS. */
export function groupHueInCss(colour: number): string {
  return `light-dark(${GROUP_HUES[colour % GROUP_HUES.length].join()})`;
}
