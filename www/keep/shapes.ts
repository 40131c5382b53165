// The shapes of stored work. Each message is the end of a sentence that starts with the fault's place.
import * as v from "valibot";
import { storedOptions } from "../engine/read-options";
import type { ReadOptions } from "../engine/types";
import {
  VIEWS,
  type Aside,
  type Form,
  type Origin,
  type Plan,
  type Query,
  type SavedPin,
  type Work,
} from "../state/model";
import { WEIGHTS } from "../state/weights";
import type { Header, StoredFile, StoredTrial, StoredWork } from "./stored-work";

export type Shape<T> = v.GenericSchema<unknown, T>;

const MOST_NODES_IN_A_LAYOUT = 50_000;

const not = (kind: string): string => ` is not ${kind}`;
const list = <T>(item: Shape<T>): Shape<T[]> => v.array(item, not("a list"));
const oneOf = <T extends string>(options: readonly T[]): Shape<T> =>
  v.picklist(options, not(`one of ${options.join(", ")}`));
const wholeNumberTo = (most: number, message: string): Shape<number> =>
  v.pipe(v.number(message), v.integer(message), v.minValue(0, message), v.maxValue(most, message));

const text = v.string(not("text"));
const flag = v.boolean(not("true or false"));
const number = v.pipe(v.number(not("a number")), v.finite(not("a number")));
export const count = wholeNumberTo(Number.MAX_SAFE_INTEGER, not("a whole number"));
const uint32 = wholeNumberTo(2 ** 32 - 1, not("a whole number below 2^32"));
/** Valibot would take a list for an object. */
const object = v.custom<Record<string, unknown>>(
  (value) => typeof value === "object" && value !== null && !Array.isArray(value),
  not("an object"),
);

/** Every field of `T` must be named. Others are dropped, and so are those without a value. */
function fields<T>(shapes: { [Key in keyof Required<T>]: Shape<T[Key]> }): Shape<T> {
  return v.pipe(
    object,
    v.object(shapes as v.ObjectEntries),
    v.transform((given) => Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) as T),
  );
}

/** `v.record` would drop a name such as "constructor" in silence, where the core refuses it. */
const settings = v.pipe(
  object,
  v.check((given) => Object.values(given).every((value) => v.is(text, value)), not("text")),
  v.transform((given) => ({ ...given }) as Query["settings"]),
);

/** An empty list counts as none. */
const names = v.pipe(
  v.optional(list(text)),
  v.transform((given) => (given?.length ? given : undefined)),
);

const query = fields<Query>({
  seeds: list(text),
  exclude: names,
  method: text,
  motif: text,
  // Version 1 has no weights.
  weights: v.nullish(oneOf(WEIGHTS), "none"),
  allowPieces: flag,
  randomSeed: v.optional(uint32),
  settings,
});

const pin = fields<SavedPin>({
  name: text,
  series: count,
  seeds: list(text),
  members: list(text),
  ms: v.optional(number),
  query: v.optional(query),
});

const trial = fields<StoredTrial>({
  query: count,
  ask: query,
  conductance: v.nullable(number),
  size: count,
  ms: number,
  f1: v.optional(number),
  truth: v.optional(text),
});

const layout = v.pipe(
  fields<NonNullable<Work["layout"]>>({ ids: list(text), positions: list(number) }),
  v.check(
    ({ ids, positions }) => positions.length === 2 * ids.length && ids.length <= MOST_NODES_IN_A_LAYOUT,
    " does not match its nodes",
  ),
);

const aside = fields<Aside>({
  seeds: v.optional(list(text)),
  exclude: v.optional(list(text)),
  edited: v.optional(list(text)),
  trimmed: list(pin),
  gone: list(pin),
});

const form = fields<Form>({
  contenders: list(text),
  isRandom: flag,
  count: number,
  listed: text,
  allowPieces: v.optional(flag),
});

export const work = fields<StoredWork>({
  ask: query,
  tryIndex: v.optional(count),
  edited: v.optional(list(text)),
  pins: list(pin),
  list: names,
  position: v.optional(number),
  view: oneOf(VIEWS),
  colourBy: v.optional(text),
  parted: v.optional(flag),
  truth: v.optional(text),
  layout: v.optional(layout),
  trials: v.optional(list(trial)),
  plan: v.optional(fields<Plan>({ rounds: count, graph: text })),
  form: v.optional(form),
  aside: v.optional(aside),
});

/** The core declares the reading options, and `engine/` checks them against that. */
export const readOptions: Shape<ReadOptions> = v.pipe(
  v.unknown(),
  v.rawTransform(({ dataset, addIssue, NEVER }) => {
    try {
      return storedOptions(dataset.value, "");
    } catch (error) {
      addIssue({ message: (error as Error).message });
      return NEVER;
    }
  }),
);

const fileFields = { name: text, options: readOptions, reading: v.optional(readOptions) };
export const files = list(fields<StoredFile>(fileFields));

export const origin: Shape<Origin> = v.pipe(
  object,
  v.variant(
    "kind",
    [
      v.object({ kind: v.literal("file") }),
      v.object({ kind: v.literal("url"), url: text }),
      v.object({ kind: v.literal("sample"), name: text, mixing: v.optional(number) }),
    ],
    not("one of file, url, sample"),
  ),
);

export const header = fields<Header>({
  motifscope: count,
  origin,
  files: list(fields<Header["files"][number]>({ ...fileFields, size: count })),
  work,
});
