// The map's colours.
import type { MapView, Scheme } from "../engine/types";
import { isLight, mix, parseColour, type Colour, type Palette } from "../scene/colour";

const HUES = 12;
const SCALE_STEPS = 24;
const huesByLightness = new Map<number, Colour[]>();

export type Look = Pick<MapView, "background" | "edge" | "colours" | "plain" | "colourBy" | "marks">;

export interface Colouring {
  attribute: string;
  scheme: Scheme;
}

export const bytesOf = ([red, green, blue]: Colour): [number, number, number] => [
  Math.round(red),
  Math.round(green),
  Math.round(blue),
];

/** Of equal lightness and muted, so that no region stands out and none is taken for a cluster. */
function huesOn(background: Colour): Colour[] {
  const lightness = isLight(background) ? 0.7 : 0.66;
  const hueAt = (_: unknown, hue: number): Colour =>
    parseColour(`oklch(${lightness} 0.088 ${(195 + 150 * hue) % 360})`);
  const hues = huesByLightness.get(lightness) ?? Array.from({ length: HUES }, hueAt);
  huesByLightness.set(lightness, hues);
  return hues;
}

function coloursOf({ scheme }: Colouring, palette: Palette): Colour[] {
  if (scheme.kind === "categories") return palette.series;
  const palest = mix(palette.background, palette.series[2], 0.25);
  return Array.from({ length: SCALE_STEPS }, (_, step) => mix(palest, palette.series[2], step / (SCALE_STEPS - 1)));
}

/** `fading` is from 0 for the map alone to 1 for none at all. */
export function lookOf(palette: Palette, colouring: Colouring | undefined, fading: number): Omit<Look, "marks"> {
  const faded = (colour: Colour): [number, number, number] => bytesOf(mix(colour, palette.background, fading));
  const plain = mix(palette.node, palette.background, 0.45);
  // Behind a cluster, hues would compete with its blue and orange.
  const byRegion = huesOn(palette.background).map((hue) => mix(hue, plain, Math.min(1, 1.3 * fading)));
  return {
    background: bytesOf(palette.background),
    edge: faded(palette.edge),
    colours: (colouring ? coloursOf(colouring, palette) : byRegion).map(faded),
    plain: faded(colouring ? palette.faint : plain),
    colourBy: colouring?.attribute,
  };
}
