// Pins by their seeds. Several methods around each of several seeds are too many to read together.
import type { Pin } from "./pins";

/** As many as there are methods. */
const MOST_SHOWN_TOGETHER = 9;

export const seedsKeyOf = ({ seeds }: { seeds: string[] }): string => JSON.stringify(seeds.toSorted());

/** The pins under each `seedsKeyOf`, or nothing while they are best shown all together. */
export function seedSetsOf(pins: Pin[]): Map<string, Pin[]> | undefined {
  const sets = Map.groupBy(pins, seedsKeyOf);
  const withRivals = [...sets.values()].filter((own) => own.length > 1);
  return pins.length > MOST_SHOWN_TOGETHER && withRivals.length > 1 ? sets : undefined;
}
