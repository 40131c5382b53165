// A stage as numbers that can be blended: where each node is, how large, and in what colour.
import { blobAround } from "./blob";
import { mix, type Colour, type Palette } from "./colour";
import { boundsOf, clamp, type Bounds } from "./geometry";
import { pinLists, placesIn, type Picture } from "./picture";
import { edgeKey, type Grouping, type Layer, type Stage } from "./stages";

export const NODE_FIELDS = [
  "x",
  "y",
  "radius",
  "opacity",
  "red",
  "green",
  "blue",
  "inside",
  "ball",
  "prominence",
] as const;
const T_RADIUS = 17;
/** A graph this small is always shown whole at the end, so that the next seed is in reach. */
const SMALL_GRAPH = 130;

export interface Blob {
  rings: number[][];
  colour: Colour;
  /** How much of the colour tints the background. */
  tint: number;
}

/** One value for each place, and last for t. */
export type NodeArrays = Record<(typeof NODE_FIELDS)[number], Float32Array>;

export interface Pose extends NodeArrays {
  /** These three give each thing's opacity. */
  layers: Map<Layer, number>;
  blobs: Map<Blob, number>;
  edges: Float32Array;
  /** How far there are two sides to show. */
  split: number;
  /** Text that replaces a node's label, or stands within it. */
  notes: Map<number, { text: string; within: boolean }>;
  bounds: Bounds;
}

export interface Setting {
  picture: Picture;
  palette: Palette;
  seeds: Uint8Array;
  motifs: Layer;
  /** Replaces the colour that a stage would give a node. */
  colours?: (Colour | undefined)[];
  focus?: Uint8Array;
}

export function motifLayer({ drawing }: Picture): Layer {
  return { style: "motif", nets: pinLists(drawing.motifs), weights: drawing.motifs.weights };
}

export function poseOf(stage: Stage, setting: Setting): Pose {
  const { picture, palette, seeds } = setting;
  const count = picture.x.length;
  const arrays = Object.fromEntries(NODE_FIELDS.map((field) => [field, new Float32Array(count + 1)])) as NodeArrays;
  const whole = boundsOf(picture.places.values(), picture.x, picture.y) ?? { left: 0, top: 0, right: 0, bottom: 0 };
  const pose: Pose = {
    ...arrays,
    layers: new Map(),
    blobs: new Map(),
    edges: edgeOpacities(stage, picture),
    split: stage.inside ? 1 : 0,
    notes: new Map(),
    bounds: whole,
  };
  const setColour = (place: number, colour: Colour): void =>
    void ([pose.red[place], pose.green[place], pose.blue[place]] = colour);

  const involved = involvedNodes(stage, setting);
  const heat = stage.mass && !stage.mass.labelled ? heatOf(stage.mass.values) : undefined;
  const deepest = Math.max(1, ...(stage.depths ?? []));
  for (let place = 0; place < count; place++) {
    const [depth, inside, value] = [
      stage.depths?.[place] ?? -1,
      stage.inside?.[place] ?? 0,
      stage.mass?.values[place] ?? NaN,
    ];
    let colour = involved[place] ? palette.node : palette.faint;
    if (inside) colour = palette.inside;
    else if (heat && heat[place] > 0)
      colour = mix(mix(palette.background, palette.inside, 0.25), palette.inside, heat[place]);
    else if (!Number.isNaN(value) && !heat) colour = palette.outside;
    else if (depth >= 0 && !stage.inside)
      colour = mix(
        palette.inside,
        palette.background,
        (0.55 * Math.max(0, depth - 1)) / Math.max(1, deepest - 1) / (deepest > 2 ? 1 : 1.15),
      );
    const own = stage.model || stage.mass ? undefined : setting.colours?.[place];
    setColour(place, own ? mix(own, palette.background, involved[place] ? 0 : 0.55) : colour);
    pose.x[place] = picture.x[place];
    pose.y[place] = picture.y[place];
    pose.radius[place] = picture.radii[place] * (heat ? 0.8 + 0.75 * heat[place] ** 2 : involved[place] ? 1 : 0.88);
    pose.opacity[place] = 1;
    pose.inside[place] = inside;
    pose.ball[place] = depth >= 0 ? 1 : 0;
    pose.prominence[place] = seeds[place]
      ? 4
      : setting.focus
        ? 1 + 2 * Number(setting.colours?.[place] !== palette.faint)
        : inside
          ? 3
          : heat
            ? 1 + 2 * heat[place]
            : involved[place]
              ? 2
              : 1;
    if (stage.mass?.labelled && !Number.isNaN(value)) {
      pose.notes.set(place, { text: value.toFixed(value > 0.95 ? 3 : 2), within: false });
      pose.prominence[place] = 3.2 + clamp(value, 0, 1) / 2;
    }
  }
  setColour(count, palette.outside);

  const grouping = stage.groupings[stage.level - 1];
  if (stage.model) contract(pose, stage.model.hasT);
  if (grouping) coarsen(pose, grouping, seeds, setColour, stage.inside ? undefined : palette);
  if (stage.model) pose.layers.set(grouping?.layer ?? stage.model.layer, stage.marks.length > 0 ? 0.2 : 1);
  else if (stage.showsMotifs || stage.inside) pose.layers.set(setting.motifs, stage.marks.length > 0 ? 0 : 1);
  stage.marks.forEach((layer) => pose.layers.set(layer, 1));

  const enclosed = stage.model
    ? undefined
    : (stage.inside ?? (stage.depths && Uint8Array.from(stage.depths, (depth) => Number(depth >= 0))));
  if (enclosed)
    pose.blobs.set(
      { rings: blobAround(picture, enclosed, 17), colour: palette.inside, tint: stage.inside ? 0.12 : 0.08 },
      1,
    );
  if (stage.model) pose.bounds = boundsOf(placesIn(pose.opacity), pose.x, pose.y) ?? whole;
  else if (setting.focus)
    pose.bounds = padded(
      withContext(boundsOf(placesIn(setting.focus), pose.x, pose.y) ?? whole, whole),
      stage.inside ? 0 : 24,
    );
  else if (count > SMALL_GRAPH || (!stage.isAnswer && count > 24))
    pose.bounds = withContext(boundsOf(placesIn(involved), pose.x, pose.y) ?? whole, whole);
  return pose;
}

