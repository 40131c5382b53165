// Clusters kept for comparing.
import { MotifscopeError } from "../engine/error";
import type { RemoteGraph } from "../engine/remote-graph";
import { isSameSet, type Edit, type LiveWork, type Pin } from "./live-work";
import type { SavedPin } from "./model";
import type { OpenWork } from "./open-work";
import { Store } from "./store";

export type { Pin };

/** Every method around five seeds. `agreementOf` has room for 53. */
export const MOST_PINS = 48;

export type NewPin = Pick<Pin, "name" | "nodes" | "seedNodes" | "ms" | "query">;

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

/** Pinning the same members under the same name again does nothing. */
function withPin(work: LiveWork, added: Omit<Pin, "series">): LiveWork {
  const { pins } = work;
  if (pins.some(({ name, nodes }) => name.startsWith(added.name) && isSameSet(nodes, added.nodes))) return work;
  if (pins.length >= MOST_PINS)
    throw new MotifscopeError("too-large", `No more than ${MOST_PINS} clusters can be pinned. Remove one first.`);
  const numbered = (number: number): string => (number === 1 ? added.name : `${added.name} (${number})`);
  const name = numbered(firstFree(1, (number) => pins.some((pin) => pin.name === numbered(number))));
  const series = firstFree(0, (number) => pins.some((pin) => pin.series === number));
  return { ...work, pins: [...pins, { ...added, name, series }] };
}

export class Pins extends Store<Pins> {
  constructor(
    private readonly graph: RemoteGraph,
    private readonly work: OpenWork,
  ) {
    super();
    work.on("advance", ({ before, now }) => now.pins !== before.pins && this.changed());
  }

  /** Another list after every change. */
  get all(): Pin[] {
    return this.work.now.pins;
  }

  find(nodes: Uint32Array): Pin | undefined {
    return this.all.find((pin) => isSameSet(pin.nodes, nodes));
  }

  /** `choose` is called once the changes before this one are made. */
  async add(choose: () => NewPin[] | Promise<NewPin[]>): Promise<void> {
    await this.work.inTurn({ kind: "pin", prepare: async () => this.adding(await choose()) });
  }

  /** All that one batch adds is undone together. */
  async addInBatch(pin: NewPin, batch: AbortSignal): Promise<void> {
    const edit = await this.adding([pin]);
    batch.throwIfAborted();
    this.work.change(edit, { batch });
  }

  remove(removed: Pin[]): void {
    if (this.all.some((pin) => removed.includes(pin)))
      this.work.change((now) => ({ ...now, pins: now.pins.filter((pin) => !removed.includes(pin)) }));
  }

  rename(pin: Pin, typed: string): void {
    const name = typed.trim();
    if (name && name !== pin.name && this.all.includes(pin))
      this.work.change((now) => ({ ...now, pins: now.pins.with(now.pins.indexOf(pin), { ...pin, name }) }));
  }

  private async adding(pins: NewPin[]): Promise<Edit> {
    const { graph } = this;
    const withIds = async (pin: NewPin): Promise<Omit<Pin, "series">> => {
      const [members, seeds] = await Promise.all([graph.idsOf(pin.nodes), graph.idsOf(pin.seedNodes)]);
      return { ...pin, members, seeds };
    };
    const named = await Promise.all(pins.map(withIds));
    return (now) => named.reduce(withPin, now);
  }
}
