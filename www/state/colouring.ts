// Nodes coloured by an attribute.
import type { Scheme } from "../engine/types";
import { SERIES_COUNT } from "../scene/colour";
import type { NodeStyle } from "../scene/scene";

export interface Legend {
  title: string;
  entries: { label: string; style: NodeStyle }[];
  /** With those that have no entry. */
  count: number;
}

function schemeOf(values: string[]): Scheme {
  const counts = new Map<string, number>();
  for (const value of values.filter(Boolean)) counts.set(value, (counts.get(value) ?? 0) + 1);
  const numbers = [...counts.keys()].map(Number).toSorted((a, b) => a - b);
  const isMeasurement =
    numbers.every(Number.isFinite) &&
    counts.size > SERIES_COUNT &&
    (counts.size > values.length / 3 || !numbers.every(Number.isInteger));
  if (isMeasurement) return { kind: "scale", least: numbers[0], most: numbers[numbers.length - 1] };
  const ranked = [...counts].toSorted((a, b) => b[1] - a[1]).map(([value]) => value);
  return { kind: "categories", ranked, count: ranked.length };
}

/**
 * Measurements get a scale. Categories get a colour and a shape each, the commonest first. A part of a graph takes the
 * `scheme` of the whole, so that its colours are those of the map.
 */
export function colouringOf(
  title: string,
  values: string[],
  scheme = schemeOf(values),
): { styles: NodeStyle[]; legend: Legend } {
  if (scheme.kind === "scale") {
    const { least, most } = scheme;
    const styleOf = (value: string | number): NodeStyle =>
      value === "" ? "faint" : { shade: (Number(value) - least) / (most - least || 1) };
    return {
      styles: values.map(styleOf),
      legend: {
        title,
        count: 2,
        entries: [least, most].map((value) => ({ label: String(value), style: styleOf(value) })),
      },
    };
  }
  const { ranked, count } = scheme;
  const ranks = new Map(ranked.map((value, rank) => [value, rank]));
  const styleOf = (value: string): NodeStyle => {
    const series = ranks.get(value);
    return series === undefined ? "faint" : { series, marked: true };
  };
  return {
    styles: values.map(styleOf),
    legend: { title, count, entries: ranked.map((label) => ({ label, style: styleOf(label) })) },
  };
}

/** The commonest `most` entries, in the order in which a reader would look for them. */
export function listedOf({ entries }: Legend, most: number): Legend["entries"] {
  const commonest = entries.slice(0, most);
  const isScale = commonest.some(({ style }) => typeof style === "object" && "shade" in style);
  return isScale ? commonest : commonest.toSorted((a, b) => a.label.localeCompare(b.label, "en", { numeric: true }));
}
