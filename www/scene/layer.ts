// Nets that are drawn alike: motifs, a model's nets, or marked edges.
import type { Nets, Tone } from "../engine/types";
import { heftsOf } from "./heft";

/** More nets than this are drawn as a density. */
export const MOST_SHAPES = 700;

export class Layer {
  readonly weights: Float64Array;
  readonly totalInk: number;
  private lists?: number[][];
  private scale?: { hefts?: Float32Array };

  /**
   * @param flat - With places as endpoints.
   * @param isWeighted - Whether the weights come from those of edges, and are not counts.
   * @param inks - Each net's weight, with that of the nets left out for which it stands.
   */
  constructor(
    readonly style: "motif" | "model" | Tone,
    readonly flat: Nets,
    readonly isWeighted = false,
    readonly inks = flat.weights,
  ) {
    this.weights = flat.weights;
    this.totalInk = 0;
    for (let net = 0; net < inks.length; net++) this.totalInk += inks[net];
  }

  get isDense(): boolean {
    return this.weights.length > MOST_SHAPES;
  }

  /** Each net's endpoints. */
  get nets(): number[][] {
    const { ends, endpoints } = this.flat;
    this.lists ??= Array.from(ends, (end, net) => Array.from(endpoints.subarray(ends[net - 1] ?? 0, end)));
    return this.lists;
  }

  /** For each net, where weights that are not counts differ. */
  get hefts(): Float32Array | undefined {
    this.scale ??= { hefts: this.isWeighted ? heftsOf(this.weights) : undefined };
    return this.scale.hefts;
  }

  /** Sets `reached` at the endpoints of each net that has one in `core`, or of every net. */
  reach(reached: Uint8Array, core?: Uint8Array): void {
    const { ends, endpoints } = this.flat;
    for (let net = 0, start = 0; net < ends.length; start = ends[net++]) {
      let touches = core ? 0 : 1;
      for (let at = start; core && at < ends[net]; at++) touches |= core[endpoints[at]];
      for (let at = start; touches && at < ends[net]; at++) reached[endpoints[at]] = 1;
    }
  }
}
