// Writes the core's tables as TypeScript, for the code that needs them before any wasm has loaded.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

/** @param {string} folder - Holds the full wasm, and gets the tables. */
export async function writeTables(folder) {
  const wasm = await import(pathToFileURL(join(folder, "full.js")).href);
  wasm.initSync({ module: readFileSync(join(folder, "full_bg.wasm")) });
  const ignore = () => {};
  /** @param {string} name */
  const ask = (name) => new wasm.Service().start({ [name]: {} }, undefined, ignore, ignore).advance()[name];
  writeFileSync(join(folder, "reading.ts"), `${readingTables(ask("readingTables")).join("\n")}\n`);
  writeFileSync(join(folder, "settings.ts"), `${settingTypes(ask("catalog").methods).join("\n")}\n`);
}

/**
 * @param {import("../www/engine/types").ReadingTables} tables
 * @returns {string[]}
 */
function readingTables({ options: declared, formats }) {
  const options = declared.map((option) => ({
    ...option,
    name: option.name.replace(/_(.)/g, (_, letter) => letter.toUpperCase()),
  }));
  // The kinds stand apart, so that a page that only checks options does not download their help.
  const kinds = Object.fromEntries(options.map(({ name, kind }) => [name, kind]));
  const forPrograms = options.filter(({ usage }) => usage.form === "program").map(({ name }) => name);
  return [
    "// Generated from src/io/options.rs and src/io/catalog.rs.",
    'import type { Format, ReadOption } from "./full";',
    `export const OPTION_KINDS = ${JSON.stringify(kinds)} as const;`,
    `export const PROGRAM_OPTIONS: readonly string[] = ${JSON.stringify(forPrograms)};`,
    `export const READ_OPTIONS: readonly ReadOption[] = ${JSON.stringify(options)};`,
    `export const FORMATS: readonly Format[] = ${JSON.stringify(formats)};`,
  ];
}

/**
 * @param {import("../www/engine/types").Range} range
 * @returns {string[]}
 */
function typesOf(range) {
  if (range.kind === "choice") return range.options.map((option) => JSON.stringify(option));
  return range.kind === "list" ? ["number", "readonly number[]"] : ["number"];
}

/**
 * One property for each name. Methods that share a name may differ in what it means.
 * @param {import("../www/engine/types").Method[]} methods
 * @returns {string[]}
 */
function settingTypes(methods) {
  const uses = methods.flatMap((method) => method.settings.map((setting) => ({ ...setting, method: method.name })));
  const properties = [...new Set(uses.map(({ name }) => name))].flatMap((name) => {
    const own = uses.filter((use) => use.name === name);
    const types = new Set(own.flatMap(({ range }) => typesOf(range)));
    const lines = own.map((use) => `   * - \`${use.method}\`: ${use.help} Default: ${use.default}.`);
    return ["  /**", ...lines, "   */", `  ${name}?: ${[...types].join(" | ")};`];
  });
  return [
    "// Generated from the methods' declarations in src/method.",
    "/** The methods' settings, which go into a query beside its seeds. Each names the methods that have it. */",
    "export interface Settings {",
    ...properties,
    "}",
  ];
}
