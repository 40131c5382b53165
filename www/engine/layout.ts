// A force layout in which edges within dense groups pull harder, so communities stay apart. It uses no randomness
// beyond d3's own fixed sequence.
import {
  forceCollide,
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
  type Simulation,
  type SimulationNodeDatum,
} from "d3-force";
import { firstPositions, principalAxes } from "./placement";
import type { Paced } from "./scheduler";
import type { Progress } from "./types";

const TICKS = 160;
const EDGE_LENGTH = 46;
const GAP = 7;
/** Beside fixed nodes nothing pulls to the middle, so a push from afar would drive a loosely tied group out of sight. */
const REACH_BESIDE_FIXED = 5 * EDGE_LENGTH;

export interface LayoutRequest {
  /** Pairs of ends. */
  edges: Uint32Array;
  radii: Float32Array;
  /** For each edge, how heavy it is, from 0 to 1. */
  hefts?: Float32Array;
  /** x and y in turn, for nodes that must stay where they are; NaN for the others. */
  fixed?: Float32Array;
}

/** How hard each edge pulls: 1 if it is as heavy as is usual at its lighter end, so that no node is left adrift. */
function pullsOf({ edges, radii, hefts }: LayoutRequest, neighbours: Set<number>[]): Float32Array | undefined {
  if (!hefts) return undefined;
  const forces = hefts.map((heft) => 0.02 + heft ** 2);
  const means = new Float32Array(radii.length);
  for (const [end, node] of edges.entries()) means[node] += forces[end >> 1] / neighbours[node].size;
  return forces.map((force, edge) => Math.min(3, force / Math.min(means[edges[2 * edge]], means[edges[2 * edge + 1]])));
}

export class Layout implements Paced<Float32Array> {
  private readonly nodes: SimulationNodeDatum[];
  private readonly simulation: Simulation<SimulationNodeDatum, undefined>;
  private ticks = 0;

  constructor(private readonly request: LayoutRequest) {
    const { edges, radii, fixed } = request;
    const neighbours = Array.from(radii, () => new Set<number>());
    const pairs = Array.from({ length: edges.length / 2 }, (_, edge) => [edges[2 * edge], edges[2 * edge + 1]]);
    for (const [a, b] of pairs) {
      neighbours[a].add(b);
      neighbours[b].add(a);
    }
    this.nodes = firstPositions(neighbours, EDGE_LENGTH, fixed);

    const pulls = pullsOf(request, neighbours);
    const links = pairs.map(([source, target], edge) => {
      const [few, many] = [neighbours[source], neighbours[target]].toSorted((a, b) => a.size - b.size);
      const shared = [...few].filter((other) => many.has(other)).length;
      // From near 0 for a bridge between groups to 1 within a clique, or for a leaf.
      const closeness = few.size === 1 ? 0.7 : (shared + 0.5) / Math.sqrt(few.size * many.size);
      const pull = pulls?.[edge] ?? 1;
      const distance = EDGE_LENGTH * (1.7 - 1.15 * closeness * Math.min(1, pull)) + radii[source] + radii[target];
      return { source, target, distance, strength: Math.min(1, (0.06 + 2.6 * closeness * pull) / few.size) };
    });
    this.simulation = forceSimulation(this.nodes)
      .stop()
      .alphaDecay(1 - 0.004 ** (1 / TICKS))
      .force(
        "link",
        forceLink(links)
          .distance((link) => link.distance)
          .strength((link) => link.strength),
      )
      .force(
        "charge",
        forceManyBody()
          .strength((_, node) => -90 - 9 * Math.min(neighbours[node].size, 20))
          .distanceMax(fixed ? REACH_BESIDE_FIXED : Infinity)
          .theta(1),
      )
      .force("x", forceX().strength(fixed ? 0 : 0.045))
      .force("y", forceY().strength(fixed ? 0 : 0.075));
  }

  advance(): Float32Array | undefined {
    // Collisions only at the end, so that nodes can first pass each other.
    if (this.ticks === TICKS / 2)
      this.simulation.force("collide", forceCollide((_, node) => this.request.radii[node] + GAP).iterations(2));
    this.simulation.tick();
    this.ticks++;
    if (this.ticks < TICKS) return undefined;
    const points = this.nodes.map(({ x = 0, y = 0 }) => [x, y]);
    return Float32Array.from((this.request.fixed ? points : principalAxes(points)).flat());
  }

  progress(): Progress {
    return { stage: "Laying out", fraction: this.ticks / TICKS };
  }
}
