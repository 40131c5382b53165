// What was asked, for the tables and files that must make sense on another day.
import type { Cell } from "../csv";
import type { Catalog } from "../engine/types";
import { AIM_NAMES, aimOf } from "./aim";
import type { Query } from "./model";
import { WEIGHTS_LABELS } from "./weight-words";

export const QUERY_COLUMNS = ["method", "aim", "motif", "weights", "settings"];

/** Those that differ from their defaults, in the form of the element's attribute. */
function settingsOf({ settings: { aim: _, ...settings }, allowPieces }: Query): string {
  const pairs = Object.entries(settings).map(([name, value]) => `${name}=${value}`);
  return [...pairs, ...(allowPieces ? ["allowPieces"] : [])].join("; ") || "default";
}

/** Excluded nodes stand among the settings, so that a table has the same columns with and without them. */
function settingsCell(query: Query): string {
  const settings = settingsOf(query);
  if (!query.exclude) return settings;
  const excluded = `exclude=${JSON.stringify(query.exclude)}`;
  return settings === "default" ? excluded : `${settings}; ${excluded}`;
}

/** One for each of `QUERY_COLUMNS`. A cluster that no query found has none. */
export function queryCells(query: Query | undefined): Cell[] {
  if (!query) return QUERY_COLUMNS.map(() => undefined);
  return [query.method, aimOf(query), query.motif, query.weights, settingsCell(query)];
}

/** Such as "triangles, weighted". */
export function measureInWords({ motifs }: Catalog, { motif, weights }: Query): string {
  const noun = motifs.find(({ name }) => name === motif)?.noun;
  return `${noun ? `${noun}s` : `the pattern ${motif}`}, ${WEIGHTS_LABELS[weights].toLowerCase()}`;
}

export function settingsInWords(query: Query): string {
  const settings = settingsOf(query);
  return settings === "default" ? "default settings" : settings.replace("allowPieces", "pieces allowed");
}

/** Such as "Bisection, own group, by triangles, weighted, with default settings". */
export function queryInWords(catalog: Catalog, query: Query): string {
  const aim = aimOf(query);
  const method = catalog.methods.find(({ name }) => name === query.method)?.label ?? query.method;
  const parts = [
    method,
    aim && AIM_NAMES[aim],
    `by ${measureInWords(catalog, query)}`,
    `with ${settingsInWords(query)}`,
    query.exclude && `without ${new Intl.ListFormat("en-GB").format(query.exclude)}`,
  ];
  return parts.filter(Boolean).join(", ");
}
