// The colours of the light and the dark theme. The page makes CSS of them, and the command line a palette.
import { mix, type Colour, type Palette } from "./colour";

export const THEMES = ["light", "dark"] as const;
export type Theme = (typeof THEMES)[number];

export const COLOURS = {
  background: ["#ffffff", "#10151f"],
  text: ["#0f172a", "#e8edf5"],
  muted: ["#55657c", "#9fadc2"],
  inside: ["#2563eb", "#6ea3ff"],
  cut: ["#ee6410", "#ff9548"],
  // Far from the blue in lightness too, since without blue cones their hues are one.
  outside: ["#065f46", "#a7f3d0"],
  node: ["#64748b", "#a3b1c6"],
  edge: ["#8e9db3", "#64748b"],
};

/** After Okabe and Ito. */
export const SERIES = [
  ["#2563eb", "#6ea3ff"],
  ["#d55e00", "#ff9548"],
  ["#009e73", "#34d3a0"],
  ["#cc5fa0", "#f19bcd"],
  ["#c99400", "#f0d742"],
  ["#3aa5e0", "#a5e0ff"],
  ["#1e293b", "#f1f5f9"],
  ["#8a5a2b", "#c09a70"],
];

/** How much of a node's colour is left in a faint one. */
export const FAINT_PERCENT = 34;

export function paletteOf(theme: Theme, font: string): Palette {
  const colourOf = (pair: string[]): Colour => {
    const channel = (at: number): number => parseInt(pair[THEMES.indexOf(theme)].slice(at, at + 2), 16);
    return [channel(1), channel(3), channel(5)];
  };
  const named = Object.fromEntries(Object.entries(COLOURS).map(([name, pair]) => [name, colourOf(pair)]));
  const faint = mix(named.background, named.node, FAINT_PERCENT / 100);
  return { ...named, faint, series: SERIES.map(colourOf), font } as Palette;
}
