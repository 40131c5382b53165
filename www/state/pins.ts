// Clusters kept for comparing.
import { MotifscopeError } from "../engine/error";
import type { RemoteGraph } from "../engine/remote-graph";
import type { SavedPin } from "./model";
import { Store } from "./store";

/** Every method around five seeds. `agreementOf` has room for 53. */
const MOST_PINS = 48;

export interface Pin extends SavedPin {
  /** The members and the seeds by index in the graph. */
  nodes: Uint32Array;
  seedNodes: Uint32Array;
}

export function resolvePins(graph: RemoteGraph, saved: SavedPin[]): Promise<Pin[]> {
  const resolve = (ids: string[]): Promise<Uint32Array> => graph.call("resolve", { names: [...new Set(ids)] });
  return Promise.all(
    saved.map(async (pin) => ({ ...pin, nodes: await resolve(pin.members), seedNodes: await resolve(pin.seeds) })),
  );
}

export function firstFree(from: number, isTaken: (candidate: number) => boolean): number {
  let candidate = from;
  while (isTaken(candidate)) candidate += 1;
  return candidate;
}

export class Pins extends Store<Pins> {
  constructor(
    private readonly graph: RemoteGraph,
    /** Replaced on every change. */
    readonly all: Pin[],
  ) {
    super();
  }

  replace(all: Pin[]): void {
    this.set({ all });
  }

  find(nodes: Uint32Array): Pin | undefined {
    const members = new Set(nodes);
    return this.all.find((pin) => pin.nodes.length === members.size && pin.nodes.every((node) => members.has(node)));
  }

  /** Pinning the same members under the same name again does nothing. */
  async add(name: string, nodes: Uint32Array, seedNodes: Uint32Array, ms?: number): Promise<void> {
    const { graph } = this;
    const [members, seeds] = await Promise.all([graph.idsOf(nodes), graph.idsOf(seedNodes)]);
    const isTwin = (pin: Pin): boolean =>
      pin.name.startsWith(name) &&
      pin.members.length === members.length &&
      pin.members.every((id, index) => id === members[index]);
    if (this.all.some(isTwin)) return;
    if (this.all.length >= MOST_PINS)
      throw new MotifscopeError("too-large", `No more than ${MOST_PINS} clusters can be pinned. Remove one first.`);
    const numbered = (number: number): string => (number === 1 ? name : `${name} (${number})`);
    const unique = numbered(firstFree(1, (number) => this.all.some((pin) => pin.name === numbered(number))));
    const series = firstFree(0, (number) => this.all.some((pin) => pin.series === number));
    this.replace([...this.all, { name: unique, series, seeds, members, ms, nodes, seedNodes }]);
  }

  remove(pins: Pin[]): void {
    this.replace(this.all.filter((pin) => !pins.includes(pin)));
  }

  rename(pin: Pin, name: string): void {
    this.replace(this.all.map((other) => (other === pin ? { ...pin, name: name.trim() || pin.name } : other)));
  }
}
