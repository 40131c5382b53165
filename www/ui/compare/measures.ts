// The comparison's columns, each with what it means.
import type { Quality } from "../../engine/types";
import { decimal, duration, quantity, roundedMs, whole } from "../../format";
import type { Pin } from "../../state/pins";

export interface Row {
  pin: Pin;
  quality: Quality | null;
  /** Precision, recall and F1. */
  accuracy?: number[] | null;
}

export interface Measure {
  name: string;
  meaning: string;
  /** `null` where the measure is undefined, and `undefined` where it was not taken. */
  of(row: Row): number | null | undefined;
  format(value: number): string;
  better?: "lower" | "higher";
}

const twoPlaces = (value: number): string => value.toFixed(2);

export const MEASURES: Measure[] = [
  { name: "Size", meaning: "How many nodes the cluster has.", of: ({ pin }) => pin.nodes.length, format: whole },
  {
    name: "Motif conductance",
    meaning: "The cut over the smaller side's volume. Lower is better.",
    of: ({ quality }) => (quality ? (quality.conductance ?? null) : undefined),
    format: decimal,
    better: "lower",
  },
  {
    name: "Edge conductance",
    meaning: "The same with plain edges as the motif. Lower is better.",
    of: ({ quality }) => (quality ? (quality.edgeConductance ?? null) : undefined),
    format: decimal,
    better: "lower",
  },
  {
    name: "Cut",
    meaning: "The motif instances with nodes on both sides.",
    of: ({ quality }) => quality?.cut,
    format: whole,
  },
  {
    name: "Volume",
    meaning: "How many corners of motif instances lie inside.",
    of: ({ quality }) => quality?.volume,
    format: whole,
  },
  {
    name: "Motif modularity",
    meaning: "Instances wholly inside over instances cut. Higher is better.",
    of: ({ quality }) => (quality ? (quality.modularity ?? null) : undefined),
    format: twoPlaces,
    better: "higher",
  },
  {
    name: "Relative density",
    meaning: "The share of the cluster's edges that stay inside. Higher is better.",
    of: ({ quality }) => quality?.relativeDensity,
    format: twoPlaces,
    better: "higher",
  },
  {
    name: "Triangle density",
    meaning: "Triangles wholly inside, for each node. Higher is denser.",
    of: ({ quality }) => quality?.triangleDensity,
    format: twoPlaces,
    better: "higher",
  },
  {
    name: "Pieces",
    meaning: "How many connected parts the cluster falls into.",
    of: ({ quality }) => quality?.pieces,
    format: whole,
  },
  {
    name: "Time",
    meaning: "How long the method took, in this browser.",
    of: ({ pin }) => pin.ms && roundedMs(pin.ms),
    format: duration,
  },
];

/** How columns differ under weights, by name. The densities always count. */
const WITH_WEIGHTS: Record<string, Partial<Measure>> = {
  "Motif conductance": {
    name: "Weighted conductance",
    meaning: "The weighted cut over the smaller side's weighted volume. Lower is better.",
  },
  "Edge conductance": { meaning: "The same with weighted edges as the motif. Lower is better." },
  Cut: {
    name: "Weighted cut",
    meaning: "The weight of the motif instances with nodes on both sides.",
    format: quantity,
  },
  Volume: {
    name: "Weighted volume",
    meaning: "The corners of motif instances that lie inside, each weighing as much as its instance.",
    format: quantity,
  },
  "Motif modularity": { meaning: "The weight of instances wholly inside over that of those cut. Higher is better." },
};

export const WEIGHTED_MEASURES: Measure[] = MEASURES.map((measure) => ({ ...measure, ...WITH_WEIGHTS[measure.name] }));

export const ACCURACY: Measure[] = [
  [
    "Precision",
    "The share of the cluster that is in its seed's known community, or the one of several that it matches best.",
  ],
  ["Recall", "The share of that known community that is in the cluster."],
  ["F1", "Precision and recall in one: their harmonic mean. 1 is a perfect match."],
].map(([name, meaning], index) => ({
  name,
  meaning,
  of: ({ accuracy }) => accuracy?.[index],
  format: twoPlaces,
  better: "higher",
}));
