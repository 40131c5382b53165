// How a file is to be read, as the API's options, a link's parameters, an element's attributes or stored fields.
// The options themselves are declared in src/io/options.rs.
import { kebab } from "../format";
import { MotifscopeError } from "./error";
import type { OptionKind, ReadOptions } from "./types";
import { OPTION_KINDS, PROGRAM_OPTIONS } from "./wasm/reading";

/** Of the reading rules, as `LATEST_EDITION` in the core. */
export const LATEST_EDITION = 2;

/** The options that name a table's column. */
export type ColumnOption = {
  [Name in keyof typeof OPTION_KINDS]: (typeof OPTION_KINDS)[Name] extends "column" ? Name : never;
}[keyof typeof OPTION_KINDS];

interface Rule {
  wanted: string;
  accepts(value: unknown): boolean;
  /** From a parameter or an attribute. The value may still be refused. */
  parse(text: string): unknown;
}

const isText = (value: unknown): boolean => typeof value === "string";

const RULES: Record<OptionKind, Rule> = {
  text: { wanted: "text", accepts: isText, parse: String },
  column: {
    wanted: "a column's name or number",
    accepts: (value) => isText(value) || Number.isFinite(value),
    parse: String,
  },
  flag: { wanted: "true or false", accepts: (value) => typeof value === "boolean", parse: parseFlag },
  number: { wanted: "a number", accepts: Number.isFinite, parse: Number },
  list: { wanted: "a list", accepts: Array.isArray, parse: parseList },
};

const KINDS = new Map<string, OptionKind>(Object.entries(OPTION_KINDS));
const PARAMETERS = new Map([...KINDS].filter(([name]) => !PROGRAM_OPTIONS.includes(name)));

export const COLUMN_OPTIONS = [...KINDS.keys()].filter((name) => KINDS.get(name) === "column") as ColumnOption[];

const parameterOf = (name: string): string => `read-${kebab(name)}`;

export const READ_PARAMETERS = [...PARAMETERS.keys()].map(parameterOf);

/** An attribute without a value is true. */
function parseFlag(text: string): boolean | undefined {
  if (text === "" || text === "true") return true;
  return text === "false" ? false : undefined;
}

function parseList(text: string): unknown[] {
  try {
    const list: unknown = JSON.parse(text);
    if (Array.isArray(list)) return list;
  } catch {
    // A list typed by hand has only commas.
  }
  return text.split(",");
}

/** The core takes columns, and the items of a list, as text. */
function forCore(value: unknown, kind: OptionKind): unknown {
  if (Array.isArray(value)) return value.map(String);
  return kind === "column" ? String(value) : value;
}

function refusal(name: string, kind: OptionKind, given: unknown): MotifscopeError {
  return new MotifscopeError("bad-option", `${name} must be ${RULES[kind].wanted}, not ${JSON.stringify(given)}.`);
}

export function optionParameters(options: ReadOptions): [string, string][] {
  return Object.entries(options)
    .filter(([name, value]) => PARAMETERS.has(name) && value !== undefined)
    .map(([name, value]) => [parameterOf(name), Array.isArray(value) ? JSON.stringify(value) : String(value)]);
}

/** Options from a link's parameters or an element's attributes. */
export function optionsFrom(get: (parameter: string) => string | null): ReadOptions {
  const options: Record<string, unknown> = {};
  for (const [name, kind] of PARAMETERS) {
    const text = get(parameterOf(name));
    if (text === null) continue;
    const value = RULES[kind].parse(text);
    if (!RULES[kind].accepts(value)) throw refusal(parameterOf(name), kind, text);
    options[name] = forCore(value, kind);
  }
  return options;
}

/** Options from a program. */
export function checkedOptions(given: object): ReadOptions {
  const options: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given)) {
    const kind = KINDS.get(name);
    if (!kind) {
      const known = [...KINDS.keys()].join(", ");
      throw new MotifscopeError("bad-option", `There is no reading option "${name}". There are: ${known}.`);
    }
    if (value === undefined) continue;
    if (!RULES[kind].accepts(value)) throw refusal(`The option ${name}`, kind, value);
    options[name] = forCore(value, kind);
  }
  return options;
}

/**
 * Options from a link's data, a workspace or storage, which may be anything. Unknown fields are dropped.
 * A fault is a `bad-file` whose message starts with `path`, the options' place in what was stored.
 */
export function storedOptions(stored: unknown, path: string): ReadOptions {
  if (typeof stored !== "object" || stored === null || Array.isArray(stored))
    throw new MotifscopeError("bad-file", `${path} is ${stored === undefined ? "missing" : "not an object"}`);
  const options: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(stored)) {
    const kind = KINDS.get(name);
    if (!kind || value === undefined) continue;
    if (!RULES[kind].accepts(value))
      throw new MotifscopeError("bad-file", `${path}'s ${name} is not ${RULES[kind].wanted}`);
    options[name] = forCore(value, kind);
  }
  return options;
}
