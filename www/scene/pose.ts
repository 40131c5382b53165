// A tableau as numbers that can be blended: where each node is, how large, and in what colour.
import type { StoryStep } from "../engine/types";
import { blobAround } from "./blob";
import { mix, type Colour } from "./colour";
import { boundsOf, boundsOfBulk, clamp, lerp, NOWHERE, padded, withContext, type Bounds } from "./geometry";
import { Layer } from "./layer";
import { placesIn, type Picture } from "./picture";
import { gatherGroups, groupColour, groupsByColour, nearSeedsGroup, SEEDS_GROUP } from "./pose-groups";
import { coarsen, contract } from "./pose-model";
import { NODE_FIELDS, type Blob, type NodeArrays, type Parting, type Pose, type Setting } from "./pose-types";
import { edgeKey, type Tableau } from "./tableaux";

/** Around compared clusters, for their widest outline. */
const OUTLINE_ROOM = 44;
/** A graph this small is always shown whole at the end, so that the next seed is in reach. */
const SMALL_GRAPH = 130;
/** Of the picture. The map behind it gives the surroundings. */
const LEAST_SHARE_ON_A_MAP = 0.15;
/** Of more nodes that change side in one step, only a sample leave a trail. */
const MOST_TRAILS = 60;

/** What a tableau says of one node. */
interface Role {
  isInvolved: boolean;
  isInside: boolean;
  /** -1 outside the ball. */
  depth: number;
  /** While groups are shown; -1 for a node in none. */
  group: number | undefined;
  /** NaN if it has none. */
  mass: number;
  /** From 0 to 1, while mass is shown by colour and size. */
  heat: number | undefined;
}

export function motifLayer({ drawing: { motifs, motifInks } }: Picture, story: StoryStep[]): Layer {
  // Without a run, only the instances tell: unweighted ones all weigh 1.
  const isWeighted = story[0]?.scores.weighted ?? motifs.weights.some((weight) => weight !== 1);
  return new Layer("motif", motifs, isWeighted, motifInks);
}

