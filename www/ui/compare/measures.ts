// The comparison's columns, each with what it means.
import type { Quality } from "../../engine/types";
import { decimal, duration, roundedMs, whole } from "../../format";
import type { Pin } from "../../state/pins";

export interface Row {
  pin: Pin;
  quality: Quality | null;
  /** Precision, recall and F1. */
  accuracy?: number[];
}

export interface Measure {
  name: string;
  meaning: string;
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
    of: ({ quality }) => quality?.conductance,
    format: decimal,
    better: "lower",
  },
  {
    name: "Edge conductance",
    meaning: "The same with plain edges as the motif. Lower is better.",
    of: ({ quality }) => quality?.edgeConductance,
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
    of: ({ quality }) => quality?.modularity,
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

export const ACCURACY: Measure[] = [
  ["Precision", "The share of the cluster that is in the known community that it matches best."],
  ["Recall", "The share of that known community that is in the cluster."],
  ["F1", "Precision and recall in one: their harmonic mean. 1 is a perfect match."],
].map(([name, meaning], index) => ({
  name,
  meaning,
  of: ({ accuracy }) => accuracy?.[index],
  format: twoPlaces,
  better: "higher",
}));
