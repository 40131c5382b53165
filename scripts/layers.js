// node scripts/layers.js [CHECKOUT]: fails if a top-level part of src/ or www/ imports one above it.
// A circle of parts needs an import that goes up, so an order that holds also rules out circles.
import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { readRust } from "./imports/rust.js";
import { readTypeScript } from "./imports/typescript.js";
import { fail, root } from "./shell.js";

/** Lowest first. A part may import only those before it. */
export const ORDERS = {
  src: [
    "support",
    "graph",
    "io",
    "context",
    "map",
    "ball",
    "motif",
    "measure",
    "partition",
    "flow",
    "model",
    "trace",
    "query",
    "run",
    "search",
    "rules",
    "narration",
    "method",
    "view",
    "engine",
    "wasm",
  ],
  www: [
    "format.ts",
    "csv.ts",
    "engine",
    "api",
    "scene",
    "map",
    "samples",
    "state",
    "keep",
    "export",
    "cli",
    "ui",
    "embed",
    "standalone",
    "notebook",
    "lessons",
    "app",
  ],
};

const BINDING = "wasm";
const JAVASCRIPT_CRATES = ["wasm_bindgen", "js_sys", "web_sys"];

/** @typedef {{ from: string, to: string, where: string }} Import From one part to another, at `file:line`. */

/**
 * The shortest chain of imports between two parts, with both ends.
 * @param {Import[]} imports
 * @param {string} start
 * @param {string} end
 * @returns {string[] | undefined}
 */
function chainBetween(imports, start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [part, chain] of chains) {
    for (const { from, to } of imports) {
      if (from === part && !chains.has(to)) chains.set(to, [...chain, to]);
    }
  }
  return chains.get(end);
}

/**
 * @param {string} folder
 * @param {string[]} order
 * @param {{ parts: string[], imports: Import[] }} tree
 * @returns {string[]}
 */
function breaches(folder, order, { parts, imports }) {
  const unlisted = parts.filter((part) => !order.includes(part));
  const missing = order.filter((part) => !parts.includes(part));
  const found = [
    ...unlisted.map((part) => `${folder}/${part} is not in the order of parts.`),
    ...missing.map((part) => `${folder}/${part} is in the order of parts, but does not exist.`),
  ];
  for (const { from, to, where } of imports) {
    if (!parts.includes(to)) {
      found.push(`${where}: ${from} imports ${to}, which cannot be traced to one part.`);
    } else if (order.includes(from) && order.indexOf(to) > order.indexOf(from)) {
      const back = chainBetween(imports, to, from);
      const circle = back ? ` That closes the circle ${[from, ...back].join(" → ")}.` : "";
      found.push(`${where}: ${from} imports ${to}, which is above it.${circle}`);
    }
  }
  return found;
}

/**
 * One sentence for each breach of the layers.
 * @param {string} checkout
 * @param {{ src: string[], www: string[] }} orders
 * @returns {string[]}
 */
export function checkLayers(checkout, orders) {
  const rust = readRust(checkout, JAVASCRIPT_CRATES);
  const leaks = rust.mentions
    .filter(({ part }) => part !== BINDING)
    .map(({ name, where }) => `${where}: only src/${BINDING} may name ${name}.`);
  const found = [
    ...breaches("src", orders.src, rust),
    ...leaks,
    ...breaches("www", orders.www, readTypeScript(checkout)),
  ];
  return [...new Set(found)];
}

if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const found = checkLayers(process.argv[2] ?? root, ORDERS);
  if (found.length > 0) {
    console.error(found.join("\n"));
    fail("the layers do not hold. Move the code down, or change the order in scripts/layers.js.");
  }
}