export function poseOf(tableau: Tableau, setting: Setting, parting?: Parting): Pose {
  const { picture, palette } = setting;
  const count = picture.x.length;
  const arrays = Object.fromEntries(NODE_FIELDS.map((field) => [field, new Float32Array(count + 1)])) as NodeArrays;
  const whole = boundsOf(picture.places.values(), picture.x, picture.y) ?? NOWHERE;
  const pose: Pose = {
    ...arrays,
    layers: new Map(),
    blobs: new Map(),
    edges: edgeOpacities(tableau, picture),
    split: tableau.inside ? 1 : 0,
    parted: parting ? 1 : 0,
    parting,
    crossings: [],
    notes: new Map(),
    bounds: whole,
  };
  const setColour = (place: number, colour: Colour): void => {
    pose.red[place] = colour[0];
    pose.green[place] = colour[1];
    pose.blue[place] = colour[2];
  };

  const involved = involvedNodes(tableau, setting);
  const heat = tableau.mass && !tableau.mass.labelled ? heatOf(tableau.mass.values) : undefined;
  // Large grey discs would hide the ink of the cut.
  const outsiderScale = tableau.inside && setting.motifs.isDense ? 0.68 : 1;
  const deepest = tableau.depths?.reduce((most, depth) => Math.max(most, depth), 1) ?? 1;
  const groups = tableau.groups && groupsByColour(tableau.groups, picture);
  for (let place = 0; place < count; place++) {
    const role: Role = {
      isInvolved: involved[place] > 0,
      isInside: tableau.inside?.[place] === 1,
      depth: tableau.depths?.[place] ?? -1,
      group: groups?.[place],
      mass: tableau.mass?.values[place] ?? NaN,
      heat: heat?.[place],
    };
    const own = tableau.model || tableau.mass || tableau.groups ? undefined : setting.colours?.[place];
    if (own) setColour(place, mix(own, palette.background, role.isInvolved ? 0 : 0.55));
    else setColour(place, colourOf(role, tableau, setting, deepest));
    const spots = (role.isInside ? parting?.inside : parting?.outside) ?? picture;
    pose.x[place] = spots.x[place];
    pose.y[place] = spots.y[place];
    pose.radius[place] = picture.radii[place] * scaleOf(role, picture) * (role.isInside ? 1 : outsiderScale);
    pose.opacity[place] = 1;
    pose.inside[place] = Number(role.isInside);
    pose.ball[place] = Number(role.depth >= 0);
    pose.prominence[place] = prominenceOf(role, setting, place);
    if (tableau.mass?.labelled && !Number.isNaN(role.mass)) {
      pose.notes.set(place, { text: role.mass.toFixed(role.mass > 0.95 ? 3 : 2), within: false });
      pose.prominence[place] = 3.2 + clamp(role.mass, 0, 1) / 2;
    }
  }
  setColour(count, palette.outside);

  if (parting && tableau.model) pose.crossings = crossingsOf(tableau, parting);

  const grouping = tableau.groupings[tableau.level - 1];
  if (tableau.model) contract(pose, tableau.model.hasT, setting);
  if (tableau.groups) gatherGroups(pose, tableau.groups, setting);
  if (grouping) coarsen(pose, grouping, setting, setColour, tableau.inside ? undefined : palette);
  if (tableau.model) pose.layers.set(grouping?.layer ?? tableau.model.layer, tableau.marks.length > 0 ? 0.2 : 1);
  else if (tableau.showsMotifs || tableau.inside) pose.layers.set(setting.motifs, tableau.marks.length > 0 ? 0 : 1);
  tableau.marks.forEach((layer) => pose.layers.set(layer, 1));

  // Under a density, a tint would be taken for ink.
  const isFilled = !(pose.layers.has(setting.motifs) && setting.motifs.isDense);
  const blob = tableau.model || tableau.groups || parting || picture.isLarge ? undefined : blobOf(tableau, setting);
  if (blob) pose.blobs.set(isFilled ? blob : { ...blob, isFilled }, 1);

  const around = (mask: ArrayLike<number>): Bounds => boundsOf(placesIn(mask), pose.x, pose.y) ?? whole;
  // While groups merge, the camera stays where the seeds' group will be, however far off the others lie.
  const { lastGroups } = setting;
  const isMerging = tableau.groups && lastGroups && tableau.groups !== lastGroups;
  const framed = isMerging ? nearSeedsGroup(lastGroups, picture) : involved;
  if (setting.isOnMap && !tableau.inside && !isBlank(tableau)) {
    pose.bounds = boundsOnMap(pose, tableau.model ? pose.ball : framed, setting, whole);
  } else if (parting) {
    const { left, right } = parting.bounds;
    const reach = tableau.model?.hasT ? pose.x[count] : parting.middle;
    pose.bounds = { ...parting.bounds, left: Math.min(left, reach), right: Math.max(right, reach) };
  } else if (tableau.model) {
    pose.bounds = around(pose.opacity);
  } else if (setting.focus) {
    pose.bounds = padded(withContext(around(setting.focus), whole), tableau.inside ? 0 : OUTLINE_ROOM);
  } else if (count > SMALL_GRAPH || picture.drawing.hidden.some(Boolean) || (!tableau.isAnswer && count > 24)) {
    pose.bounds = withContext(around(framed), whole);
  }
  return pose;
}

/** The bulk of what the search is looking at, with the seeds and any t. */
function boundsOnMap({ x, y, opacity }: Pose, shown: ArrayLike<number>, { seeds }: Setting, whole: Bounds): Bounds {
  const t = x.length - 1;
  const bulk = boundsOfBulk(placesIn(shown), x, y) ?? whole;
  const { left, top, right, bottom } = withContext(bulk, whole, LEAST_SHARE_ON_A_MAP);
  const needed = boundsOf([...placesIn(seeds), ...(opacity[t] > 0 ? [t] : [])], x, y) ?? bulk;
  return {
    left: Math.min(left, needed.left),
    top: Math.min(top, needed.top),
    right: Math.max(right, needed.right),
    bottom: Math.max(bottom, needed.bottom),
  };
}

function blobOf(tableau: Tableau, { picture, palette, blobs }: Setting): Blob | undefined {
  const key = tableau.inside ?? tableau.depths;
  const enclosed = tableau.inside ?? ballMask(tableau);
  if (!key || !enclosed) return undefined;
  const blob = blobs.get(key) ?? {
    rings: blobAround(picture, enclosed, 17),
    colour: palette.inside,
    tint: tableau.inside ? 0.12 : 0.08,
    isFilled: true,
  };
  blobs.set(key, blob);
  return blob;
}

