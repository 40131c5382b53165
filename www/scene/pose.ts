// A stage as numbers that can be blended: where each node is, how large, and in what colour.
import { blobAround } from "./blob";
import { mix, type Colour, type Palette } from "./colour";
import { boundsOf, clamp, NOWHERE, padded, withContext, type Bounds } from "./geometry";
import { pinLists, placesIn, type Picture } from "./picture";
import { coarsen, contract } from "./pose-model";
import { edgeKey, type Layer, type Stage } from "./stages";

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
/** Around compared clusters, for their widest outline. */
const OUTLINE_ROOM = 44;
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
  const whole = boundsOf(picture.places.values(), picture.x, picture.y) ?? NOWHERE;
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

  const enclosed = stage.model ? undefined : (stage.inside ?? (stage.depths && ballMask(stage.depths)));
  if (enclosed)
    pose.blobs.set(
      { rings: blobAround(picture, enclosed, 17), colour: palette.inside, tint: stage.inside ? 0.12 : 0.08 },
      1,
    );
  if (stage.model) pose.bounds = boundsOf(placesIn(pose.opacity), pose.x, pose.y) ?? whole;
  else if (setting.focus)
    pose.bounds = padded(
      withContext(boundsOf(placesIn(setting.focus), pose.x, pose.y) ?? whole, whole),
      stage.inside ? 0 : OUTLINE_ROOM,
    );
  else if (count > SMALL_GRAPH || (!stage.isAnswer && count > 24))
    pose.bounds = withContext(boundsOf(placesIn(involved), pose.x, pose.y) ?? whole, whole);
  return pose;
}

const isBlank = ({ depths, inside, mass, marks }: Stage): boolean => !depths && !inside && !mass && marks.length === 0;

const ballMask = (depths: Int16Array): Uint8Array => Uint8Array.from(depths, (depth) => Number(depth >= 0));

/** The nodes that the stage is about. */
function involvedNodes(stage: Stage, { picture, motifs, seeds }: Setting): Uint8Array {
  const core = stage.model ? undefined : (stage.inside ?? (stage.showsMotifs ? ballMask(stage.depths!) : undefined));
  const involved = Uint8Array.from(picture.x, (_, place) =>
    Number(
      isBlank(stage) ||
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

/** From 0 to 1 over three powers of ten. The seed often dwarfs the rest, so the scale tops out at the runner-up. */
function heatOf(values: Float32Array): Float32Array {
  const [first, most = first] = values
    .filter((value) => value > 0)
    .toSorted()
    .toReversed();
  return values.map((value) => (value > 0 ? clamp(1 + Math.log10(value / most) / 3, 0.02, 1) : 0));
}

function edgeOpacities(stage: Stage, { drawing: { edges } }: Picture): Float32Array {
  const opacities = new Float32Array(edges.length / 2);
  if (stage.model) return opacities;
  const isLit = (place: number): boolean => (stage.depths?.[place] ?? -1) >= 0 || (stage.mass?.values[place] ?? 0) > 0;
  return opacities.map((_, edge) => {
    const [a, b] = [edges[2 * edge], edges[2 * edge + 1]];
    if (stage.removed.has(edgeKey(a, b))) return 0;
    return isBlank(stage) ? 0.75 : isLit(a) && isLit(b) && !stage.showsMotifs ? 1 : 0.5;
  });
}
