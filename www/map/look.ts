// The map's colours.
import type { MapView, Scheme } from "../engine/types";
import { isLight, mix, type Colour, type Palette } from "../scene/colour";

const HUES = 12;
const SCALE_STEPS = 24;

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

/** By Ottosson's matrices, for a colour within sRGB. */
function fromOklch(lightness: number, chroma: number, degrees: number): Colour {
  const a = chroma * Math.cos((degrees * Math.PI) / 180);
  const b = chroma * Math.sin((degrees * Math.PI) / 180);
  const long = (lightness + 0.39634 * a + 0.2158 * b) ** 3;
  const medium = (lightness - 0.10556 * a - 0.06385 * b) ** 3;
  const short = (lightness - 0.08948 * a - 1.29149 * b) ** 3;
  const encoded = (linear: number): number => 255 * (1.055 * linear ** (1 / 2.4) - 0.055);
  return [
    encoded(4.07674 * long - 3.30771 * medium + 0.23097 * short),
    encoded(-1.26844 * long + 2.60976 * medium - 0.34132 * short),
    encoded(-0.0042 * long - 0.70342 * medium + 1.70761 * short),
  ];
}

/** Of equal lightness and muted, so that no region stands out and none is taken for a cluster. */
function huesOn(background: Colour): Colour[] {
  const lightness = isLight(background) ? 0.7 : 0.66;
  return Array.from({ length: HUES }, (_, hue) => fromOklch(lightness, 0.088, 195 + 150 * hue));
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
