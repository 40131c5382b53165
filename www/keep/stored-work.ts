// Work as it is stored. There a query is called `ask`, and a trial's `query` is its round.
import { LATEST_EDITION } from "../engine/read-options";
import { aimOf } from "../state/aim";
import type { Origin, Query, SourceFile, Trial, Work } from "../state/model";

export interface StoredTrial extends Omit<Trial, "round" | "query"> {
  query: number;
  ask: Query;
}

export interface StoredWork extends Omit<Work, "query" | "trials" | "formerPosition"> {
  ask: Query;
  trials?: StoredTrial[];
}

export function toStored({ query, trials, ...rest }: Work): StoredWork {
  const storedTrial = ({ round, query, ...figures }: Trial): StoredTrial => ({ query: round, ask: query, ...figures });
  return { ask: query, ...rest, trials: trials?.map(storedTrial) };
}

export function fromStored({ ask, trials, ...rest }: StoredWork): Work {
  const trial = ({ query, ask, ...figures }: StoredTrial): Trial => ({ round: query, query: ask, ...figures });
  return { query: ask, ...rest, trials: trials?.map(trial) };
}

/** Version 1 left a setting out where it had the default of that time. Versions 1 and 2 told an own group in another order. */
export function withDefaultsOf(version: number, work: Work): Work {
  const asItWas = (query: Query): Query =>
    version === 1 && query.method === "tglc" ? { ...query, settings: { samples: "10000", ...query.settings } } : query;
  const trials = work.trials?.map((trial) => ({ ...trial, query: asItWas(trial.query) }));
  const isRetold = version < 3 && aimOf(work.query) === "community" && work.position !== undefined;
  const moment = isRetold && { position: undefined, formerPosition: work.position };
  return { ...work, ...moment, query: asItWas(work.query), trials };
}

/** What is stored of a file besides its bytes. */
export type StoredFile = Omit<SourceFile, "blob">;

/** A workspace's first line, and a record in the browser's store. */
export interface Header {
  motifscope: number;
  origin: Origin;
  /** The graph, then any second files. */
  files: (StoredFile & { size: number })[];
  work: StoredWork;
}

export function toStoredFile({ name, options, reading = { edition: LATEST_EDITION } }: SourceFile): StoredFile {
  return { name, options, reading };
}

/** Version 1 kept no reading: its files were read by the first edition's rules. Samples read the same by all. */
export function withReadingOf<File extends StoredFile>(version: number, origin: Origin | undefined, file: File): File {
  return version === 1 && origin?.kind !== "sample" ? { ...file, reading: { edition: 1 } } : file;
}
