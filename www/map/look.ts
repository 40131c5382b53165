// The map's colours.
import type { MapView, Query, Scheme } from "../engine/types";
import { mix, type Colour, type Palette } from "../scene/colour";
import { groupColoursOn } from "../scene/group-colours";

const SCALE_STEPS = 24;

export type Look = Pick<MapView, "background" | "edge" | "colours" | "plain" | "colourBy" | "marks"> & {
  groups?: Query;
};

export interface Colouring {
  attribute: string;
  scheme: Scheme;
}

export const bytesOf = ([red, green, blue]: Colour): [number, number, number] => [
  Math.round(red),
  Math.round(green),
  Math.round(blue),
];

function coloursOf({ scheme }: Colouring, palette: Palette): Colour[] {
  if (scheme.kind === "categories") return palette.series;
  const palest = mix(palette.background, palette.series[2], 0.25);
  return Array.from({ length: SCALE_STEPS }, (_, step) => mix(palest, palette.series[2], step / (SCALE_STEPS - 1)));
}

/** `fading` is from 0 for the map alone to 1 for none at all. */
export function lookOf(
  palette: Palette,
  colouring: Colouring | undefined,
  fading: number,
  groups?: Query,
): Omit<Look, "marks"> {
  const faded = (colour: Colour): [number, number, number] => bytesOf(mix(colour, palette.background, fading));
  // A list's few groups must stand out from all the rest.
  const isOfList = !colouring && Boolean(groups?.seeds.length);
  const plain = groups && !colouring ? palette.faint : mix(palette.node, palette.background, 0.45);
  // Behind a cluster, hues would compete with its blue and orange.
  const byGroup = groupColoursOn(palette).map((hue) => mix(hue, plain, Math.min(1, 1.3 * fading)));
  return {
    background: bytesOf(palette.background),
    edge: faded(mix(palette.edge, palette.background, isOfList ? 0.5 : 0)),
    colours: (colouring ? coloursOf(colouring, palette) : byGroup).map(faded),
    plain: faded(colouring ? palette.faint : plain),
    colourBy: colouring?.attribute,
    groups,
  };
}
