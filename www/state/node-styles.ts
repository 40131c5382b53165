// A style for each node, by its value of an attribute. A bare figure does not fetch it.
import type { Scheme } from "../engine/types";
import type { NodeStyle } from "../scene/scene";
import type { Legend } from "./colouring";

/** For an attribute that the graph lacks. */
export const NO_VALUES: Scheme = { kind: "categories", ranked: [], count: 0 };

/** Measurements get a scale. Categories get a colour and a shape each, the commonest first. */
export function colouringOf(title: string, values: string[], scheme: Scheme): { styles: NodeStyle[]; legend: Legend } {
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
