// The picture between two poses.
import { clamp, ease, lerp, lerpBounds } from "./geometry";
import type { Picture } from "./picture";
import { NODE_FIELDS, type NodeArrays, type Pose } from "./pose-types";
import { TURN } from "./timeline";

function crossFade<Key>(from: Map<Key, number>, to: Map<Key, number>, share: number): Map<Key, number> {
  const keys = new Set([...from.keys(), ...to.keys()]);
  return new Map([...keys].map((key) => [key, lerp(from.get(key) ?? 0, to.get(key) ?? 0, share)]));
}

/** Each value goes its own share of the way, if it has one. A plain loop, as this runs over every node in every frame. */
function between(from: Float32Array, to: Float32Array, share: number, shares?: Float32Array): Float32Array {
  const values = new Float32Array(to.length);
  for (let at = 0; at < to.length; at++) values[at] = from[at] + (to[at] - from[at]) * (shares ? shares[at] : share);
  return values;
}

/** Text cannot be blended, so on the way only t keeps its own, from the pose in which it is `shown`. */
function notesBetween(from: Pose, to: Pose, share: number, shown: Pose): Pose["notes"] {
  if (share > 0.9) return to.notes;
  if (share < 0.1) return from.notes;
  const t = to.x.length - 1;
  const note = shown.notes.get(t);
  return new Map(note ? [[t, note]] : []);
}

export function blend(from: Pose, to: Pose, progress: number, turns?: Float32Array): Pose {
  if (progress >= 1) return to;
  const share = ease(progress);
  const shares = turns?.map((turn) => ease(clamp((progress - turn * (1 - TURN)) / TURN, 0, 1)));
  const t = to.x.length - 1;
  const arrays = {} as NodeArrays;
  for (const field of NODE_FIELDS) arrays[field] = between(from[field], to[field], share, shares);
  // t appears and goes where it stands, and a node stays visible for most of its way in or out.
  const shown = to.opacity[t] > 0 ? to : from;
  if (from.opacity[t] === 0 || to.opacity[t] === 0) {
    arrays.x[t] = shown.x[t];
    arrays.y[t] = shown.y[t];
  }
  const { opacity } = arrays;
  for (let place = 0; place <= t; place++) opacity[place] = Math.min(1, 3 * opacity[place]);
  return {
    ...arrays,
    layers: crossFade(from.layers, to.layers, to.opacity[t] > from.opacity[t] ? share ** 3 : share),
    blobs: crossFade(from.blobs, to.blobs, turns ? share ** 6 : share),
    edges: between(from.edges, to.edges, share),
    split: lerp(from.split, to.split, turns ? Math.min(1, 6 * progress) : share),
    parted: lerp(from.parted, to.parted, share),
    parting: to.parting ?? from.parting,
    crossings: to.crossings,
    mostLabels: to.mostLabels,
    notes: notesBetween(from, to, share, shown),
    bounds: lerpBounds(from.bounds, to.bounds, share),
  };
}

/** What was last shown, renumbered for a new picture, so that one can turn into the other. New nodes fade in. */
export function carryOver(old: Pose, oldPicture: Picture, target: Pose, picture: Picture): Pose {
  if (oldPicture === picture) return old;
  const sources = new Int32Array(target.x.length).fill(oldPicture.x.length);
  const { nodes } = picture.drawing;
  for (let place = 0; place < nodes.length; place++) sources[place] = oldPicture.places.get(nodes[place]) ?? -1;
  const arrays = {} as NodeArrays;
  for (const field of NODE_FIELDS) {
    const values = field === "opacity" ? new Float32Array(sources.length) : target[field].slice();
    const oldValues = old[field];
    for (let place = 0; place < sources.length; place++) {
      if (sources[place] >= 0) values[place] = oldValues[sources[place]];
    }
    arrays[field] = values;
  }
  const isSameGraph = sources.every((source, place) => source === place) && old.edges.length === target.edges.length;
  // Two densities at once would make the glide stutter.
  const layers = isSameGraph ? [...old.layers].filter(([{ isDense }]) => !isDense) : [];
  return {
    ...old,
    ...arrays,
    layers: new Map(layers),
    edges: isSameGraph ? old.edges : new Float32Array(target.edges.length),
    notes: new Map(),
  };
}
