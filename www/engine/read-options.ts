// How a file is to be read, as a link's parameters or an element's attributes.
import { MotifscopeError } from "../engine/error";
import type { ReadOptions } from "../engine/types";
import { kebab } from "../format";

const KINDS = {
  format: "text",
  entry: "text",
  delimiter: "text",
  source: "text",
  target: "text",
  weight: "text",
  sign: "text",
  directed: "flag",
  header: "flag",
  bipartite: "flag",
  skipBadLines: "flag",
  minWeight: "number",
  negative: "list",
} as const;

export const READ_PARAMETERS = Object.keys(KINDS).map((name) => `read-${kebab(name)}`);

export function optionParameters(options: ReadOptions): [string, string][] {
  const given = Object.entries(options).filter(
    ([name, value]) => name in KINDS && value !== undefined && (name !== "skipBadLines" || value),
  );
  return given.map(([name, value]) => [
    `read-${kebab(name)}`,
    Array.isArray(value) ? JSON.stringify(value) : String(value),
  ]);
}

function parseList(text: string): string[] {
  try {
    const list: unknown = JSON.parse(text);
    if (Array.isArray(list)) return list.map(String);
  } catch {
    // A list typed by hand has only commas.
  }
  return text.split(",");
}

export function optionsFrom(get: (parameter: string) => string | null): ReadOptions {
  const entries = Object.entries(KINDS).flatMap(([name, kind]) => {
    const text = get(`read-${kebab(name)}`);
    if (text === null) return [];
    if (kind === "number" && !Number.isFinite(Number(text)))
      throw new MotifscopeError("bad-option", `read-${kebab(name)} must be a number, not "${text}".`);
    return [[name, { text, flag: text !== "false", number: Number(text), list: parseList(text) }[kind]]];
  });
  return Object.fromEntries(entries);
}
