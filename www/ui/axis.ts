// A chart's axis: its scale, and ticks that fit.
import { scaleLinear, scaleLog, type ScaleContinuousNumeric } from "d3-scale";

const TICK_FORMAT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

export interface Axis {
  title: string;
  log?: boolean;
  /** Whether its values are whole numbers, and so must its ticks be. */
  counts?: boolean;
  /** Values that the axis must reach. */
  covers?: number[];
  format?: (value: number) => string;
}

interface Ticked {
  scale: ScaleContinuousNumeric<number, number>;
  ticks: number[];
}

export function scaleOf(axis: Axis, values: number[], range: number[]): Ticked {
  const { scale, ticks } = withAnyTicks(axis, values, range);
  return { scale, ticks: axis.counts ? ticks.filter(Number.isInteger) : ticks };
}

function withAnyTicks({ log, covers = [] }: Axis, values: number[], range: number[]): Ticked {
  const all = [...covers, ...values];
  const least = all.reduce((a, b) => Math.min(a, b), Infinity);
  const most = all.reduce((a, b) => Math.max(a, b), -Infinity);
  const room = Math.abs(range[1] - range[0]);
  if (!log) {
    const scale = scaleLinear([least, most > least ? most : least + 1], range).nice(room / 45);
    return { scale, ticks: scale.ticks(room / 45) };
  }
  const scale = scaleLog([covers.includes(least) ? least : least / 1.25, Math.max(most * 1.1, least * 2)], range);
  const decades = Math.log10(scale.domain()[1] / scale.domain()[0]);
  if (decades < 0.8) return { scale, ticks: scaleLinear(scale.domain(), range).ticks(Math.min(6, room / 60)) };
  const leading = decades * 110 > room * 1.6 ? "1" : decades * 140 > room ? "13" : "125";
  const isRound = (tick: number): boolean =>
    leading.includes(tick.toExponential()[0]) && tick.toExponential()[1] === "e";
  return { scale, ticks: scale.ticks(10).filter(isRound).slice(0, 12) };
}

export function tickLabel({ format }: Axis, value: number): string {
  return format?.(value) ?? TICK_FORMAT.format(value);
}
