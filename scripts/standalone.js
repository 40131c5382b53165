// The element with its workers and wasm inside, as one classic script, and the Python package's copy of it.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { packagedSamples } from "./samples.js";
import { root } from "./shell.js";
import { WASM_FOLDER } from "./wasm.js";

export const STANDALONE = join(root, "target/standalone/standalone.js");
const PYTHON_FOLDER = join(root, "python/motifscope/static");
const STAND_INS = { "www/engine/files.ts": "www/standalone/files.ts", "www/export/home.ts": "www/standalone/home.ts" };

/**
 * @param {string} entry
 * @param {"iife" | "es"} format
 * @param {import("vite").Plugin[]} plugins
 * @returns {Promise<{ code: string, licences: string }>}
 */
async function bundle(entry, format, plugins = []) {
  const { output } = await build({
    configFile: false,
    root,
    logLevel: "warn",
    plugins,
    build: {
      write: false,
      modulePreload: false,
      chunkSizeWarningLimit: Infinity,
      license: { fileName: "licences" },
      rolldownOptions: {
        input: join(root, entry),
        preserveEntrySignatures: format === "es" && "exports-only",
        checks: { emptyImportMeta: false },
        output: { format },
      },
    },
  });
  return {
    code: output[0].code,
    licences: String(output.find(({ fileName }) => fileName === "licences")?.source ?? ""),
  };
}

/**
 * @param {Record<string, string>} texts - The modules `standalone:NAME`.
 * @returns {import("vite").Plugin}
 */
function everythingInside(texts) {
  return {
    name: "everything-inside",
    enforce: "pre",
    async resolveId(id, importer) {
      if (id.startsWith("standalone:")) return `\0${id}`;
      const resolved = await this.resolve(id, importer);
      const standIn = Object.entries(STAND_INS).find(([replaced]) => resolved?.id.endsWith(replaced));
      return standIn ? join(root, standIn[1]) : resolved;
    },
    load: (id) =>
      id.startsWith("\0standalone:") ? `export default ${JSON.stringify(texts[id.split(":")[1]])};` : undefined,
  };
}

export async function buildStandalone() {
  const worker = await bundle("www/engine/worker.ts", "iife");
  const workbook = await bundle("www/engine/workbook-worker.ts", "iife");
  const wasm = gzipSync(readFileSync(join(root, WASM_FOLDER, "full_bg.wasm")), { level: 9 }).toString("base64");
  const inside = everythingInside({ wasm, worker: worker.code, "workbook-worker": workbook.code });
  const element = await bundle("www/embed/element.ts", "iife", [inside, packagedSamples()]);
  const licences = [element, worker, workbook]
    .map((part) => part.licences)
    .join("\n")
    .replaceAll("*/", "* /");
  // A named function can give its own source, for saving another page. In a page, these two would end its script.
  const body = `/* motifscope, under the MIT licence.\n${licences}*/\n${element.code}`.replace(
    /<(?=\/script|!--)/gi,
    "\\x3C",
  );
  mkdirSync(join(STANDALONE, ".."), { recursive: true });
  writeFileSync(
    STANDALONE,
    `(function motifscopeStandalone() {\nif (customElements.get("motif-scope")) return;\n${body}\n})();\n`,
  );
}

export async function buildPythonFiles() {
  mkdirSync(PYTHON_FOLDER, { recursive: true });
  copyFileSync(STANDALONE, join(PYTHON_FOLDER, "standalone.js"));
  copyFileSync(join(root, "www/export/page.html"), join(PYTHON_FOLDER, "page.html"));
  copyFileSync(join(root, "LICENSE"), join(PYTHON_FOLDER, "LICENSE"));
  writeFileSync(join(PYTHON_FOLDER, "widget.js"), (await bundle("www/notebook/widget.ts", "es")).code);
}
