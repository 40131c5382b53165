// Clusters kept for comparing.
import { MotifscopeError } from "../engine/error";
import type { RemoteGraph } from "../engine/remote-graph";
import type { Explorer } from "./explorer";
import type { SavedPin } from "./model";

const MOST_PINS = 24;

export interface Pin extends SavedPin {
  /** The members and the seeds by index in the graph. */
  nodes: Uint32Array;
  seedNodes: Uint32Array;
}

export function resolvePins(graph: RemoteGraph, saved: SavedPin[]): Promise<Pin[]> {
  const resolve = (ids: string[]): Promise<Uint32Array> => graph.call("resolve", [[...new Set(ids)]]);
  return Promise.all(
    saved.map(async (pin) => ({ ...pin, nodes: await resolve(pin.members), seedNodes: await resolve(pin.seeds) })),
  );
}

export class Pins {
  /** Replaced on every change. */
  all: Pin[] = [];
  /** What the last removal took, so that it can be put back. */
  removed: Pin[] = [];

  constructor(private readonly explorer: Explorer) {}

  replace(pins: Pin[], removed: Pin[] = []): void {
    [this.all, this.removed] = [pins, removed];
    this.explorer.changed();
  }

  find(nodes: Uint32Array): Pin | undefined {
    const members = new Set(nodes);
    return this.all.find((pin) => pin.nodes.length === members.size && pin.nodes.every((node) => members.has(node)));
  }

  /** Pinning the same members under the same name again does nothing. */
  async add(name: string, nodes: Uint32Array, seedNodes: Uint32Array, ms?: number): Promise<void> {
    const graph = this.explorer.graph!;
    const [members, seeds] = await Promise.all([graph.idsOf(nodes), graph.idsOf(seedNodes)]);
    const isTwin = (pin: Pin): boolean =>
      pin.name.startsWith(name) &&
      pin.members.length === members.length &&
      pin.members.every((id, index) => id === members[index]);
    if (graph !== this.explorer.graph || this.all.some(isTwin)) return;
    if (this.all.length >= MOST_PINS)
      throw new MotifscopeError("too-large", `No more than ${MOST_PINS} clusters can be pinned. Remove one first.`);
    const free = (taken: (candidate: number) => boolean, from: number): number =>
      taken(from) ? free(taken, from + 1) : from;
    const numbered = (number: number): string => (number === 1 ? name : `${name} (${number})`);
    const unique = numbered(free((number) => this.all.some((pin) => pin.name === numbered(number)), 1));
    const series = free((number) => this.all.some((pin) => pin.series === number), 0);
    this.replace([...this.all, { name: unique, series, seeds, members, ms, nodes, seedNodes }]);
  }

  remove(pins: Pin[]): void {
    this.replace(
      this.all.filter((pin) => !pins.includes(pin)),
      pins,
    );
  }

  restore(): void {
    if (this.removed.length === 0) return;
    this.replace([...this.all, ...this.removed].toSorted((a, b) => a.series - b.series));
  }

  rename(pin: Pin, name: string): void {
    this.replace(this.all.map((other) => (other === pin ? { ...pin, name: name.trim() || pin.name } : other)));
  }
}