/** The nodes that the stage is about. */
function involvedNodes(stage: Stage, { picture, motifs, seeds }: Setting): Uint8Array {
  const isBlank = !stage.depths && !stage.inside && !stage.mass && stage.marks.length === 0;
  const core = stage.model
    ? undefined
    : (stage.inside ?? (stage.showsMotifs ? Uint8Array.from(stage.depths!, (depth) => Number(depth >= 0)) : undefined));
  const involved = Uint8Array.from(picture.x, (_, place) =>
    Number(
      isBlank ||
        seeds[place] > 0 ||
        stage.inside?.[place] === 1 ||
        (stage.depths?.[place] ?? -1) >= 0 ||
        !Number.isNaN(stage.mass?.values[place] ?? NaN),
    ),
  );
  const touching = core ? motifs.nets.filter((pins) => pins.some((pin) => core[pin])) : [];
  for (const pins of [...touching, ...stage.marks.flatMap(({ nets }) => nets)])
    pins.forEach((pin) => (involved[pin] = 1));
  return involved;
}

/** From 0 to 1 over the top three powers of ten. */
function heatOf(values: Float32Array): Float32Array {
  const most = values.reduce((most, value) => (value > most ? value : most), 0);
  return values.map((value) => (value > 0 ? clamp(1 + Math.log10(value / most) / 3, 0.02, 1) : 0));
}

function edgeOpacities(stage: Stage, { drawing: { edges } }: Picture): Float32Array {
  const opacities = new Float32Array(edges.length / 2);
  if (stage.model) return opacities;
  const isBlank = !stage.depths && !stage.inside && !stage.mass && stage.marks.length === 0;
  const isLit = (place: number): boolean => (stage.depths?.[place] ?? -1) >= 0 || (stage.mass?.values[place] ?? 0) > 0;
  return opacities.map((_, edge) => {
    const [a, b] = [edges[2 * edge], edges[2 * edge + 1]];
    if (stage.removed.has(edgeKey(a, b))) return 0;
    return isBlank ? 0.75 : isLit(a) && isLit(b) && !stage.showsMotifs ? 1 : 0.5;
  });
}

