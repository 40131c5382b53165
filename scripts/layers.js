// node scripts/layers.js [CHECKOUT]: fails if a top-level part of src/ or www/ imports one above it, or if files
// import each other in a circle.
import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { cruiseFrontEnd } from "./imports/cruise.js";
import { readRust } from "./imports/rust.js";
import { fail, root } from "./shell.js";

/** Lowest first. A part may import only those before it. */
export const ORDERS = {
  src: [
    "support",
    "graph",
    "io",
    "context",
    "partition",
    "map",
    "ball",
    "motif",
    "measure",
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
    "protocol",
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

/** The only folders of src/ whose modules may import each other in a circle. */
const WITH_CIRCLES = ["engine", "graph", "method/bisection"];

const BINDING = "wasm";
const JAVASCRIPT_CRATES = ["wasm_bindgen", "js_sys", "web_sys"];

/** @typedef {{ from: string, to: string, where: string }} Import From one part to another, at `file:line`. */
/** @typedef {{ parts: string[], imports: Import[] }} Tree */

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
 * @param {string[]} parts
 * @returns {string[]}
 */
function misfits(folder, order, parts) {
  const unlisted = parts.filter((part) => !order.includes(part));
  const missing = order.filter((part) => !parts.includes(part));
  return [
    ...unlisted.map((part) => `${folder}/${part} is not in the order of parts.`),
    ...missing.map((part) => `${folder}/${part} is in the order of parts, but does not exist.`),
  ];
}

/**
 * A circle of parts needs an import that goes up, so an order that holds also rules out circles.
 * @param {string[]} order
 * @param {Tree} crate
 * @returns {string[]}
 */
function upwardImports(order, { parts, imports }) {
  return imports.flatMap(({ from, to, where }) => {
    if (!parts.includes(to)) return `${where}: ${from} imports crate::${to}, which cannot be traced to one part.`;
    if (!order.includes(from) || order.indexOf(to) <= order.indexOf(from)) return [];
    const back = chainBetween(imports, to, from);
    const circle = back ? ` That closes the circle ${[from, ...back].join(" → ")}.` : "";
    return `${where}: ${from} imports ${to}, which is above it.${circle}`;
  });
}

/**
 * @param {string} folder
 * @param {Tree} tree
 * @returns {string[]}
 */
function circles(folder, { parts, imports }) {
  if (parts.length < 2) return [];
  return imports.flatMap(({ from, to, where }) => {
    if (to === "*") return `${where}: ${from} imports all of ${folder}, which cannot be traced to one module.`;
    const back = from !== to && chainBetween(imports, to, from);
    return back ? `${where} is in the circle ${[from, ...back].join(" → ")}.` : [];
  });
}

/**
 * One sentence for each breach of the layers.
 * @param {string} checkout
 * @param {{ src: string[], www: string[] }} orders
 * @param {string[]} withCircles
 * @returns {Promise<string[]>}
 */
export async function checkLayers(checkout, orders, withCircles) {
  const { mentions, modules, treeOf } = readRust(checkout, JAVASCRIPT_CRATES);
  const crate = treeOf([]);
  const withoutCircles = modules.filter((module) => !withCircles.includes(module));
  const leaks = mentions.filter(({ part }) => part !== BINDING);
  const frontEnd = await cruiseFrontEnd(checkout, orders.www);
  const found = [
    ...misfits("src", orders.src, crate.parts),
    ...upwardImports(orders.src, crate),
    ...withoutCircles.flatMap((folder) => circles(folder, treeOf(folder.split("/")))),
    ...leaks.map(({ name, where }) => `${where}: only src/${BINDING} may name ${name}.`),
    ...misfits("www", orders.www, frontEnd.parts),
    ...frontEnd.breaches,
  ];
  return [...new Set(found)];
}

if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const found = await checkLayers(realpathSync(process.argv[2] ?? root), ORDERS, WITH_CIRCLES);
  if (found.length > 0) {
    console.error(found.join("\n"));
    fail("the layers do not hold. Move the code down, or change the order in scripts/layers.js.");
  }
}
