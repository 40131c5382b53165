// Checks for data that comes from a link, a file or storage, and so may be anything.
import { MotifscopeError } from "../engine/error";
import { storedOptions } from "../engine/read-options";
import type { ReadOptions } from "../engine/types";
import { VIEWS, type Aside, type Origin, type Plan, type Query, type SavedPin, type Work } from "../state/model";
import { WEIGHTS } from "../state/weights";
import type { StoredTrial, StoredWork } from "./stored-work";

export type Check<T> = (value: unknown, path: string) => T;

export function damaged(detail: string): MotifscopeError {
  return new MotifscopeError("bad-file", detail);
}

function when<T>(kind: string, test: (value: unknown) => boolean): Check<T> {
  return (value, path) => {
    if (!test(value)) throw damaged(`${path} is ${value === undefined ? "missing" : `not ${kind}`}`);
    return value as T;
  };
}

export const text = when<string>("text", (value) => typeof value === "string");
export const flag = when<boolean>("true or false", (value) => typeof value === "boolean");
export const number = when<number>("a number", Number.isFinite);
export const count = when<number>("a whole number", (value) => Number.isSafeInteger(value) && (value as number) >= 0);
const uint32 = when<number>("a whole number below 2^32", (value) => typeof value === "number" && value >>> 0 === value);
const object = when<Record<string, unknown>>(
  "an object",
  (value) => typeof value === "object" && value !== null && !Array.isArray(value),
);

const oneOf = <T extends string>(options: readonly T[]): Check<T> =>
  when(`one of ${options.join(", ")}`, (value) => options.includes(value as T));
const optional =
  <T>(check: Check<T>): Check<T | undefined> =>
  (value, path) =>
    value === undefined ? undefined : check(value, path);
export const list =
  <T>(check: Check<T>): Check<T[]> =>
  (value, path) =>
    when<unknown[]>("a list", Array.isArray)(value, path).map((item, index) => check(item, `${path} ${index + 1}`));

/** Fields that are not named are dropped. */
export function fields<T>(checks: { [Key in keyof Required<T>]: Check<T[Key]> }): Check<T> {
  return (value, path) => {
    const given = object(value, path);
    const entries = Object.entries<Check<unknown>>(checks).map(([key, check]) => [
      key,
      check(given[key], `${path}'s ${key}`),
    ]);
    return Object.fromEntries(entries.filter(([, checked]) => checked !== undefined)) as T;
  };
}

const settings: Check<Record<string, string>> = (value, path) =>
  Object.fromEntries(Object.entries(object(value, path)).map(([name, setting]) => [name, text(setting, path)]));
const query = fields<Query>({
  seeds: list(text),
  method: text,
  motif: text,
  // Version 1 has no weights.
  weights: (value, path) => oneOf(WEIGHTS)(value ?? "none", path),
  allowPieces: flag,
  randomSeed: optional(uint32),
  settings,
});
const pin = fields<SavedPin>({
  name: text,
  series: count,
  seeds: list(text),
  members: list(text),
  ms: optional(number),
});
const trial = fields<StoredTrial>({
  query: count,
  ask: query,
  conductance: (value, path) => (value === null ? null : number(value, path)),
  size: count,
  ms: number,
  f1: optional(number),
  truth: optional(text),
});

const layout: Check<NonNullable<Work["layout"]>> = (value, path) => {
  const checked = fields<NonNullable<Work["layout"]>>({ ids: list(text), positions: list(number) })(value, path);
  if (checked.positions.length !== 2 * checked.ids.length || checked.ids.length > 50_000)
    throw damaged(`${path} does not match its nodes`);
  return checked;
};

export const work = fields<StoredWork>({
  ask: query,
  tryIndex: optional(count),
  edited: optional(list(text)),
  pins: list(pin),
  position: optional(number),
  view: oneOf(VIEWS),
  colourBy: optional(text),
  parted: optional(flag),
  truth: optional(text),
  layout: optional(layout),
  trials: optional(list(trial)),
  plan: optional(fields<Plan>({ rounds: count, graph: text })),
  aside: optional(
    fields<Aside>({ seeds: optional(list(text)), edited: optional(list(text)), trimmed: list(pin), gone: list(pin) }),
  ),
});

export const readOptions: Check<ReadOptions> = storedOptions;
export const fileFields = { name: text, options: readOptions, reading: optional(readOptions) };

export const origin: Check<Origin> = (value, path) => {
  const kind = oneOf(["file", "url", "sample"] as const)(object(value, path).kind, `${path}'s kind`);
  const { url, name, mixing } = object(value, path);
  if (kind === "sample")
    return { kind, name: text(name, `${path}'s name`), mixing: optional(number)(mixing, `${path}'s mixing`) };
  return kind === "url" ? { kind, url: text(url, `${path}'s address`) } : { kind };
};

/** Runs a reader, and words any fault in the data as `subject` being damaged. */
export async function reading<T>(subject: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof MotifscopeError && error.kind !== "bad-file") throw error;
    const detail = error instanceof MotifscopeError ? error.message : "it is cut short or garbled";
    throw damaged(`${subject} is damaged: ${detail}.`);
  }
}

export function requireVersion(subject: string, found: unknown, supported: number): void {
  if (count(found, "its version") === 0) throw damaged("its version is 0");
  if ((found as number) > supported) {
    throw new MotifscopeError(
      "unsupported",
      `${subject} was made by a newer motifscope (format ${found}; this one reads up to ${supported}). Update motifscope to open it.`,
    );
  }
}
