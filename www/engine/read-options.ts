// How a file is to be read, as the API's options, a link's parameters or an element's attributes.
import { MotifscopeError } from "./error";
import type { ReadOptions } from "./types";
import { kebab } from "../format";

const KINDS = {
  format: "text",
  entry: "text",
  delimiter: "text",
  source: "column",
  target: "column",
  weight: "column",
  sign: "column",
  directed: "flag",
  header: "flag",
  bipartite: "flag",
  skipBadLines: "flag",
  minWeight: "number",
  negative: "list",
} as const;

const WANTED = {
  text: "text",
  column: "a column's name or number",
  flag: "true or false",
  number: "a number",
  list: "a list",
};
type Kind = keyof typeof WANTED;

function isOfKind(value: unknown, kind: Kind): boolean {
  const [text, number] = [typeof value === "string", Number.isFinite(value)];
  return { text, number, column: text || number, flag: typeof value === "boolean", list: Array.isArray(value) }[kind];
}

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

function refuse(name: string, kind: Kind, given: unknown): never {
  throw new MotifscopeError("bad-option", `${name} must be ${WANTED[kind]}, not ${JSON.stringify(given)}.`);
}

export function optionsFrom(get: (parameter: string) => string | null): ReadOptions {
  const entries = Object.entries(KINDS).flatMap(([name, kind]) => {
    const text = get(`read-${kebab(name)}`);
    if (text === null) return [];
    const flag = text === "false" ? false : text === "" || text === "true" || undefined;
    const value = { text, column: text, flag, number: Number(text), list: parseList(text) }[kind];
    return [[name, isOfKind(value, kind) ? value : refuse(`read-${kebab(name)}`, kind, text)]];
  });
  return Object.fromEntries(entries);
}

/** Options from a program, as the core takes them. */
export function checkedOptions(given: object): ReadOptions {
  const kinds = new Map<string, Kind>([["name", "text"], ...Object.entries(KINDS)]);
  const entries = Object.entries(given).flatMap(([name, value]) => {
    const kind = kinds.get(name);
    if (!kind)
      throw new MotifscopeError(
        "bad-option",
        `There is no reading option "${name}". There are: ${[...kinds.keys()].join(", ")}.`,
      );
    if (value === undefined) return [];
    if (!isOfKind(value, kind)) refuse(`The option ${name}`, kind, value);
    return [[name, kind === "column" ? String(value) : kind === "list" ? value.map(String) : value]];
  });
  return Object.fromEntries(entries);
}