/** Slides everything outside the ball into t, which stands beside the ball, on the side where most of them are. */
function contract(pose: Pose, hasT: boolean): void {
  const t = pose.x.length - 1;
  const ball = boundsOf(placesIn(pose.ball), pose.x, pose.y) ?? { left: 0, top: 0, right: 0, bottom: 0 };
  const outside = placesIn(pose.opacity).filter((place) => !pose.ball[place]);
  const leansLeft = outside.reduce((sum, place) => sum + pose.x[place] - (ball.left + ball.right) / 2, 0) < 0;
  const gap = Math.max(90, (ball.right - ball.left) * 0.22);
  [pose.x[t], pose.y[t]] = [leansLeft ? ball.left - gap : ball.right + gap, (ball.top + ball.bottom) / 2];
  [pose.radius[t], pose.opacity[t]] = [hasT ? Math.max(T_RADIUS, gap / 9) : 0, Number(hasT)];
  for (const place of outside) {
    if (hasT) [pose.x[place], pose.y[place]] = [pose.x[t], pose.y[t]];
    pose.opacity[place] = pose.prominence[place] = 0;
  }
  if (hasT) pose.notes.set(t, { text: "t", within: true });
}

/** Gathers each group at its middle, as one disc by its size, and keeps the discs off each other. */
function coarsen(
  pose: Pose,
  { groupOf, sizes }: Grouping,
  seeds: Uint8Array,
  setColour: (place: number, colour: Colour) => void,
  palette?: Palette,
): void {
  const t = pose.x.length - 1;
  const members = Array.from(sizes, (): number[] => []);
  for (let place = 0; place < t; place++) {
    members[groupOf[place]]?.push(place);
    if (groupOf[place] < 0) pose.opacity[place] = pose.prominence[place] = 0;
  }
  const ball = boundsOf(placesIn(pose.ball), pose.x, pose.y)!;
  const [largest, room] = [
    Math.max(...sizes),
    clamp(Math.hypot(ball.right - ball.left, ball.bottom - ball.top) / 26, 16, 60),
  ];
  const discs = members.flatMap((places, group) => {
    const middle = (axis: Float32Array): number => places.reduce((sum, place) => sum + axis[place], 0) / places.length;
    const radius =
      6 +
      Math.min(room - 6, 7 * Math.sqrt(largest - 1) * 0.75) *
        Math.sqrt(Math.max(0, sizes[group] - 1) / Math.max(1, largest - 1));
    return places.length > 0 ? [{ places, size: sizes[group], x: middle(pose.x), y: middle(pose.y), radius }] : [];
  });
  for (let pass = 0; pass < 12; pass++) {
    for (let first = 0; first < discs.length; first++) {
      for (let second = 0; second < first; second++) {
        const [a, b] = [discs[first], discs[second]];
        const [dx, dy, least] = [a.x - b.x || 0.1, a.y - b.y, a.radius + b.radius + 8];
        if (Math.abs(dx) >= least || Math.abs(dy) >= least) continue;
        const push = Math.max(0, least / Math.hypot(dx, dy) - 1) / 2;
        [a.x, a.y, b.x, b.y] = [a.x + dx * push, a.y + dy * push, b.x - dx * push, b.y - dy * push];
      }
    }
  }
  for (const { places, size, x, y, radius } of discs) {
    const hasSeed = places.some((place) => seeds[place]);
    for (const place of places) {
      [pose.x[place], pose.y[place], pose.radius[place]] = [x, y, radius];
      if (palette) setColour(place, hasSeed ? palette.inside : mix(palette.node, palette.inside, 0.25));
      if (size > 1 && !seeds[place]) pose.prominence[place] = 0;
    }
    if (size > 1) pose.notes.set(places[0], { text: String(size), within: true });
  }
}

/** Widens the bounds, so that the camera never comes so close that the surroundings are lost. */
function withContext(focus: Bounds, whole: Bounds): Bounds {
  const widen = (low: number, high: number, min: number, max: number): number[] => {
    const size = Math.max(high - low, 0.55 * (max - min));
    const start = clamp((low + high - size) / 2, min, max - size);
    return [start, start + size];
  };
  const [[left, right], [top, bottom]] = [
    widen(focus.left, focus.right, whole.left, whole.right),
    widen(focus.top, focus.bottom, whole.top, whole.bottom),
  ];
  return { left, top, right, bottom };
}

function padded({ left, top, right, bottom }: Bounds, by: number): Bounds {
  return { left: left - by, top: top - by, right: right + by, bottom: bottom + by };
}
