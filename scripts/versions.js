// node scripts/versions.js [CHECKOUT]: fails unless the crate, the npm package and the wheel have one version.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fail, root } from "./shell.js";

/**
 * The version in the table that names the project. Dependencies have versions too.
 * @param {string} toml
 * @returns {string | undefined}
 */
function versionInToml(toml) {
  const tables = toml.split(/^(?=\[)/m);
  const own = tables.find((table) => /^name = "motifscope"/m.test(table));
  return own?.match(/^version = "(.+?)"/m)?.[1];
}

/** @type {Record<string, (text: string) => string | undefined>} */
const READERS = {
  "Cargo.toml": versionInToml,
  "Cargo.lock": versionInToml,
  "package.json": (text) => JSON.parse(text).version,
  "package-lock.json": (text) => JSON.parse(text).version,
  "python/pyproject.toml": versionInToml,
};

const checkout = process.argv[2] ?? root;
const found = Object.entries(READERS).map(([file, read]) => ({
  file,
  version: read(readFileSync(join(checkout, file), "utf8")),
}));
if (found.some(({ version }) => version === undefined || version !== found[0].version)) {
  for (const { file, version } of found) console.error(`${file}: ${version ?? "no version"}`);
  fail("the crate, the npm package and the wheel must have one version.");
}
