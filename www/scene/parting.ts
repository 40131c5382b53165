// The two sides of a cut, moved apart so that the cut is the gap between them. Each node has one spot on either side
// for a whole run, so only a node that changes side moves.
import { fetched } from "./dense-code";
import { boundsOf, clamp, lerp, NOWHERE, type Bounds } from "./geometry";
import { isCrowded, placesIn, type Picture } from "./picture";
import type { Parting, Setting, Spots } from "./pose-types";
import type { Tableau } from "./tableaux";

/** A ball this small keeps its shape, whatever lies around it. */
const FEW_NODES = 24;
const LEAST_GAP = 110;
/** Of the taller side's height. */
const GAP_SHARE = 0.3;
const VISITORS_REACH = 0.3;
/** Two shapes side by side are wide, and are stretched towards this height for their width, to leave room for labels. */
const WANTED_HEIGHT = 0.55;
const MOST_STRETCH = 1.7;

function meanOf(places: number[], axis: Float32Array): number {
  return places.reduce((sum, place) => sum + axis[place], 0) / places.length;
}

/** A side that keeps its shape also keeps its side, so that the two need not pass through each other. */
function outwardsBetween(picture: Picture, [inside, outside]: number[][]): number {
  return !isCrowded(picture.drawing) && meanOf(inside, picture.x) > meanOf(outside, picture.x) ? -1 : 1;
}

/** One direction for all the steps of a run that splits a model, and for its answer. */
export function outwardsOfRun(picture: Picture, tableaux: Tableau[]): number | undefined {
  const { inside } = tableaux.findLast((tableau) => tableau.model && tableau.inside) ?? {};
  return inside && outwardsBetween(picture, [placesIn(inside), placesIn(inside.map((side) => 1 - side))]);
}

/** The picture as it is, but with the nodes that only visit a side drawn in towards those that stay on it. */
function keepingShape({ x, y }: Picture, staying: number[]): Spots {
  const { left, right } = boundsOf(staying, x, y) ?? { left: -Infinity, right: Infinity };
  return { x: x.map((value) => lerp(clamp(value, left, right), value, VISITORS_REACH)), y: y.slice() };
}

/**
 * The masks hold the nodes that are ever on each side. In a crowded picture each side is gathered into a disc, and
 * the `bystanders` into a third, beyond the outside.
 */
function partingOf(
  { picture, outwards: ofTheRun }: Setting,
  masks: Uint8Array[],
  endsInside: Uint8Array,
  bystanders?: Uint8Array,
): Parting {
  const sides = masks.map(placesIn);
  const gather =
    isCrowded(picture.drawing) && (bystanders || sides.flat().length > FEW_NODES) ? fetched.dense?.gather : undefined;
  const most = Math.max(sides[0].length, sides[1].length);
  const [inside, outside] = sides.map(
    (places, side): Spots =>
      gather?.(picture, places, most) ??
      keepingShape(
        picture,
        places.filter((place) => endsInside[place] !== side),
      ),
  );
  const around = (side: number, { x, y }: Spots): Bounds | undefined => boundsOf(sides[side], x, y);
  const inner = around(0, inside) ?? NOWHERE;
  const outer = around(1, outside) ?? { ...inner, right: inner.left };
  const top = Math.min(inner.top, outer.top);
  const bottom = Math.max(inner.bottom, outer.bottom);
  const gap = Math.max(LEAST_GAP, GAP_SHARE * (bottom - top));
  const outwards = ofTheRun?.() ?? outwardsBetween(picture, sides);
  const middle = meanOf(sides.flat(), picture.x);

  const shift = ({ x }: Spots, { left, right }: Bounds, direction: number): number => {
    const by = middle + (direction * gap) / 2 - (direction > 0 ? left : right);
    for (let place = 0; place < x.length; place++) x[place] += by;
    return by + (direction > 0 ? right : left);
  };
  const ends = [shift(inside, inner, -outwards), shift(outside, outer, outwards)];
  const stretch = gather ? 1 : clamp((WANTED_HEIGHT * Math.abs(ends[1] - ends[0])) / (bottom - top), 1, MOST_STRETCH);
  const stretched = (y: number): number => lerp((top + bottom) / 2, y, stretch);
  if (!gather) for (const { y } of [inside, outside]) y.set(y.map(stretched));
  const bounds = { left: Math.min(...ends), right: Math.max(...ends), top: stretched(top), bottom: stretched(bottom) };
  if (gather && bystanders) {
    const places = placesIn(bystanders);
    const { x, y } = gather(picture, places, 0);
    const by = bounds.right + gap / 5 - (boundsOf(places, x, y)?.left ?? 0);
    for (const place of places) {
      outside.x[place] = x[place] + by;
      outside.y[place] = y[place];
    }
  }
  return { inside, outside, bounds, middle, outwards };
}

/** For all the steps in which the model is split. Only the ball's nodes take part, since the others are in t. */
export function partingOfModel(setting: Setting, tableaux: Tableau[]): Parting {
  const { picture } = setting;
  const everInside = new Uint8Array(picture.x.length);
  const everOutside = new Uint8Array(picture.x.length);
  let last: Uint8Array = everInside;
  for (const { model, inside, depths } of tableaux) {
    if (!model || !inside || !depths) continue;
    last = inside;
    for (let place = 0; place < inside.length; place++) {
      if (depths[place] >= 0) (inside[place] ? everInside : everOutside)[place] = 1;
    }
  }
  return partingOf(setting, [everInside, everOutside], last);
}

/** In a crowded picture, only the outsiders in a cut motif face the cluster. */
export function partingOfAnswer(setting: Setting, inside: Uint8Array): Parting {
  const { picture, motifs } = setting;
  const reached = inside.slice();
  if (isCrowded(picture.drawing)) motifs.reach(reached, inside);
  else reached.fill(1);
  const facing = reached.map((isReached, place) => isReached - inside[place]);
  const bystanders = reached.map((isReached) => 1 - isReached);
  return partingOf(setting, [inside, facing], inside, bystanders);
}
