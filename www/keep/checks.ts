// Checks for data that comes from a link, a file or storage, and so may be anything.
import * as v from "valibot";
import { MotifscopeError } from "../engine/error";
import { count, type Shape } from "./shapes";

export function damaged(detail: string): MotifscopeError {
  return new MotifscopeError("bad-file", detail);
}

/** The value, if it has the shape. Otherwise the first fault is told by its place, starting from `name`. */
export function against<T>(shape: Shape<T>, value: unknown, name: string): T {
  const result = v.safeParse(shape, value, { abortEarly: true });
  if (result.success) return result.output;
  const [{ path = [], input, message }] = result.issues;
  const place = path.map(({ key }) => (typeof key === "number" ? ` ${key + 1}` : `'s ${key}`)).join("");
  throw damaged(name + place + (input === undefined ? " is missing" : message));
}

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
  const version = against(count, found, "its version");
  if (version === 0) throw damaged("its version is 0");
  if (version > supported) {
    throw new MotifscopeError(
      "unsupported",
      `${subject} was made by a newer motifscope (format ${version}; this one reads up to ${supported}). Update motifscope to open it.`,
    );
  }
}
