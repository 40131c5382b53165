// Writes the package's type declarations into dist/types.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./shell.js";
import { WASM_FOLDER } from "./wasm.js";

export function buildTypes() {
  const folder = join(root, "dist/types");
  run(process.execPath, ["node_modules/@typescript/native/bin/tsc", "--project", "tsconfig.types.json"]);
  mkdirSync(join(folder, "engine/wasm"), { recursive: true });
  copyFileSync(join(root, WASM_FOLDER, "full.d.ts"), join(folder, "engine/wasm/full.d.ts"));
  // Projects that resolve modules as Node does need the endings.
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".ts"),
  )) {
    const path = join(folder, name);
    writeFileSync(path, readFileSync(path, "utf8").replace(/((?:from|import) "\.[^"]*)"/g, '$1.js"'));
  }
}
