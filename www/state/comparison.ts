// The pins, measured and drawn together.
import type { Comparison as Measures, NodeName } from "../engine/types";
import { Camera } from "../scene/camera";
import type { Picture } from "../scene/picture";
import { arrange } from "./arrange";
import type { Explorer } from "./explorer";
import { knownCommunities } from "./pinning";
import type { Pin } from "./pins";
import { Latest, Store } from "./store";

const MOST_LISTED = 200;

export interface Differing extends NodeName {
  /** What the node does to each cluster's cut by changing side. */
  changes: [number, number];
}

export interface Difference {
  pair: [Pin, Pin];
  /** Only in the first, in both, and only in the second. */
  parts: { nodes: Uint32Array; listed: Differing[] }[];
}

export class Comparison extends Store {
  readonly camera = new Camera();
  /** The pins that `measures` are about. */
  pins: Pin[] = [];
  measures?: Measures;
  picture?: Picture;
  difference?: Difference;
  /** The pin that is pointed at, in any of the views. */
  pointed?: Pin;
  private isPairChosen = false;
  private inputs: unknown[] = [];
  private readonly measuring = new Latest((error) => this.explorer.complain(error));
  private readonly drawing = new Latest((error) => this.explorer.complain(error));
  private readonly subtracting = new Latest((error) => this.explorer.complain(error));

  /** Without `draws`, it only measures. */
  constructor(
    private readonly explorer: Explorer,
    private readonly draws: boolean,
  ) {
    super();
  }

  point(pin: Pin | undefined): void {
    this.pointed = pin;
    this.changed();
  }

  /** Catches up with the explorer. */
  follow(): void {
    const { graph, pins, motifShown, truth, figure } = this.explorer;
    const inputs = [graph?.summary, pins.all, motifShown, truth];
    if (graph?.summary.drawnWhole) this.picture = figure.picture;
    if (!graph || inputs.every((input, index) => input === this.inputs[index])) return;
    const pinsChanged = pins.all !== this.inputs[1];
    this.inputs = inputs;
    const [all, clusters, seeds] = [
      pins.all,
      pins.all.map(({ nodes }) => nodes),
      pins.all.flatMap(({ seedNodes }) => [...seedNodes]),
    ];
    void this.measuring.run(async (signal) => {
      const truths = this.draws ? await knownCommunities(this.explorer, seeds) : [];
      this.measures =
        all.length > 0 ? await graph.call("compare", [clusters, truths, motifShown], { signal }) : undefined;
      this.pins = all;
      const kept = this.difference?.pair.filter((pin) => all.includes(pin)) ?? [];
      const differing = all.filter((_, index) => this.measures!.jaccard[0][index] < 1);
      const [first, second] = new Set([...(this.isPairChosen ? kept : []), ...all.slice(0, 1), ...differing, ...all]);
      if (this.draws) this.findDifference(first, second);
      this.changed();
    });
    if (!this.draws || graph.summary.drawnWhole || !pinsChanged) return;
    void this.drawing.run(async (signal) => {
      const nodes = await graph.call("select", [[...new Set(seeds)], clusters], { signal });
      this.picture =
        all.length > 0
          ? await arrange(graph, await graph.call("draw", [nodes, "edge", []], { signal }), undefined, signal)
          : undefined;
      this.camera.follow();
      this.changed();
    });
  }

  subtract(first: Pin, second: Pin): void {
    this.isPairChosen = true;
    this.findDifference(first, second);
  }

  private findDifference(first?: Pin, second?: Pin): void {
    const { graph, motifShown } = this.explorer;
    void this.subtracting.run(async (signal) => {
      if (!first || !second) this.difference = undefined;
      else {
        const [inFirst, inSecond] = [new Set(first.nodes), new Set(second.nodes)];
        const sets = [
          first.nodes.filter((node) => !inSecond.has(node)),
          first.nodes.filter((node) => inSecond.has(node)),
          second.nodes.filter((node) => !inFirst.has(node)),
        ];
        const describe = async (nodes: Uint32Array, part: number): Promise<Difference["parts"][number]> => {
          const listed = nodes.slice(0, MOST_LISTED);
          const changesFor = (pin: Pin): Promise<Float64Array> =>
            graph!.call("cutChanges", [pin.nodes, part === 1 ? [] : listed, motifShown], { signal });
          const [names, ours, theirs] = await Promise.all([
            graph!.call("names", [listed], { signal }),
            changesFor(first),
            changesFor(second),
          ]);
          return { nodes, listed: names.map((name, index) => ({ ...name, changes: [ours[index], theirs[index]] })) };
        };
        this.difference = { pair: [first, second], parts: await Promise.all(sets.map(describe)) };
      }
      this.changed();
    });
  }
}