function crossingsOf({ inside, wasInside }: Tableau, parting: Parting): Pose["crossings"] {
  if (!inside || !wasInside) return [];
  const moved = placesIn(inside.map((side, place) => side ^ wasInside[place]));
  const stride = Math.ceil(moved.length / MOST_TRAILS);
  return moved
    .filter((_, index) => index % stride === 0)
    .map((place) => {
      const { x, y } = wasInside[place] ? parting.inside : parting.outside;
      return { place, from: [x[place], y[place]] };
    });
}

function colourOf(role: Role, tableau: Tableau, { palette, picture }: Setting, deepest: number): Colour {
  const { heat, depth, group } = role;
  if (role.isInside) return palette.inside;
  if (group !== undefined) return group < 0 ? palette.faint : groupColour(group, palette);
  // A dot needs more colour than a disc does to be told from grey.
  if (heat) return mix(palette.background, palette.inside, lerp(picture.isLarge ? 0.55 : 0.25, 1, heat));
  if (heat === undefined && !Number.isNaN(role.mass)) return palette.outside;
  if (depth >= 0 && !tableau.inside) {
    const paleness = (0.55 * Math.max(0, depth - 1)) / Math.max(1, deepest - 1) / (deepest > 2 ? 1 : 1.15);
    return mix(palette.inside, palette.background, paleness * (picture.isLarge ? 0.75 : 1));
  }
  return role.isInvolved ? palette.node : palette.faint;
}

function scaleOf({ heat, isInvolved }: Role, { isLarge }: Picture): number {
  if (isLarge && !isInvolved) return 0.6;
  if (heat !== undefined) return 0.8 + 0.75 * heat ** 2;
  return isInvolved ? 1 : 0.88;
}

/** How strong the node's claim to a label is, from 1 to 4. */
function prominenceOf(role: Role, { seeds, excluded, focus, colours, palette }: Setting, place: number): number {
  if (seeds[place] || excluded[place]) return 4;
  if (focus) return colours?.[place] === palette.faint ? 1 : 3;
  if (role.isInside || role.group === SEEDS_GROUP) return 3;
  if (role.heat !== undefined) return 1 + 2 * role.heat;
  return role.isInvolved ? 2 : 1;
}

const isBlank = ({ depths, inside, mass, marks }: Tableau): boolean =>
  !depths && !inside && !mass && marks.length === 0;

function ballMask({ depths }: Tableau): Uint8Array | undefined {
  return depths && new Uint8Array(depths.map((depth) => Number(depth >= 0)));
}

/** The nodes that the tableau is about. */
function involvedNodes(tableau: Tableau, { picture, motifs, seeds }: Setting): Uint8Array {
  if (tableau.groups) return Uint8Array.from(tableau.groups, (group) => Number(group >= 0));
  const core = tableau.model ? undefined : (tableau.inside ?? (tableau.showsMotifs ? ballMask(tableau) : undefined));
  const involved = new Uint8Array(picture.x.length).map((_, place) =>
    Number(
      isBlank(tableau) ||
        seeds[place] > 0 ||
        tableau.inside?.[place] === 1 ||
        (tableau.depths?.[place] ?? -1) >= 0 ||
        !Number.isNaN(tableau.mass?.values[place] ?? NaN),
    ),
  );
  if (core) motifs.reach(involved, core);
  tableau.marks.forEach((layer) => layer.reach(involved));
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

function edgeOpacities(tableau: Tableau, { drawing: { edges } }: Picture): Float32Array {
  const opacities = new Float32Array(edges.length / 2);
  if (tableau.model) return opacities;
  const { groups } = tableau;
  if (groups) {
    const isWithin = (a: number, b: number): boolean => groups[a] >= 0 && groups[a] === groups[b];
    return opacities.map((_, edge) => (isWithin(edges[2 * edge], edges[2 * edge + 1]) ? 0.9 : 0.3));
  }
  if (tableau.removed.size === 0) {
    if (isBlank(tableau)) return opacities.fill(0.75);
    if (tableau.showsMotifs || !(tableau.mass || tableau.depths)) return opacities.fill(0.5);
  }
  const isLit = (place: number): boolean =>
    (tableau.depths?.[place] ?? -1) >= 0 || (tableau.mass?.values[place] ?? 0) > 0;
  return opacities.map((_, edge) => {
    const a = edges[2 * edge];
    const b = edges[2 * edge + 1];
    if (tableau.removed.size > 0 && tableau.removed.has(edgeKey(a, b))) return 0;
    if (isBlank(tableau)) return 0.75;
    return isLit(a) && isLit(b) && !tableau.showsMotifs ? 1 : 0.5;
  });
}
